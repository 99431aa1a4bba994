package org.relmp2.it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.Result;

/** Builds over local orbitals, with their model, end where the dense ones do. */
class LocalFockIT {
    @ParameterizedTest
    @CsvSource({
        "I 0 0 0 / C 0 0 2.14 / H 1.03 0 2.47 / H -0.51 0.89 2.47 / H -0.51 -0.89 2.47, --basis I=cc-pVDZ-PP --hamiltonian so-ecp",
        "C 0 0 0 / O 0 0 1.18 / H 0.92 0 -0.63, --multiplicity 2",
        // Nearly dependent functions magnify the rounding of single precision.
        "H 0 0 0 / H 0 0 0.74 / H 0 0 1.7 / H 0 0 2.44 / H 0 0 3.4 / H 0 0 4.14, --basis H=aug-cc-pVDZ",
        "Te 0 0 0 / H 0 0 1.66, --basis Te=cc-pVDZ-PP --hamiltonian so-ecp --multiplicity 2 --stability none"
    })
    void giveTheDenseEnergies(String molecule, String options) {
        String common = "--basis cc-pVDZ " + options + " --ri.fock ";
        Result dense = Job.of(molecule, common + "dense").run();
        Result local = Job.of(molecule, common + "local").run();
        assertEquals(dense.reference().energy(), local.reference().energy(), 1e-7);
        assertEquals(dense.correlationEnergy(), local.correlationEnergy(), 1e-7);
    }
}
