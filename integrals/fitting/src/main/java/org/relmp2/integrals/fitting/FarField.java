package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.gaussian.coulomb.Multipoles;
import org.relmp2.gaussian.coulomb.ShellPair;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.Bytes;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.MixedRuns;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet;

/**
 * The Coulomb interaction of the fitting functions with distant runs of pairs, from the multipoles of both (Sierka, Hogekamp
 * and Ahlrichs, J. Chem. Phys. 118, 9136, 2003). A vector over the fitting functions goes on with a list of moments, or a
 * field, for each run.
 */
final class FarField {
    static final int ORDER = 12;
    static final int MOMENTS = (ORDER + 1) * (ORDER + 1);

    /** The orders that a site may take of a run, the further the lower. */
    private static final int[] ORDERS = {4, 5, 6, 7, 8, 9, 10, 11, ORDER};

    /** A run's moments must spare it so many times their number in integrals. */
    private static final int WORTHWHILE = 4;

    /** The usual distance of a far run, in bohr, by which the error of its potential falls short of that of its charge. */
    private static final double DISTANCE = 20;

    /** The fitting functions of an atom, from a row on, with a column of moments for each. */
    private record Atom(int site, int firstRow, Multipoles expansion, MixedMatrix moments) {}

    private final PairClusters clusters;
    private final FittedIntegrals integrals;
    private final Workers workers;

    /** Those of each site that is far from any run. */
    private final List<List<Atom>> atoms;

    /** For each run the distances from which on the {@link #ORDERS} suffice. From the last on it is far. */
    private final double[][] radii;

    /** For each site and run the order that suffices, or 0 if they are near. */
    private final int[][] orders;

    private final List<IndexSet> near;

    /**
     * Finds what is far.
     *
     * @param error gives the error allowed in the potential of a pair; 0 keeps all runs near
     */
    FarField(PairClusters clusters, LocalSetting setting, ToDoubleFunction<Pair> error, Workers workers) {
        this.clusters = clusters;
        this.workers = workers;
        integrals = setting.integrals();
        Blocking sites = integrals.groups();
        double spread = 1
                / integrals.fitting().shells().stream()
                        .mapToDouble(Shell::leastExponent)
                        .min()
                        .orElse(1);
        radii = new double[clusters.runs().size()][ORDERS.length];
        workers.forEach(radii.length, (run, _) -> {
            for (Pair pair : clusters.runs().get(run).pairs()) {
                widen(run, pair, error.applyAsDouble(pair), spread, setting.basis());
            }
            int spared = IntStream.range(0, sites.count())
                    .filter(site -> order(site, run).isPresent())
                    .map(sites::size)
                    .sum();
            if (spared < WORTHWHILE * MOMENTS) {
                Arrays.fill(radii[run], Double.POSITIVE_INFINITY);
            }
        });
        orders = new int[sites.count()][radii.length];
        workers.forEach(
                sites.count(),
                (site, _) -> Arrays.setAll(orders[site], run -> order(site, run).orElse(0)));
        near = Arrays.stream(orders)
                .map(own -> IndexSet.where(own.length, run -> own[run] == 0))
                .toList();
        atoms = IntStream.range(0, sites.count()).mapToObj(this::atomsOf).toList();
    }

    /** Returns the runs whose integrals with a site need more than their moments. */
    IndexSet near(int site) {
        return near.get(site);
    }

    /** Returns the runs that are far from any of some sites. */
    IndexSet farFrom(IndexSet sites) {
        return IndexSet.where(
                radii.length, run -> sites.stream().anyMatch(site -> !near(site).contains(run)));
    }

    Multipoles expansion(int run) {
        return new Multipoles(clusters.centres().get(run), ORDER);
    }

    /** Returns where a run's list begins in a vector; the number of runs gives its length. */
    int rowOf(int run) {
        return integrals.groups().total() + run * MOMENTS;
    }

    /** Adds the potentials of the runs' moments to the rows of some sites. */
    void addPotentials(IndexSet sites, double[] vector) {
        List<Atom> own = atomsOf(sites);
        workers.forEach(own.size(), (k, _) -> {
            Atom atom = own.get(k);
            double[] field = new double[atom.expansion.size()];
            IndexSet.all(radii.length).without(near(atom.site)).stream()
                    .forEach(run -> atom.expansion.addField(expansion(atom.site, run), vector, rowOf(run), field, 0));
            MixedRuns.addTransposedProduct(atom.moments, field, 0, vector, atom.firstRow);
        });
    }

    /** Adds the field of the coefficients of some sites to the runs' lists. */
    void addFields(IndexSet sites, double[] vector) {
        List<Atom> own = atomsOf(sites);
        double[][] moments = new double[own.size()][];
        for (int k = 0; k < moments.length; k++) {
            moments[k] = new double[own.get(k).expansion.size()];
            MixedRuns.addProduct(own.get(k).moments, vector, own.get(k).firstRow, moments[k]);
        }
        workers.forEach(own.isEmpty() ? 0 : radii.length, (run, _) -> {
            for (int k = 0; k < moments.length; k++) {
                if (!near(own.get(k).site).contains(run)) {
                    expansion(own.get(k).site, run).addField(own.get(k).expansion, moments[k], 0, vector, rowOf(run));
                }
            }
        });
    }

    /** Overwrites a matrix with the integrals of a site and a far run, given the moments of its pairs. */
    void expand(int site, int run, MixedMatrix moments, MixedMatrix integrals, Buffer room, Algebra algebra) {
        Multipoles expansion = expansion(site, run);
        int size = expansion.size();
        int widest = atoms.get(site).stream()
                .mapToInt(atom -> atom.expansion.size())
                .max()
                .orElseThrow();
        MemorySegment memory = room.memory(Bytes.of(size, widest + 2L * integrals.rows()));
        Matrix fields = Matrix.over(memory, size, integrals.rows());
        memory = memory.asSlice(Bytes.of(size, integrals.rows()));
        int column = 0;
        for (Atom atom : atoms.get(site)) {
            double[] values = expansion.fieldsOf(atom.expansion);
            Matrix.over(memory, values.length, 1).write(0, 0, values, 0, values.length);
            new MixedMatrix.Doubles(fields.columnRange(column, atom.moments.columns()))
                    .multiply(
                            algebra,
                            Op.PLAIN,
                            MixedMatrix.over(memory, size, atom.expansion.size(), false),
                            Op.PLAIN,
                            atom.moments,
                            0);
            column += atom.moments.columns();
        }
        MixedMatrix rounded = MixedMatrix.over(memory, size, integrals.rows(), integrals.single());
        rounded.assign(new MixedMatrix.Doubles(fields));
        integrals.multiply(algebra, Op.ADJOINT, rounded, Op.PLAIN, moments.rowRange(0, size), 0);
    }

    private Multipoles expansion(int site, int run) {
        return new Multipoles(clusters.centres().get(run), orders[site][run]);
    }

    private OptionalInt order(int site, int run) {
        double distance = distance(site, run);
        return IntStream.range(0, ORDERS.length)
                .filter(k -> distance > radii[run][k])
                .map(k -> ORDERS[k])
                .findFirst();
    }

    private List<Atom> atomsOf(IndexSet sites) {
        return sites.stream().mapToObj(atoms::get).flatMap(List::stream).toList();
    }

    private List<Atom> atomsOf(int site) {
        List<Atom> own = new ArrayList<>();
        int row = integrals.groups().start(site);
        for (int atom : near(site).size() < radii.length ? integrals.sites().atomsOf(site) : new int[0]) {
            own.add(atom(atom, site, row));
            row += integrals.fitting().functionsByAtom().size(atom);
        }
        return own;
    }

    private Atom atom(int atom, int site, int firstRow) {
        Basis own = integrals.fitting().select(atom);
        Multipoles expansion = new Multipoles(
                own.centres().getFirst(),
                own.shells().stream().mapToInt(Shell::l).max().orElse(0));
        Matrix moments = Matrix.zeros(expansion.size(), own.size());
        Blocking shells = own.functionsByShell();
        for (int s = 0; s < shells.count(); s++) {
            expansion.compute(ShellPair.single(own, s), 1, 0, 0, moments.columnRange(shells.start(s), shells.size(s)));
        }
        return new Atom(site, firstRow, expansion, new MixedMatrix.Doubles(moments));
    }

    private double distance(int site, int run) {
        return integrals.sites().atoms().get(site).stream()
                .mapToDouble(atom -> integrals
                        .fitting()
                        .centres()
                        .get(atom)
                        .distance(clusters.centres().get(run)))
                .min()
                .orElseThrow();
    }

    /**
     * Widens the radii of a run for a pair. A product of primitives at a distance a from the centre errs by (a / R)^(order + 1) of its size, and by exp(−(R − a)² /
     * (1/p + 1/q)) where it still overlaps with a fitting function.
     *
     * @param spread the largest 1/q
     */
    private void widen(int run, Pair pair, double error, double spread, Basis basis) {
        if (error == 0) {
            Arrays.fill(radii[run], Double.POSITIVE_INFINITY);
            return;
        }
        Shell a = basis.shells().get(pair.shellA());
        Shell b = basis.shells().get(pair.shellB());
        double square = Math.pow(basis.centreOf(pair.shellA()).distance(basis.centreOf(pair.shellB())), 2);
        double slowest = square / (1 / a.leastExponent() + 1 / b.leastExponent());
        for (int k = 0; k < a.primitives() * b.primitives(); k++) {
            double alpha = a.exponent(k / b.primitives());
            double beta = b.exponent(k % b.primitives());
            double p = alpha + beta;
            double excess = Math.log(pair.bound() / error / DISTANCE) + slowest - square * alpha * beta / p;
            if (excess > 0) {
                Position centre = PairClusters.centre(basis, pair, alpha, beta);
                double offset = centre.distance(clusters.centres().get(run));
                double extent = offset + Math.sqrt((a.l() + b.l()) / p) / 2;
                double overlapping = offset + Math.sqrt(excess * (1 / p + spread));
                for (int j = 0; j < ORDERS.length; j++) {
                    double truncated = extent * Math.exp(excess / (ORDERS[j] + 1));
                    radii[run][j] = Math.max(radii[run][j], Math.max(truncated, overlapping));
                }
            }
        }
    }
}
