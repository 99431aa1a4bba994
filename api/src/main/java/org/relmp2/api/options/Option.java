package org.relmp2.api.options;

import org.relmp2.api.BadInputException;

/**
 * A typed setting with its default. A provider's own options are named {@code provider.option}.
 *
 * @param name the name on the command line, without the dashes
 * @param type how values are read and written
 * @param defaultValue the value when none is given
 * @param description one sentence for the help
 */
public record Option<T>(String name, OptionType<T> type, T defaultValue, String description) {
    /** Reads a value, or refuses it and says what is expected. */
    public T parse(String text) {
        try {
            return type.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "'" + text + "' is not a valid " + name + ". Expected: " + type.hint() + ".", e);
        }
    }

    /** Returns the default as it would be typed. */
    public String defaultText() {
        return type.printer().apply(defaultValue);
    }
}
