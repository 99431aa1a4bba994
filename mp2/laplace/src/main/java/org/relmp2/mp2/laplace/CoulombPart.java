package org.relmp2.mp2.laplace;

import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.mp2.pairs.Domain;

/** A task's part of Y = Σ_ai Re(c_ai* c_aiᵀ): the packed lower triangle on the fitting functions that it touches. */
final class CoulombPart {
    private final int[] functions;
    private final double[] numbers;
    private final int offset;

    /** Lays a part over an array, from an offset on. */
    CoulombPart(int[] functions, double[] numbers, int offset) {
        this.functions = functions.clone();
        this.numbers = numbers;
        this.offset = offset;
    }

    /** Returns the length of the triangle of so many functions. */
    static int length(int functions) {
        return Math.toIntExact((long) functions * (functions + 1) / 2);
    }

    /** Adds the lower triangle of a matrix whose functions lie in this part as the runs say. */
    void add(Matrix lower, List<Domain.Run> runs) {
        int[] places = runs.stream()
                .flatMapToInt(run -> IntStream.range(run.there(), run.there() + run.length()))
                .toArray();
        for (int c = 0; c < places.length; c++) {
            int column = columnStart(places[c]);
            for (int r = c; r < places.length; r++) {
                numbers[column + places[r]] += lower.get(r, c);
            }
        }
    }

    /** Adds this part to the lower triangle of Y. */
    void addTo(Matrix y) {
        for (int c = 0; c < functions.length; c++) {
            int column = columnStart(c);
            for (int r = c; r < functions.length; r++) {
                y.add(functions[r], functions[c], numbers[column + r]);
            }
        }
    }

    /** Returns where row 0 of a column would be. */
    private int columnStart(int column) {
        return offset + length(functions.length) - length(functions.length - column) - column;
    }
}
