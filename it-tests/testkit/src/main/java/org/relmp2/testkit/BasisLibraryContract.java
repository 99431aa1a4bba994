package org.relmp2.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.spi.BasisLibrary;

/** What every {@link BasisLibrary} must do. Extend it, and say which provider to test and a set that it has. */
public abstract class BasisLibraryContract {
    private static final Element OXYGEN = new Element(8);

    /** Makes the test. */
    protected BasisLibraryContract() {}

    /** Returns the provider under test. */
    protected abstract BasisLibrary library();

    /** Returns the names of a few sets that it finds; none if it only chooses fitting sets. */
    protected abstract List<String> samples();

    /** The next library is asked after an empty answer, so an unknown name is no error. */
    @ParameterizedTest
    @ValueSource(strings = {"no-such-basis", "", "6-31Q*", "a\0b"})
    public void passesOverUnknownNames(String name) {
        assertEquals(List.of(), library().elements(name));
        assertEquals(Optional.empty(), library().find(name, OXYGEN));
    }

    /** It finds a set for just the elements that it lists, and the same set each time. */
    @Test
    public void findsWhatItLists() {
        for (String name : samples()) {
            List<Element> covered = library().elements(name);
            assertFalse(covered.isEmpty(), name);
            for (Element element : Element.all()) {
                Optional<AtomBasis> found = library().find(name, element);
                assertEquals(covered.contains(element), found.isPresent(), name + " for " + element);
                found.ifPresent(basis -> checkSound(basis, element));
            }
            assertEquals(library().find(name, covered.getLast()), library().find(name, covered.getLast()));
        }
    }

    /** Listed names are distinct, and count in any letter case. */
    @Test
    public void ignoresTheCaseOfListedNames() {
        Set<String> seen = new HashSet<>();
        for (String name : library().names()) {
            assertTrue(seen.add(name.toLowerCase(Locale.ROOT)), name + " is listed twice");
            assertFalse(library().elements(name).isEmpty(), name);
            assertEquals(library().elements(name), library().elements(name.toUpperCase(Locale.ROOT)));
            assertEquals(library().elements(name), library().elements(name.toLowerCase(Locale.ROOT)));
        }
    }

    /** A fitting set, if it gives one, has no ECP and reaches the angular momentum of the orbital basis. */
    @Test
    public void choosesSoundFittingSets() {
        checkFittingSets(new AtomBasis("made-up", List.of(Shell.primitive(0, 2), Shell.primitive(1, 1))), OXYGEN);
        for (String name : samples()) {
            Element element = library().elements(name).getLast();
            checkFittingSets(library().find(name, element).orElseThrow(), element);
        }
    }

    private void checkFittingSets(AtomBasis orbital, Element element) {
        for (BasisLibrary.Fit fit : BasisLibrary.Fit.values()) {
            library().fittingSet(fit, orbital, element).ifPresent(set -> {
                checkSound(set, element);
                assertEquals(Optional.empty(), set.ecp());
                assertTrue(highestL(set) >= highestL(orbital), set.name());
            });
        }
    }

    private static int highestL(AtomBasis basis) {
        return basis.shells().stream().mapToInt(Shell::l).max().orElseThrow();
    }

    private static void checkSound(AtomBasis basis, Element element) {
        String what = basis.name() + " for " + element;
        assertFalse(basis.name().isBlank() || basis.shells().isEmpty(), what);
        assertEquals(basis.shells().size(), Set.copyOf(basis.shells()).size(), what + " repeats a shell");
        assertTrue(basis.purpose() != AtomBasis.Purpose.VALENCE || basis.ecp().isPresent(), what + " lacks its ECP");
        basis.ecp().ifPresent(ecp -> assertTrue(ecp.coreElectrons() <= element.number(), what));
    }
}
