package org.relmp2.api.linalg;

import java.util.Arrays;

/** Eigenvalues in rising order, with their orthonormal vectors as columns: for example, orbitals and their energies. */
public final class Eigensystem {
    private final double[] values;
    private final QMatrix vectors;

    /** Pairs each value with a column. */
    public Eigensystem(double[] values, QMatrix vectors) {
        if (values.length != vectors.columns()) {
            throw new IllegalArgumentException(values.length + " values for " + vectors.columns() + " vectors");
        }
        this.values = values.clone();
        this.vectors = vectors;
    }

    /** Returns the number of values. */
    public int size() {
        return values.length;
    }

    /** Returns one value. */
    public double value(int index) {
        return values[index];
    }

    /** Returns a copy of the values. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the vectors. */
    public QMatrix vectors() {
        return vectors;
    }

    /** Returns a view of consecutive values and vectors. */
    public Eigensystem range(int first, int count) {
        return new Eigensystem(Arrays.copyOfRange(values, first, first + count), vectors.columnRange(first, count));
    }

    /** Returns a copy of the chosen values and vectors. */
    public Eigensystem select(int[] chosen) {
        return new Eigensystem(
                Arrays.stream(chosen).mapToDouble(k -> values[k]).toArray(), vectors.map(m -> m.selectColumns(chosen)));
    }
}
