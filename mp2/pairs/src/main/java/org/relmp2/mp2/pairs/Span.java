package org.relmp2.mp2.pairs;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Blocking;

/** The indices from {@code first} up to {@code end}. */
public record Span(int first, int end) {
    /** No indices. */
    public static final Span EMPTY = new Span(0, 0);

    /** Returns the least span that holds all indices below {@code count} that pass a test. */
    public static Span hull(int count, IntPredicate test) {
        return IntStream.range(0, count)
                .filter(test)
                .mapToObj(k -> new Span(k, k + 1))
                .reduce(EMPTY, Span::join);
    }

    /** Returns the number of indices. */
    public int size() {
        return end - first;
    }

    /** Tells whether it holds an index. */
    public boolean contains(int index) {
        return first <= index && index < end;
    }

    /** Returns the least span that holds this one and another. */
    public Span join(Span other) {
        return size() == 0
                ? other
                : other.size() == 0 ? this : new Span(Math.min(first, other.first), Math.max(end, other.end));
    }

    /** Returns the indices within these blocks. */
    public Span expand(Blocking blocks) {
        return size() == 0 ? EMPTY : new Span(blocks.start(first), blocks.end(end - 1));
    }

    /** Returns the indices in order. */
    public IntStream stream() {
        return IntStream.range(first, end);
    }
}
