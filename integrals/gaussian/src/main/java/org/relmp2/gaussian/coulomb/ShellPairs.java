package org.relmp2.gaussian.coulomb;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.Basis;

/**
 * The shell pairs of a basis and their Schwarz bounds. Pairs are kept until they fill an eighth of the heap; the others
 * are expanded anew when asked for. Any thread may use it.
 */
public final class ShellPairs {
    private final PairFactor[] shells;
    /** The lower triangle of the bounds, rounded up. */
    private final float[][] bounds;

    private final Map<Long, ShellPair> kept = new ConcurrentHashMap<>();
    private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / 8);

    /** Computes the bounds of all pairs. */
    public ShellPairs(Basis basis, Workers workers) {
        int count = basis.shells().size();
        shells = new PairFactor[count];
        Arrays.setAll(shells, s -> new PairFactor(basis.shells().get(s), basis.centreOf(s)));
        bounds = new float[count][];
        FourCentre[] engines = new FourCentre[workers.threads()];
        Arrays.setAll(engines, _ -> new FourCentre());
        workers.forEach(count, (step, worker) -> measureRow(count - 1 - step, engines[worker]));
    }

    /** Returns the root of the largest (ab|ab) of two shells, or 0 if all their products are negligible. */
    public double bound(int shellA, int shellB) {
        return bounds[Math.max(shellA, shellB)][Math.min(shellA, shellB)];
    }

    /** Returns the products of a shell with one that does not come after it. */
    public ShellPair pair(int first, int second) {
        Objects.checkIndex(second, first + 1);
        Long key = (long) first * shells.length + second;
        ShellPair pair = kept.get(key);
        if (pair == null) {
            pair = new ShellPair(shells[first], shells[second], first == second);
            if (room.get() > 0 && kept.putIfAbsent(key, pair) == null) {
                room.addAndGet(-pair.bytes());
            }
        }
        return pair;
    }

    private void measureRow(int first, FourCentre engine) {
        float[] row = new float[first + 1];
        for (int second = 0; second <= first; second++) {
            if (!PairExpansion.vanishes(shells[first], shells[second])) {
                double largest = 0;
                for (double integral : engine.diagonal(pair(first, second))) {
                    largest = Math.max(largest, integral);
                }
                row[second] = largest > 0 ? Math.nextUp((float) Math.sqrt(largest)) : 0;
            }
        }
        bounds[first] = row;
    }
}
