package org.relmp2.integrals.threeindex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.relmp2.api.Context;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.sparse.maps.IndexSet.Run;

/**
 * Forms T^P_μi = Σ_ν I^P_μν C_νi, the first step of Hartree-Fock exchange and of MP2. It takes one shell of μ after
 * another, and sums over the ν that pair with it, for all targets at once.
 */
public final class HalfTransformation implements AutoCloseable {
    /** Some real columns i of C, and the place of their products. Any thread may call it. */
    public abstract static class Target {
        private final List<double[]> columns;
        private final IndexSet reach;
        private final IntPredicate support;

        /**
         * Makes a target.
         *
         * @param columns each column's coefficients of all basis functions
         * @param reach the shells that μ runs over
         * @param support tells whether a shell ν may have coefficients that are not zero
         */
        protected Target(List<double[]> columns, IndexSet reach, IntPredicate support) {
            this.columns = columns;
            this.reach = reach;
            this.support = support;
        }

        /** Takes the products [P, i] of the function μ of a shell, whose own columns begin at {@code first}. */
        protected abstract void take(int site, int shell, int mu, MixedMatrix products, int first);

        /** Tells whether it wants the fitting functions of a site. */
        protected boolean needs(int site) {
            return true;
        }

        /** Tells whether single precision suffices for a shell μ. It must for slabs in single precision. */
        protected boolean single(int shell) {
            return false;
        }

        /** Tells whether its place holds zeros, so that it needs no products that are zero. */
        protected boolean startsAtZero() {
            return false;
        }
    }

    /** Sums the integrals of one site with the columns of some targets. */
    private interface Contraction {
        void apply(ShellPartners partners, List<Target> targets, int worker);
    }

    private final Context context;
    private final PerWorker<ShellContraction> doubles;
    private final PerWorker<DirectContraction> singles;

    /** Prepares the threads' buffers, which grow as needed. */
    public HalfTransformation(Context context) {
        this.context = context;
        doubles = new PerWorker<>(context.workers(), () -> new ShellContraction(context.algebra()));
        singles = new PerWorker<>(context.workers(), DirectContraction::new);
    }

    /** Returns the bytes of its buffers, for so many basis functions, rows P and real columns i. */
    public static long bytes(int functions, long rows, long columns, Context context) {
        return context.workers().threads() * ShellContraction.bytes(functions, rows, columns);
    }

    /** Fills the output of every target from the integrals of these pairs. */
    public void apply(ScreenedPairs pairs, PairIntegrals integrals, List<HalfTarget> targets) {
        IndexSet rows = IndexSet.unionOf(targets.stream().map(HalfTarget::rows));
        List<Target> placed =
                targets.stream().map(t -> t.among(rows, pairs.functions())).toList();
        forEachShell(
                pairs,
                _ -> true,
                placed,
                (partners, reaching, worker) -> doubles.get(worker)
                        .apply(partners, integrals, rows.runs(), columnsOf(reaching), to(reaching, 0, partners)));
    }

    /**
     * Hands the products of some slabs to the targets, summed over the pairs that each slab has.
     *
     * @param summed those of the pairs that take part
     */
    public void apply(
            ScreenedPairs pairs, List<IntegralSlab> slabs, Predicate<Pair> summed, List<? extends Target> targets) {
        forEachShell(pairs, summed, targets, (all, reaching, worker) -> {
            boolean skips = reaching.stream().allMatch(Target::startsAtZero);
            List<Target> precise = where(reaching, target -> !target.single(all.shell()));
            List<Target> rounded = where(reaching, target -> target.single(all.shell()));
            for (IntegralSlab slab : skips && all.functions().length == 0 ? List.<IntegralSlab>of() : slabs) {
                List<Target> inDouble = where(precise, target -> target.needs(slab.site()));
                List<Target> inSingle = where(rounded, target -> target.needs(slab.site()));
                if (inDouble.isEmpty() && inSingle.isEmpty()) {
                    continue;
                }
                ShellPartners partners = all.within(slab);
                if (skips && partners.functions().length == 0) {
                    continue;
                }
                if (!inDouble.isEmpty()) {
                    List<Run> rows = List.of(new Run(0, 0, slab.values().rows()));
                    doubles.get(worker)
                            .apply(partners, slab::of, rows, columnsOf(inDouble), to(inDouble, slab.site(), partners));
                }
                if (!inSingle.isEmpty()) {
                    singles.get(worker).apply(partners, slab, columnsOf(inSingle), to(inSingle, slab.site(), partners));
                }
            }
        });
    }

    @Override
    public void close() {
        doubles.close();
        singles.close();
    }

    private void forEachShell(
            ScreenedPairs pairs, Predicate<Pair> summed, List<? extends Target> targets, Contraction contraction) {
        IndexSet shells = IndexSet.unionOf(targets.stream().map((Target target) -> target.reach));
        context.workers().forEach(shells.size(), (k, worker) -> {
            int shell = shells.get(k);
            List<Target> reaching = where(targets, target -> target.reach.contains(shell));
            List<Pair> partners = new ArrayList<>(pairs.of(shell));
            partners.removeIf(pair -> !summed.test(pair) || !supports(reaching, pair.partnerOf(shell)));
            contraction.apply(new ShellPartners(shell, partners, pairs.functions()), reaching, worker);
        });
    }

    private static ObjIntConsumer<MixedMatrix> to(List<Target> targets, int site, ShellPartners partners) {
        return (products, mu) -> {
            int first = 0;
            for (Target target : targets) {
                target.take(site, partners.shell(), mu, products, first);
                first += target.columns.size();
            }
        };
    }

    private static List<double[]> columnsOf(List<Target> targets) {
        List<double[]> columns = new ArrayList<>(targets.size());
        targets.forEach(target -> target.columns.forEach(columns::add));
        return columns;
    }

    private static List<Target> where(List<? extends Target> targets, Predicate<Target> test) {
        List<Target> kept = new ArrayList<>(targets.size());
        for (Target target : targets) {
            if (test.test(target)) {
                kept.add(target);
            }
        }
        return kept;
    }

    private static boolean supports(List<Target> targets, int shell) {
        for (Target target : targets) {
            if (target.support.test(shell)) {
                return true;
            }
        }
        return false;
    }
}
