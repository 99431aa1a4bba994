package org.relmp2.api.options;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Immutable choices of options, kept as they were typed. Of several choices for one option, the last counts. */
public record Settings(List<Entry> entries) {
    /** One choice: an option's name and its value as text. */
    public record Entry(String name, String text) {}

    /** Copies the list. */
    public Settings {
        entries = List.copyOf(entries);
    }

    /** Returns the settings with every option at its default. */
    public static Settings defaults() {
        return new Settings(List.of());
    }

    /** Returns these settings with one more choice. */
    public <T> Settings with(Option<T> option, T value) {
        return with(option.name(), option.type().printer().apply(value));
    }

    /** Returns these settings with one more choice, as typed; it is checked when a calculation starts. */
    public Settings with(String name, String text) {
        return with(new Settings(List.of(new Entry(name, text))));
    }

    /** Returns these settings followed by others. */
    public Settings with(Settings later) {
        return new Settings(
                Stream.concat(entries.stream(), later.entries.stream()).toList());
    }

    /** Returns these settings with an option back at its default. */
    public Settings without(Option<?> option) {
        return new Settings(
                entries.stream().filter(e -> !e.name().equals(option.name())).toList());
    }

    /** Returns the value of an option, or its default. */
    public <T> T get(Option<T> option) {
        List<T> values = all(option);
        return values.isEmpty() ? option.defaultValue() : values.getLast();
    }

    /** Returns every value chosen for an option that may be repeated, in order. */
    public <T> List<T> all(Option<T> option) {
        return entries.stream()
                .filter(e -> e.name().equals(option.name()))
                .map(e -> option.parse(e.text()))
                .toList();
    }

    /** Returns one entry for each of these options, by name, with its value or default in the standard spelling. */
    public Settings valuesOf(Collection<Option<?>> options) {
        return new Settings(options.stream()
                .map(option -> entryOf(option))
                .distinct()
                .sorted(Comparator.comparing(Entry::name))
                .toList());
    }

    private <T> Entry entryOf(Option<T> option) {
        return new Entry(option.name(), option.type().printer().apply(get(option)));
    }

    /** Tells whether an option was chosen. */
    public boolean has(Option<?> option) {
        return entries.stream().anyMatch(e -> e.name().equals(option.name()));
    }
}
