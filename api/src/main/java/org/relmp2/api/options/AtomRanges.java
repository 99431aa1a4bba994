package org.relmp2.api.options;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A set of atoms, written with numbers from 1 as {@code 3,10-18} and held as rising indices from 0. */
public record AtomRanges(List<Integer> indices) {
    private static final int MOST_ATOMS = 1_000_000;

    /** Sorts the indices and drops repeats. */
    public AtomRanges {
        indices = indices.stream().distinct().sorted().toList();
    }

    /** Reads numbers and ranges, or {@code none}; throws {@link IllegalArgumentException} for anything else. */
    public static AtomRanges parse(String text) {
        BitSet atoms = new BitSet();
        if (!text.isBlank() && !text.equalsIgnoreCase("none")) {
            for (String range : text.split(",", -1)) {
                String[] ends = range.split("-", 2);
                int first = Integer.parseInt(ends[0].strip());
                int last = Integer.parseInt(ends[ends.length - 1].strip());
                if (first < 1 || last < first || last > MOST_ATOMS) {
                    throw new IllegalArgumentException("'" + range + "' is not a range of atom numbers from 1");
                }
                atoms.set(first - 1, last);
            }
        }
        return new AtomRanges(atoms.stream().boxed().toList());
    }

    @Override
    public String toString() {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        for (int k = 0; k < indices.size(); k++) {
            if (k + 1 == indices.size() || indices.get(k + 1) > indices.get(k) + 1) {
                ranges.add((indices.get(first) + 1) + (k > first ? "-" + (indices.get(k) + 1) : ""));
                first = k + 1;
            }
        }
        return ranges.isEmpty() ? "none" : String.join(",", ranges);
    }
}
