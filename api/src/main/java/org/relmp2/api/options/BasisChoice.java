package org.relmp2.api.options;

import java.util.List;
import java.util.Optional;
import org.relmp2.api.chem.Element;

/** A basis set's name or file, for one element or for all that have no choice of their own. */
public record BasisChoice(Optional<Element> element, String name) {
    /** Leaves the choice to the program. */
    public static final BasisChoice AUTO = of("auto");

    /** Chooses a basis for all elements. */
    public static BasisChoice of(String name) {
        return new BasisChoice(Optional.empty(), name);
    }

    /** Chooses a basis for one element. */
    public static BasisChoice of(Element element, String name) {
        return new BasisChoice(Optional.of(element), name);
    }

    /** Returns the name that a list of choices gives an element: its own last choice, else the last general one. */
    public static Optional<String> nameFor(Element element, List<BasisChoice> choices) {
        return last(choices, Optional.of(element))
                .or(() -> last(choices, Optional.empty()))
                .filter(name -> !name.equalsIgnoreCase(AUTO.name()));
    }

    static BasisChoice parse(String text) {
        BasisChoice choice = text.matches("\\p{Alpha}+=.*")
                ? of(Element.of(text.substring(0, text.indexOf('='))), text.substring(text.indexOf('=') + 1))
                : of(text);
        if (choice.name.isBlank()) {
            throw new IllegalArgumentException();
        }
        return choice;
    }

    private static Optional<String> last(List<BasisChoice> choices, Optional<Element> key) {
        return choices.reversed().stream()
                .filter(c -> c.element.equals(key))
                .map(BasisChoice::name)
                .findFirst();
    }

    @Override
    public String toString() {
        return element.map(e -> e.symbol() + "=").orElse("") + name;
    }
}
