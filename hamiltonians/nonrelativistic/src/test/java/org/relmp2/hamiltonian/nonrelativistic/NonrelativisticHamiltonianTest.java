package org.relmp2.hamiltonian.nonrelativistic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.relmp2.testkit.Fixtures.hydrogenTelluride;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Hamiltonian;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.HamiltonianContract;

class NonrelativisticHamiltonianTest extends HamiltonianContract {
    @Override
    protected Hamiltonian hamiltonian() {
        return new NonrelativisticHamiltonian();
    }

    @Test
    void matchesPyscf() {
        assertEquals(-4557.994411312, filledLevels(hydrogenTelluride("STO-3G", "STO-3G"), Settings.defaults()), 1e-8);
    }

    @Test
    void refusesAValenceBasisExceptOnAGhost() {
        MolecularSystem system = hydrogenTelluride("def2-SVP", "def2-SVP");
        assertMentions(refusal(system), "def2-SVP on Te", "--hamiltonian ecp");
        assertEquals("", warnings(Fixtures.withGhosts(system, 0), Settings.defaults()));
    }

    @Test
    void noticesAValenceBasisThatLostItsEcp() {
        List<Shell> shells = hydrogenTelluride("def2-SVP", "def2-SVP")
                .basis()
                .perAtom()
                .getFirst()
                .shells();
        AtomBasis declared = new AtomBasis("mine", shells, Optional.empty(), AtomBasis.Purpose.VALENCE);
        assertMentions(refusal(Fixtures.atom("Te", declared)), "mine on Te", "no ECP");
        assertMentions(warnings(Fixtures.atom("Te", new AtomBasis("mine", shells)), Settings.defaults()), "1s shell");
    }

    @Test
    void namesTheBetterChoiceForHeavyAtoms() {
        assertMentions(warnings(hydrogenTelluride("x2c-SVPall-2c", "x2c-SVPall-2c"), Settings.defaults()), "so-x2c");
        assertMentions(warnings(hydrogenTelluride("STO-3G", "STO-3G"), Settings.defaults()), "STO-3G on Te", "ecp");
    }

    @Test
    void warnsOnlyOfOptionsThatItDoesNotRead() {
        assertEquals("", warnings(system(), Settings.defaults().with("nucleus", "gaussian")));
        assertMentions(warnings(system(), Settings.defaults().with("decoupling", "dlu")), "--decoupling has no effect");
    }
}
