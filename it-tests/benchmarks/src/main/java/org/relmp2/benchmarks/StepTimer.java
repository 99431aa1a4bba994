package org.relmp2.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Calculation;
import org.relmp2.api.Calculator;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.Registry;
import org.relmp2.api.Service;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.formats.molecules.Molecules;

/**
 * Times one step of a calculation in a fresh JVM, and prints JSON.
 *
 * <p>{@code three-centre}, {@code ecp} and {@code x2c} take a molecule and the options of {@code relmp2 energy}. They
 * give the wall seconds of the first call, the JIT's work included, and a norm to compare with another program's. {@code
 * dgemm} takes options alone, and gives the best rate of a large matrix product.
 */
public final class StepTimer {
    private static final int DGEMM_ORDER = 3000;
    private static final int DGEMM_REPEATS = 4;

    private record Timing(double seconds, double norm) {}

    private StepTimer() {}

    /** Runs {@code STEP [MOLECULE] [--option value]...}. */
    public static void main(String[] arguments) {
        String step = arguments.length == 0 ? "" : arguments[0];
        if (step.equals("dgemm")) {
            Context context = new Context(Registry.fromServiceLoader(), settings(arguments, 1), Monitor.SILENT);
            System.out.println("{\"gflops\": " + dgemmRate(context.algebra()) + "}");
        } else if (List.of("three-centre", "ecp", "x2c").contains(step) && arguments.length > 1) {
            Timing timing = time(step, Path.of(arguments[1]), settings(arguments, 2));
            System.out.println("{\"seconds\": " + timing.seconds + ", \"norm\": " + timing.norm + "}");
        } else {
            throw new BadInputException("Give dgemm, or three-centre, ecp or x2c and a molecule; then any options.");
        }
    }

    private static Timing time(String step, Path molecule, Settings settings) {
        Calculator calculator = Calculator.load();
        Calculation calculation = calculator.prepare(Molecules.read(molecule), settings, Monitor.SILENT);
        Context context = new Context(calculator.registry(), calculation.settings(), Monitor.SILENT);
        context.algebra();
        return step.equals("three-centre")
                ? threeCentre(calculation.system(), context)
                : operator(calculation.system(), step, context);
    }

    /** Stores the integrals of all shell pairs A ≥ B; the norm is that over all μ and ν. */
    private static Timing threeCentre(MolecularSystem system, Context context) {
        Blocking shells = system.basis().functionsByShell();
        Matrix[] rows = new Matrix[shells.count()];
        long start = System.nanoTime();
        try (ThreeIndexIntegrals integrals = context.provider(Service.INTEGRALS).threeIndex(system, context);
                Workspace workspace = new Workspace()) {
            ThreeIndexIntegrals.Batch batch = integrals.batch(
                    IntStream.range(0, integrals.groups().count()).toArray());
            context.workers().forEach(shells.count(), (k, _) -> {
                int a = shells.count() - 1 - k;
                rows[a] = workspace.matrix(integrals.groups().total(), shells.size(a) * shells.end(a));
                for (int b = 0; b <= a; b++) {
                    batch.compute(a, b, block(rows[a], shells, a, b));
                }
            });
            double seconds = secondsSince(start);
            double square = 0;
            for (int a = 0; a < rows.length; a++) {
                square += 2 * rows[a].dot(rows[a])
                        - Math.pow(block(rows[a], shells, a, a).norm(), 2);
            }
            return new Timing(seconds, Math.sqrt(square));
        }
    }

    private static Matrix block(Matrix row, Blocking shells, int a, int b) {
        return row.columnRange(shells.size(a) * shells.start(b), shells.size(a) * shells.size(b));
    }

    /** Times the ECP's phase alone, or the whole X2C operator; the norm is that of the operator over all parts. */
    private static Timing operator(MolecularSystem system, String step, Context context) {
        PhaseClock clock = new PhaseClock(step);
        long start = System.nanoTime();
        QMatrix operator = context.provider(Service.HAMILTONIAN).operator(system, context.with(clock));
        return new Timing(step.equals("ecp") ? clock.seconds : secondsSince(start), operator.norm());
    }

    private static double dgemmRate(Algebra algebra) {
        Random random = new Random(1);
        Matrix factor = Matrix.of(DGEMM_ORDER, DGEMM_ORDER, (_, _) -> random.nextDouble());
        Matrix product = Matrix.zeros(DGEMM_ORDER, DGEMM_ORDER);
        double best = Double.MAX_VALUE;
        for (int k = 0; k < DGEMM_REPEATS; k++) {
            long start = System.nanoTime();
            algebra.multiply(1, Op.PLAIN, factor, Op.PLAIN, factor, 0, product);
            best = Math.min(best, secondsSince(start));
        }
        return 2e-9 * Math.pow(DGEMM_ORDER, 3) / best;
    }

    private static Settings settings(String[] arguments, int first) {
        Settings settings = Settings.defaults();
        for (int k = first; k < arguments.length; k += 2) {
            if (!arguments[k].startsWith("--") || k + 1 == arguments.length) {
                throw new BadInputException("Expected --option value, not " + arguments[k] + ".");
            }
            settings = settings.with(arguments[k].substring(2), arguments[k + 1]);
        }
        return settings;
    }

    private static double secondsSince(long start) {
        return 1e-9 * (System.nanoTime() - start);
    }

    /** Adds up the time of the phases with one name. */
    private static final class PhaseClock implements Monitor {
        private final String timed;
        private double seconds;

        PhaseClock(String timed) {
            this.timed = timed;
        }

        @Override
        public Phase phase(String name, double totalWork) {
            long start = System.nanoTime();
            return new Phase() {
                @Override
                public void close() {
                    seconds += name.equals(timed) ? secondsSince(start) : 0;
                }
            };
        }
    }
}
