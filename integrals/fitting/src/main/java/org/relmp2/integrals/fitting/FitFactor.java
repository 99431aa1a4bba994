package org.relmp2.integrals.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Side;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.api.spi.ThreeIndexIntegrals.Metric;

/**
 * The factor G of the fit's inner matrix M = F⁻¹ V F⁻¹ = G Gᵀ, over some groups of fitting functions. With Cholesky
 * factors, Gᵀ is L_V⁻¹ in the Coulomb metric and L_Vᵀ L_F⁻ᵀ L_F⁻¹ in another.
 */
final class FitFactor {
    /** A function depends on those before it when less than this share of its squared norm is its own. */
    private static final double SINGULAR = 1e-13;

    /** The share of its diagonal that is added to a singular metric, at first. */
    private static final double DAMPING = 1e-12;

    private final ThreeIndexIntegrals integrals;
    private final int[] groups;
    private final Algebra algebra;
    private final Matrix fit;
    private final Matrix coulomb;
    private int dependent;

    /** Factorises the metrics of these groups, into memory of the workspace. */
    FitFactor(ThreeIndexIntegrals integrals, int[] groups, Algebra algebra, Workspace workspace) {
        this.integrals = integrals;
        this.groups = groups.clone();
        this.algebra = algebra;
        int size = Arrays.stream(groups).map(integrals.groups()::size).sum();
        fit = factorise(Metric.FIT, workspace.matrix(size, size));
        coulomb = integrals.form() == Form.GENERAL_FIT ? factorise(Metric.COULOMB, workspace.matrix(size, size)) : fit;
    }

    /** Factorises the metrics of all fitting functions, and tells the monitor if some are redundant. */
    static FitFactor whole(ThreeIndexIntegrals integrals, Context context, Workspace workspace) {
        int[] all = IntStream.range(0, integrals.groups().count()).toArray();
        FitFactor factor = new FitFactor(integrals, all, context.algebra(), workspace);
        if (factor.dependent > 0) {
            context.monitor()
                    .info("The SCF fitting set is linearly dependent: " + factor.dependent + " of its "
                            + integrals.groups().total() + " functions are left out of the fit.");
        }
        return factor;
    }

    /** Returns the bytes that the factor of so many functions holds. */
    static long bytes(Form form, long functions) {
        return (form == Form.GENERAL_FIT ? 2 : 1) * functions * functions * Double.BYTES;
    }

    /** Overwrites integrals I, one row for each fitting function, with B = Gᵀ I. */
    void applyTransposed(Matrix columns) {
        algebra.solveTriangular(Side.LEFT, Op.PLAIN, fit, columns);
        if (integrals.form() == Form.GENERAL_FIT) {
            algebra.solveTriangular(Side.LEFT, Op.ADJOINT, fit, columns);
            algebra.multiplyTriangular(Side.LEFT, Op.ADJOINT, coulomb, columns);
        }
    }

    /** Overwrites columns x with G x. */
    void apply(Matrix columns) {
        if (integrals.form() == Form.GENERAL_FIT) {
            algebra.multiplyTriangular(Side.LEFT, Op.PLAIN, coulomb, columns);
            algebra.solveTriangular(Side.LEFT, Op.PLAIN, fit, columns);
        }
        algebra.solveTriangular(Side.LEFT, Op.ADJOINT, fit, columns);
    }

    /** Damping the diagonal takes the dependent combinations out of the fit, and leaves the others as they are. */
    private Matrix factorise(Metric metric, Matrix lower) {
        for (double damping = 0; damping < 1e4 * DAMPING; damping = Math.max(DAMPING, 10 * damping)) {
            integrals.metric(metric, groups, groups, lower);
            double[] diagonal = IntStream.range(0, lower.rows())
                    .mapToDouble(p -> lower.get(p, p))
                    .toArray();
            for (int p = 0; p < diagonal.length; p++) {
                lower.add(p, p, damping * diagonal[p]);
            }
            if (algebra.cholesky(lower) && pivotsBelow(SINGULAR, lower, diagonal) == 0) {
                dependent = Math.max(dependent, pivotsBelow(100 * damping, lower, diagonal));
                return lower;
            }
        }
        throw new CalculationException(
                "The metric of the SCF fitting set is not positive definite. Choose another set with --jk-basis.");
    }

    private static int pivotsBelow(double share, Matrix lower, double[] diagonal) {
        return (int) IntStream.range(0, diagonal.length)
                .filter(p -> lower.get(p, p) * lower.get(p, p) < share * diagonal[p])
                .count();
    }
}
