"""The PySCF side of compare.py: runs one step through the reference folder's tools/oracle.py, and prints JSON.

    peer.py KERNEL STEP [arguments of relmp2 energy]        from the reference folder

PySCF's wheel has an old OpenBLAS of its own, which takes a slow kernel on processors that it does not know. KERNEL
names the one for that library alone, or is `default`.
"""
import importlib
import json
import os
import sys
import time

# NumPy and SciPy choose their own kernels as they load, so they come before the choice for PySCF.
import numpy as np
import scipy.linalg  # noqa: F401


def timed(work, clock=time.perf_counter):
    start = clock()
    result = work()
    return result, clock() - start


def gflops(multiply, order, clock):
    square = np.random.default_rng(1).random((order, order))
    return 2e-9 * order**3 / min(timed(lambda: multiply(square, square), clock)[1] for _ in range(4))


def dgemm(_oracle, _arguments):
    return {"gflops": gflops(np.dot, 3000, time.perf_counter)}


def blas(_oracle, _arguments):
    """PySCF's share of NumPy's rate of matrix products by CPU time, and whether the two agree on awkward shapes."""
    from pyscf import lib

    random = np.random.default_rng(1)
    right = True
    for rows, inner, columns in [*random.integers(1, 70, (60, 3)), *random.integers(100, 700, (12, 3))]:
        a, b = random.random((rows, inner)), random.random((inner, columns))
        for left_order, right_order in ("CC", "CF", "FC", "FF"):
            product = lib.dot(np.asarray(a, order=left_order), np.asarray(b, order=right_order))
            right = right and bool(np.allclose(product, a @ b, rtol=1e-12, atol=0))
    return {"right": right, "share": gflops(lib.dot, 1200, time.process_time) / gflops(np.dot, 1200, time.process_time)}


def energy(oracle, arguments):
    values, seconds, scf = oracle.energy(arguments)
    return values | {"seconds": seconds, "occupied": scf.mol.nelectron // 2}


def three_centre(oracle, arguments):
    from pyscf import df

    molecule, fitting, _ = oracle.molecule(oracle.parse(arguments))
    packed, seconds = timed(lambda: df.incore.aux_e2(molecule, df.addons.make_auxmol(molecule, fitting), aosym="s2ij"))
    diagonal = np.cumsum(np.arange(1, molecule.nao + 1)) - 1
    return {"seconds": seconds, "norm": np.sqrt(2 * np.linalg.norm(packed) ** 2 - np.linalg.norm(packed[diagonal]) ** 2)}


def ecp(oracle, arguments):
    molecule = oracle.molecule(oracle.parse(arguments))[0]
    potential, seconds = timed(lambda: molecule.intor_symmetric("ECPscalar"))
    operator = potential + molecule.intor("int1e_kin") + molecule.intor("int1e_nuc")
    return {"seconds": seconds, "norm": np.linalg.norm(operator)}


def x2c(oracle, arguments):
    options = oracle.parse(arguments)
    molecule = oracle.molecule(options)[0]
    operator, seconds = timed(lambda: oracle.core_hamiltonian(molecule, options))
    # A two-component matrix holds each element of the quaternion one twice.
    return {"seconds": seconds, "norm": np.linalg.norm(operator) / np.sqrt(len(operator) / molecule.nao)}


STEPS = {"dgemm": dgemm, "blas": blas, "energy": energy, "three-centre": three_centre, "ecp": ecp, "x2c": x2c}

if __name__ == "__main__":
    kernel, step, *rest = sys.argv[1:]
    if kernel != "default":
        os.environ["OPENBLAS_CORETYPE"] = kernel
    sys.dont_write_bytecode = True
    sys.path.insert(0, "tools")
    print(json.dumps(STEPS[step](importlib.import_module("oracle"), rest)))
