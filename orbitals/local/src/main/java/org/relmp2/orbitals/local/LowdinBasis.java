package org.relmp2.orbitals.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.quaternion.QAlgebra;

/** The symmetrically orthonormalised basis functions, in which locality is measured. */
public final class LowdinBasis {
    /** Smaller eigenvalues of S are raised to this where the root must have an inverse. */
    private static final double LEAST_OVERLAP = 1e-6;

    /** S^(1/2), the same with raised eigenvalues, and the norms of the columns of the inverse of that. */
    private record Roots(Matrix exact, Matrix raised, List<Double> magnifications) {}

    /** The Cholesky factor of the raised root. An SCF does without it. */
    private record Factor(Matrix lower) {}

    private final Roots roots;
    private final Blocking atoms;
    private final Context context;
    private final QAlgebra algebra;

    private LowdinBasis(Roots roots, Basis basis, Context context) {
        this.roots = roots;
        this.context = context;
        atoms = basis.functionsByAtom();
        algebra = new QAlgebra(context.algebra());
    }

    /** Returns that of a basis with this overlap matrix. A calculation diagonalises each such matrix once. */
    public static LowdinBasis of(Basis basis, Matrix overlap, Context context) {
        return new LowdinBasis(
                context.derivedFrom(overlap, Roots.class, () -> roots(overlap, context)), basis, context);
    }

    /** Returns the functions, cut into atoms. */
    public Blocking atoms() {
        return atoms;
    }

    /** Returns S^(1/2) C: orbitals in this basis. */
    public QMatrix fromFunctions(QMatrix coefficients) {
        return times(roots.exact, coefficients);
    }

    /** Returns O C, where O is S^(1/2) with the eigenvalues of S raised to 1e-6, so that {@link #toFunctions} undoes it. */
    public QMatrix fromFunctionsInvertibly(QMatrix coefficients) {
        return times(roots.raised, coefficients);
    }

    /** Returns O⁻¹ X: orbitals of this basis as coefficients of the basis functions. */
    public QMatrix toFunctions(QMatrix orbitals) {
        Matrix lower = context.derivedFrom(roots.raised, Factor.class, () -> {
                    Matrix factor = roots.raised.copy();
                    context.algebra().cholesky(factor);
                    return new Factor(factor);
                })
                .lower();
        QMatrix solved = orbitals.copy();
        for (Matrix part : solved.parts()) {
            context.algebra().solveTriangular(Side.LEFT, Op.PLAIN, lower, part);
            context.algebra().solveTriangular(Side.LEFT, Op.ADJOINT, lower, part);
        }
        return solved;
    }

    /** Returns the Löwdin population of each atom (row) in each orbital, given as coefficients of the basis functions. */
    public Matrix populations(QMatrix coefficients) {
        return Populations.of(fromFunctions(coefficients), atoms);
    }

    /** Returns (S⁻¹)_μμ^½ for each function μ: the factor by which an orthonormal basis magnifies an error in it. */
    public double[] magnifications() {
        return roots.magnifications.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Estimates the {@link #magnifications} from a Cholesky factor, in a tenth of the time that the roots take. */
    public static double[] estimateMagnifications(Matrix overlap, Algebra algebra) {
        Matrix inverse = Matrix.identity(overlap.rows());
        Matrix factor = overlap.copy();
        factor.addScaled(LEAST_OVERLAP, inverse);
        algebra.cholesky(factor);
        algebra.solveTriangular(Side.LEFT, Op.PLAIN, factor, inverse);
        return IntStream.range(0, overlap.rows())
                .mapToDouble(mu -> inverse.columnRange(mu, 1).norm())
                .toArray();
    }

    private QMatrix times(Matrix root, QMatrix x) {
        return algebra.product(QMatrix.of(root), x);
    }

    private static Roots roots(Matrix overlap, Context context) {
        QAlgebra algebra = new QAlgebra(context.algebra());
        Eigensystem eigen = context.algebra().eigen(overlap);
        Matrix exact = algebra.function(eigen, s -> Math.sqrt(Math.max(s, 0))).part(0);
        Matrix raised = Arrays.stream(eigen.values()).allMatch(s -> s >= LEAST_OVERLAP)
                ? exact
                : algebra.function(eigen, s -> Math.sqrt(Math.max(s, LEAST_OVERLAP)))
                        .part(0);
        Matrix vectors = eigen.vectors().part(0);
        double[] squares = new double[vectors.rows()];
        for (int k = 0; k < vectors.columns(); k++) {
            double weight = 1 / Math.max(eigen.value(k), LEAST_OVERLAP);
            for (int mu = 0; mu < squares.length; mu++) {
                squares[mu] += weight * vectors.get(mu, k) * vectors.get(mu, k);
            }
        }
        return new Roots(
                exact, raised, Arrays.stream(squares).map(Math::sqrt).boxed().toList());
    }
}
