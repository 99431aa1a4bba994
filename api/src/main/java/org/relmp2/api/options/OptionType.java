package org.relmp2.api.options;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * How the values of an option are read and written.
 *
 * @param hint the form of a value, for help and error messages
 * @param parser reads a value, and throws {@link IllegalArgumentException} for a wrong one
 * @param printer writes a value so that the parser reads it back
 */
public record OptionType<T>(String hint, Function<String, T> parser, Function<T, String> printer) {
    /** Any text. */
    public static OptionType<String> text(String hint) {
        return new OptionType<>(hint, text -> text, text -> text);
    }

    /** A path. */
    public static OptionType<Path> path(String hint) {
        return new OptionType<>(hint, Path::of, Path::toString);
    }

    /** The words true and false. */
    public static OptionType<Boolean> flag() {
        return new OptionType<>(
                "true|false", text -> pick(text, List.of(true, false), String::valueOf), String::valueOf);
    }

    /** A whole number in a closed range. */
    public static OptionType<Integer> integer(int least, int most) {
        String hint = "a whole number from " + least + " to " + most;
        return new OptionType<>(
                hint, text -> checked(Integer.valueOf(text.strip()), n -> n >= least && n <= most), String::valueOf);
    }

    /** A finite number in a closed range. */
    public static OptionType<Double> real(double least, double most) {
        String hint = "a number from " + plain(least) + " to " + plain(most);
        return new OptionType<>(
                hint,
                text -> checked(new BigDecimal(text.strip()).doubleValue(), x -> x >= least && x <= most),
                OptionType::plain);
    }

    /** A number of bytes, written as 500M or 4G. */
    public static OptionType<Long> bytes() {
        return new OptionType<>("a size such as 500M or 4G", ByteSize::parse, ByteSize::exact);
    }

    /** The constants of an enum, in lower case and with hyphens. */
    public static <E extends Enum<E>> OptionType<E> choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        Function<E, String> printer = e -> e.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return new OptionType<>(
                constants.stream().map(printer).collect(Collectors.joining("|")),
                text -> pick(text, constants, printer),
                printer);
    }

    /** This type, or the word {@code absent} for no value. */
    public OptionType<Optional<T>> or(String absent) {
        return new OptionType<>(
                hint + ", or " + absent,
                text -> text.equalsIgnoreCase(absent) ? Optional.empty() : Optional.of(parser.apply(text)),
                value -> value.map(printer).orElse(absent));
    }

    private static <V> V pick(String text, List<V> values, Function<V, String> name) {
        return values.stream()
                .filter(v -> name.apply(v).equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }

    private static <V> V checked(V value, Predicate<V> valid) {
        if (!valid.test(value)) {
            throw new IllegalArgumentException();
        }
        return value;
    }

    private static String plain(double value) {
        return Double.toString(value).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
    }
}
