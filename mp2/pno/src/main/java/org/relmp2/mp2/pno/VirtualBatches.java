package org.relmp2.mp2.pno;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.Mp2Energy;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.api.spi.PnoFigures;

/**
 * Cuts a run that drops nothing into runs whose amplitudes fit the memory. Its energy is a sum over pairs of canonical
 * virtuals. So for n groups of those it is exactly Σ_{A<B} E(A ∪ B) − (n − 2) Σ_A E(A).
 *
 * @param groups n; up to two groups make one run
 */
record VirtualBatches(Mp2Size size, int groups) {
    /** Each run transforms all integrals again, and 12 groups make 78 runs. */
    private static final int MOST_GROUPS = 12;

    /** One run: its place among all, and its virtuals. */
    record Batch(int index, Eigensystem virtuals) {}

    /** Returns the fewest that fit the memory, or the most if none do. */
    static VirtualBatches of(Mp2Size size, Context context) {
        VirtualBatches finest = finest(size, context);
        return IntStream.range(2, finest.groups)
                .mapToObj(groups -> new VirtualBatches(size, groups))
                .filter(batches -> batches.largest(context).leastBytes() <= context.availableMemory())
                .findFirst()
                .orElse(finest);
    }

    /** Returns those that need the least memory. */
    static VirtualBatches finest(Mp2Size size, Context context) {
        return new VirtualBatches(
                size, PnoThresholds.of(context).dropNothing() ? Math.clamp(size.virtual(), 2, MOST_GROUPS) : 2);
    }

    /** Returns the cost of the largest run. */
    PnoCost largest(Context context) {
        return costOf(2, context);
    }

    Cost total(Context context) {
        Cost largest = largest(context).total();
        double singles = groups > 2 ? groups * costOf(1, context).total().operations() : 0;
        return new Cost(
                groups * (groups - 1) / 2.0 * largest.operations() + singles,
                finest(size, context).largest(context).leastBytes(),
                largest.memory(),
                largest.disk());
    }

    /** Returns the energy in all the virtuals, from those of the runs. */
    Mp2Energy energy(Eigensystem virtuals, Function<Batch, Mp2Energy> run, Context context) {
        if (groups <= 2) {
            return run.apply(new Batch(0, virtuals));
        }
        List<int[]> choices = choices();
        Blocking cuts = Blocking.ofSizes(IntStream.range(0, groups)
                .map(k -> (virtuals.size() + k) / groups)
                .toArray());
        context.monitor()
                .info("The amplitudes of all virtuals do not fit the memory, so they are solved in " + choices.size()
                        + " batches.");
        List<Mp2Energy> energies = new ArrayList<>();
        double opposite = 0;
        double same = 0;
        double error = 0;
        for (int[] chosen : choices) {
            Mp2Energy energy = run.apply(new Batch(energies.size(), virtuals.select(cuts.indicesOf(chosen))));
            int weight = chosen.length == 2 ? 1 : 2 - groups;
            opposite += weight * energy.oppositeSpin();
            same += weight * energy.sameSpin().orElseThrow();
            error += Math.abs(weight) * energy.pno().orElseThrow().estimatedError();
            energies.add(energy);
        }
        // All runs have the same pairs, and drop nothing: the first one's statistics stand for all.
        Mp2Energy first = energies.getFirst();
        var figures =
                new PnoFigures(error, virtuals.size(), first.pno().orElseThrow().statistics());
        return Mp2Energy.ofPnos(opposite, same, first.fittingFunctions(), figures);
    }

    /** Returns every two groups, and every single one. */
    private List<int[]> choices() {
        List<int[]> choices = new ArrayList<>();
        for (int b = 0; b < groups; b++) {
            for (int a = 0; a < b; a++) {
                choices.add(new int[] {a, b});
            }
        }
        IntStream.range(0, groups).forEach(a -> choices.add(new int[] {a}));
        return choices;
    }

    private PnoCost costOf(int chosen, Context context) {
        int virtuals = Math.min(size.virtual(), chosen * Math.ceilDiv(size.virtual(), groups));
        return new PnoCost(new Mp2Size(size.system(), size.occupied(), virtuals, size.partCount()), context);
    }
}
