package org.relmp2.mp2.laplace;

import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.quaternion.QAlgebra;

/**
 * A problem with its atoms in the sparse engine's order.
 *
 * @param system the reordered system
 * @param overlap S
 * @param root S^(1/2), which measures where an orbital lies
 * @param occupied the active occupied orbitals
 * @param virtual the active virtual orbitals
 */
record Frame(MolecularSystem system, Matrix overlap, QMatrix root, Eigensystem occupied, Eigensystem virtual) {
    static Frame of(Mp2Problem problem, Context context) {
        int[] order = order(problem.system(), context);
        int[] rows = problem.system().basis().functionsByAtom().indicesOf(order);
        Matrix overlap =
                Matrix.of(rows.length, rows.length, (r, c) -> problem.overlap().get(rows[r], rows[c]));
        QMatrix root = new QAlgebra(context.algebra()).function(QMatrix.of(overlap), s -> Math.sqrt(Math.max(s, 0)));
        return new Frame(
                ordered(problem.system(), context),
                overlap,
                root,
                reordered(problem.occupied(), rows),
                reordered(problem.virtual(), rows));
    }

    static MolecularSystem ordered(MolecularSystem system, Context context) {
        return system.select(order(system, context), system.molecule().charge());
    }

    Basis basis() {
        return system.basis();
    }

    private static int[] order(MolecularSystem system, Context context) {
        return context.provider(Service.ENGINE).atomOrder(system.molecule());
    }

    private static Eigensystem reordered(Eigensystem orbitals, int[] rows) {
        return new Eigensystem(orbitals.values(), orbitals.vectors().map(m -> m.selectRows(rows)));
    }
}
