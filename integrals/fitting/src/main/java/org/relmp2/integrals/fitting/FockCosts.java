package org.relmp2.integrals.fitting;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.integrals.fitting.FittedFock.Method;

/** What each method of building Fock matrices costs, foretold from the geometry and the exponents alone. */
final class FockCosts {
    /** The operations of a matrix product that take as long as one integral, and as reading one number from disk. */
    private static final double INTEGRAL = 300;

    private static final double DISK_READ = 300;

    /** How far the products of a block of local orbitals, and its fit, reach in an insulator, in bohr. */
    private static final double ORBITAL_REACH = 30;

    private static final double FIT_REACH = 24;

    /** Both shrink by so much for each factor of ten in the threshold. */
    private static final double REACH_PER_DIGIT = 7;

    /** The orbitals that share the integrals and the metric of one domain. */
    private static final double BLOCK_SIZE = 20;

    /** The dense method is exact, so it is kept unless another costs less than this share. */
    private static final double WORTHWHILE = 0.8;

    /** The functions, pair columns and fitting functions that a block of orbitals reaches. */
    private record Size(long functions, long pairs, long fitting) {}

    /**
     * What a builder is for.
     *
     * @param leastBound the least Schwarz bound of its pairs
     * @param loosening its exchange threshold over the usual one
     * @param builds the builds that share the work of preparing
     */
    record Use(double leastBound, double loosening, double builds) {}

    private final Form form;
    private final double builds;
    private final Context context;
    private final Size whole;
    private final List<Size> aroundAtoms;

    FockCosts(Basis orbital, Blocking fitting, Form form, Use use, Context context) {
        this.form = form;
        builds = use.builds();
        this.context = context;
        long[] pairs = pairsByAtom(orbital, use.leastBound());
        double shrinkage = REACH_PER_DIGIT * Math.log10(use.loosening());
        whole = new Size(orbital.size(), Arrays.stream(pairs).sum(), fitting.total());
        aroundAtoms = orbital.centres().stream()
                .map(centre -> new Size(
                        sumWithin(ORBITAL_REACH - shrinkage, centre, orbital, orbital.functionsByAtom()::size),
                        sumWithin(ORBITAL_REACH - shrinkage, centre, orbital, atom -> pairs[atom]),
                        sumWithin(FIT_REACH - shrinkage, centre, orbital, fitting::size)))
                .toList();
    }

    /** Returns the cheapest method that fits, for a typical number of orbitals. */
    Method cheapest() {
        double orbitals = whole.functions() / 4.0;
        return Collections.min(
                List.of(Method.values()),
                Comparator.<Method, Boolean>comparing(method -> !fits(of(method, orbitals, 1)))
                        .thenComparingDouble(method ->
                                of(method, orbitals, 1).operations() * (method == Method.DENSE ? WORTHWHILE : 1)));
    }

    /** Returns the cost of one build and of its share in the preparation. */
    Cost of(Method method, double orbitals, int partCount) {
        return switch (method) {
            case DENSE -> stored(List.of(whole), orbitals, partCount);
            case LOCAL -> stored(aroundAtoms, orbitals, partCount);
            case DIRECT -> direct(orbitals, partCount);
        };
    }

    private Cost stored(List<Size> domains, double orbitals, int partCount) {
        SlabLayout layout = SlabLayout.of((int) whole.functions(), whole.pairs(), (int) whole.fitting(), form, context);
        double preparing = (double) whole.pairs() * whole.fitting() * (INTEGRAL + solves() * whole.fitting());
        double exchange = orbitals * whole.fitting() * mean(domains, size -> exchange(size, partCount));
        double reading = DISK_READ * layout.disk() / Double.BYTES;
        return new Cost(preparing / builds + exchange + reading, layout.leastMemory(), layout.memory(), layout.disk());
    }

    private Cost direct(double orbitals, int partCount) {
        double coulomb =
                2 * INTEGRAL * whole.pairs() * whole.fitting() + Math.pow((double) whole.fitting(), 3) / 3 / builds;
        double exchange = orbitals
                * mean(aroundAtoms, size -> {
                    double fitting = (double) size.fitting();
                    double shared = (INTEGRAL * (size.pairs() + fitting) + fitting * fitting / 3) / BLOCK_SIZE;
                    return fitting
                            * (shared + solves() * partCount * fitting * size.functions() + exchange(size, partCount));
                });
        long least = directMemory(true);
        return new Cost(
                coulomb + exchange,
                least,
                Math.max(least, Math.min(directMemory(false), context.availableMemory())),
                0);
    }

    private long directMemory(boolean least) {
        return FitFactor.bytes(form, whole.fitting())
                + aroundAtoms.stream()
                        .mapToLong(s -> DirectExchange.bytes(s.functions(), s.pairs(), s.fitting(), form, least))
                        .max()
                        .orElse(0);
    }

    /** The half-transformation and the rank update, for one orbital and one fitting function. */
    private static double exchange(Size size, int partCount) {
        return 4.0 * partCount * size.pairs()
                + ExchangeSum.operations(partCount) * Math.pow((double) size.functions(), 2);
    }

    private double solves() {
        return form == Form.GENERAL_FIT ? 3 : 1;
    }

    /** A scratch folder that is yet to be made tells of no space, and is taken to have enough. */
    private boolean fits(Cost cost) {
        long free = context.scratchFolder().toFile().getUsableSpace();
        return cost.leastMemory() <= context.availableMemory() && (free == 0 || cost.disk() <= free);
    }

    private static double mean(List<Size> sizes, ToDoubleFunction<Size> cost) {
        return sizes.stream().mapToDouble(cost).average().orElse(0);
    }

    private static long sumWithin(double radius, Position centre, Basis basis, IntToLongFunction ofAtom) {
        return IntStream.range(0, basis.centres().size())
                .filter(atom -> basis.centres().get(atom).distance(centre) <= radius)
                .mapToLong(ofAtom)
                .sum();
    }

    /** Two shells overlap as exp(−R² αβ / (α + β)) in their most diffuse exponents. */
    private static long[] pairsByAtom(Basis basis, double leastBound) {
        double[] widths = basis.shells().stream()
                .mapToDouble(shell -> IntStream.range(0, shell.primitives())
                        .mapToDouble(p -> 1 / shell.exponent(p))
                        .max()
                        .orElse(0))
                .toArray();
        double decay = -Math.log(leastBound);
        long[] pairs = new long[basis.centres().size()];
        for (int a = 0; a < widths.length; a++) {
            for (int b = 0; b <= a; b++) {
                if (basis.centreOf(a).distance(basis.centreOf(b)) < Math.sqrt(decay * (widths[a] + widths[b]))) {
                    pairs[basis.atomOf(a)] += (long) basis.shells().get(a).size()
                            * basis.shells().get(b).size();
                }
            }
        }
        return pairs;
    }
}
