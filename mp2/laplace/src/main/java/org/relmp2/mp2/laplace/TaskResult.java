package org.relmp2.mp2.laplace;

import java.lang.foreign.ValueLayout;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.relmp2.api.CalculationException;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.LaplaceFigures.NormMap;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/**
 * The numbers of one task, laid out as: version, the number of fitting functions, whether they are orthonormal, the
 * tally, the norm maps, the functions of the Coulomb part, and that part. Checkpoints store this layout.
 */
record TaskResult(int fittingFunctions, boolean orthonormal, Tally tally, List<NormMap> maps, CoulombPart coulomb) {
    private static final int VERSION = 1;

    /** Returns the numbers of a result whose Coulomb part, on these functions, is still zero. */
    static double[] allocate(ThreeIndexIntegrals integrals, List<NormMap> maps, int[] functions) {
        DoubleStream.Builder head =
                DoubleStream.builder().add(VERSION).add(integrals.groups().total());
        head.add(integrals.form() == ThreeIndexIntegrals.Form.ORTHONORMAL ? 1 : 0)
                .add(Tally.Figure.values().length);
        Arrays.stream(Tally.Figure.values()).forEach(_ -> head.add(0));
        head.add(maps.size());
        for (NormMap map : maps) {
            head.add(map.real().rows())
                    .add(map.real().columns())
                    .add(map.imaginary().isPresent() ? 1 : 0);
            write(map.real(), head);
            map.imaginary().ifPresent(m -> write(m, head));
        }
        head.add(functions.length);
        Arrays.stream(functions).forEach(head::add);
        double[] start = head.build().toArray();
        return Arrays.copyOf(start, Math.addExact(start.length, CoulombPart.length(functions.length)));
    }

    /** Writes the tally into the numbers of a result. */
    static void record(Tally tally, double[] numbers) {
        DoubleBuffer out = DoubleBuffer.wrap(numbers).position(4);
        Arrays.stream(Tally.Figure.values()).forEach(figure -> out.put(tally.get(figure)));
    }

    /** Reads a result; its Coulomb part is a view of the numbers. */
    static TaskResult decode(double[] numbers) {
        DoubleBuffer in = DoubleBuffer.wrap(numbers);
        if (in.get() != VERSION) {
            throw new CalculationException(
                    "A task's result comes from a newer relmp2. Use that version, or another --checkpoint folder.");
        }
        int fittingFunctions = (int) in.get();
        boolean orthonormal = in.get() == 1;
        Tally tally = new Tally();
        Arrays.stream(Tally.Figure.values()).limit((int) in.get()).forEach(figure -> tally.add(figure, in.get()));
        List<NormMap> maps = new ArrayList<>();
        for (String title : NormMaps.TITLES.subList(0, (int) in.get())) {
            int rows = (int) in.get();
            int columns = (int) in.get();
            boolean imaginary = in.get() == 1;
            maps.add(new NormMap(
                    title,
                    read(rows, columns, in),
                    imaginary ? Optional.of(read(rows, columns, in)) : Optional.empty()));
        }
        int[] functions = new int[(int) in.get()];
        Arrays.setAll(functions, _ -> (int) in.get());
        return new TaskResult(
                fittingFunctions, orthonormal, tally, maps, new CoulombPart(functions, numbers, in.position()));
    }

    private static void write(Matrix matrix, DoubleStream.Builder out) {
        Arrays.stream(matrix.segment().toArray(ValueLayout.JAVA_DOUBLE)).forEach(out);
    }

    private static Matrix read(int rows, int columns, DoubleBuffer in) {
        return Matrix.of(rows, columns, (_, _) -> in.get());
    }
}
