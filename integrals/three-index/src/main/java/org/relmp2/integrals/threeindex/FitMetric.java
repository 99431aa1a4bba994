package org.relmp2.integrals.threeindex;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.api.spi.ThreeIndexIntegrals.Metric;
import org.relmp2.sparse.maps.IndexSet;

/**
 * Solves the fit within one domain after another. The inner matrix is M = F⁻¹ V F⁻¹ = G Gᵀ; with Cholesky factors, Gᵀ is
 * L_V⁻¹ in the Coulomb metric and L_Vᵀ L_F⁻ᵀ L_F⁻¹ in another. Any thread may solve, but one alone may change the domain.
 */
public final class FitMetric implements AutoCloseable {
    /** A function depends on those before it when less than this share of its squared norm is its own. */
    private static final double SINGULAR = 1e-13;

    /** The share of its diagonal that is added to a singular metric, at first. */
    private static final double DAMPING = 1e-12;

    private static final double SINGLE_DAMPING = 1e-9;

    /** The columns of a panel of a {@linkplain #packed packed} factor. */
    public static final int PANEL = 768;

    private final ThreeIndexIntegrals integrals;
    private final FittingSet set;
    private final Context context;
    private final PackedCholesky fit;
    private final PackedCholesky coulomb;
    private @Nullable FittingDomain domain;
    private int panelWidth = Integer.MAX_VALUE;
    private int dependent;
    private double leastDamping;

    /** Prepares fits; {@link #on} names the domain. */
    public FitMetric(ThreeIndexIntegrals integrals, FittingSet set, Context context) {
        this(integrals, set, context, _ -> {});
    }

    /** Prepares fits that announce each allocation, in bytes, so that room can be made. */
    public FitMetric(ThreeIndexIntegrals integrals, FittingSet set, Context context, LongConsumer beforeGrowing) {
        this.integrals = integrals;
        this.set = set;
        this.context = context;
        fit = new PackedCholesky(context, beforeGrowing);
        coulomb = integrals.form() == Form.GENERAL_FIT ? new PackedCholesky(context, beforeGrowing) : fit;
    }

    /** Returns the bytes that the factors of so many functions hold. */
    public static long bytes(Form form, long functions) {
        return Bytes.of(functions, functions)
                * switch (form) {
                    case ORTHONORMAL -> 0;
                    case COULOMB_FIT -> 1;
                    case GENERAL_FIT -> 2;
                };
    }

    /** Returns the same for {@linkplain #packed packed} factors. */
    public static long packedBytes(Form form, long functions) {
        return (long) (bytes(form, functions) * Math.min(1, 0.5 + 0.5 * PANEL / functions));
    }

    /** From now on holds little more than the triangle of each factor, and returns this object. */
    public FitMetric packed() {
        panelWidth = PANEL;
        return this;
    }

    /** Moves the factors to scratch files. The domain cannot change after that. */
    public void spill() {
        fit.spill();
        coulomb.spill();
    }

    /** From now on leaves out what single precision cannot resolve, without a word, and returns this object. */
    public FitMetric forSinglePrecision() {
        leastDamping = SINGLE_DAMPING;
        domain = null;
        return this;
    }

    /** Factorises the metrics of a domain, unless it is the present one, and returns this object. */
    public FitMetric on(FittingDomain next) {
        if (integrals.form() == Form.ORTHONORMAL || next.equals(domain)) {
            return this;
        }
        domain = null;
        dependent = 0;
        factorise(Metric.FIT, next, fit);
        if (integrals.form() == Form.GENERAL_FIT) {
            factorise(Metric.COULOMB, next, coulomb);
        }
        domain = next;
        if (dependent > 0 && leastDamping == 0) {
            set.reportDependent(
                    dependent, next.size(), next.size() == integrals.groups().total(), context.monitor());
        }
        return this;
    }

    /** Overwrites integrals I, one row for each function of the domain, with B = Gᵀ I, so that (ia|jb) = B_iaᵀ B_jb. */
    public void orthonormalise(Matrix columns) {
        if (integrals.form() != Form.ORTHONORMAL) {
            fit.solve(0, columns);
        }
        if (integrals.form() == Form.GENERAL_FIT) {
            fit.solveTransposed(columns);
            coulomb.multiplyTransposed(columns);
        }
    }

    /** Fills a matrix of zeros with the columns of Gᵀ from one on. */
    public void orthonormaliseUnits(int first, Matrix zeros) {
        IntStream.range(0, zeros.columns()).forEach(c -> zeros.set(first + c, c, 1));
        if (integrals.form() == Form.COULOMB_FIT) {
            fit.solve(first, zeros);
        } else {
            orthonormalise(zeros);
        }
    }

    /** Overwrites B with the fitting coefficients c = F⁻¹ I = L_V⁻ᵀ B, so that (ia|jb) = c_iaᵀ V c_jb. */
    public void toCoefficients(Matrix columns) {
        if (integrals.form() != Form.ORTHONORMAL) {
            coulomb.solveTransposed(columns);
        }
    }

    /** Overwrites B with G B = M I, the weights of the integrals in the field of the fitted products. */
    public void toWeights(Matrix columns) {
        if (integrals.form() == Form.GENERAL_FIT) {
            coulomb.multiply(columns);
            fit.solve(0, columns);
        }
        if (integrals.form() != Form.ORTHONORMAL) {
            fit.solveTransposed(columns);
        }
    }

    @Override
    public void close() {
        fit.close();
        coulomb.close();
    }

    /** Damping the diagonal takes the dependent combinations out of the fit, and leaves the others as they are. */
    private void factorise(Metric metric, FittingDomain rows, PackedCholesky factor) {
        List<FittingDomain> panels = rows.size() <= panelWidth ? List.of(rows) : rows.batches(panelWidth);
        factor.shape(
                Blocking.ofSizes(panels.stream().mapToInt(FittingDomain::size).toArray()));
        for (double damping = leastDamping; damping < 1e4 * DAMPING; damping = Math.max(DAMPING, 10 * damping)) {
            IndexSet below = rows.groups();
            for (int k = 0; k < panels.size(); k++) {
                IndexSet own = panels.get(k).groups();
                integrals.metric(metric, below.toArray(), own.toArray(), factor.panel(k));
                below = below.without(own);
            }
            double[] diagonal = factor.diagonal();
            if (factor.factorise(damping) && pivotsBelow(SINGULAR, factor.diagonal(), diagonal) == 0) {
                dependent = Math.max(dependent, pivotsBelow(100 * damping, factor.diagonal(), diagonal));
                return;
            }
        }
        throw set.notPositiveDefinite();
    }

    private static int pivotsBelow(double share, double[] roots, double[] diagonal) {
        return (int) IntStream.range(0, diagonal.length)
                .filter(p -> roots[p] * roots[p] < share * diagonal[p])
                .count();
    }
}
