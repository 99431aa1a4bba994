package org.relmp2.hamiltonian.ecp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.relmp2.testkit.Fixtures.hydrogenTelluride;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Hamiltonian;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.HamiltonianContract;

class ScalarEcpHamiltonianTest extends HamiltonianContract {
    @Override
    protected Hamiltonian hamiltonian() {
        return new ScalarEcpHamiltonian();
    }

    @Override
    protected MolecularSystem system() {
        return hydrogenTelluride("def2-SVP", "def2-SVP");
    }

    @Test
    void matchesPyscf() {
        assertEquals(-263.644304740, filledLevels(system(), Settings.defaults()), 1e-8);
        assertEquals(
                -262.339186075, filledLevels(hydrogenTelluride("cc-pVDZ", "cc-pVDZ-PP"), Settings.defaults()), 1e-8);
    }

    @Test
    void spinOrbitTermsDoNotLeakIn() {
        AtomBasis with =
                hydrogenTelluride("cc-pVDZ", "cc-pVDZ-PP").basis().perAtom().getFirst();
        Ecp ecp = with.ecp().filter(Ecp::hasSpinOrbit).orElseThrow();
        Ecp scalar = new Ecp(ecp.coreElectrons(), ecp.local(), ecp.projected(), List.of());
        AtomBasis without = new AtomBasis(with.name(), with.shells(), Optional.of(scalar), with.purpose());
        assertArrayEquals(
                levels(Fixtures.atom("Te", without), Settings.defaults()),
                levels(Fixtures.atom("Te", with), Settings.defaults()),
                1e-13);
    }

    @Test
    void aNucleusUnderAnEcpStaysAPoint() {
        MolecularSystem atom = system().select(new int[] {0}, 0);
        assertArrayEquals(
                levels(atom, Settings.defaults()),
                levels(atom, Settings.defaults().with("nucleus", "gaussian")),
                1e-13);
    }

    @Test
    void warnsOnlyOfARelativisticAllElectronBasis() {
        assertEquals("", warnings(system(), Settings.defaults()));
        assertMentions(warnings(hydrogenTelluride("cc-pVDZ", "dyall-v2z"), Settings.defaults()), "on Te", "sf-x2c");
    }
}
