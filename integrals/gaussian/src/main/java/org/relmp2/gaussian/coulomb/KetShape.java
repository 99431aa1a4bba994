package org.relmp2.gaussian.coulomb;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.CalculationException;
import org.relmp2.api.chem.Shell;
import org.relmp2.gaussian.Boys;
import org.relmp2.gaussian.Harmonics;

/** The components of a type of ket primitive: sums of Hermite Gaussians that are the same for every exponent. */
final class KetShape {
    private enum Kind {
        HERMITE,
        SPHERICAL,
        CARTESIAN
    }

    private static final Map<Integer, KetShape> SHAPES = new ConcurrentHashMap<>();

    private final int lowest;
    private final int order;
    /** The nonzero terms of each component. */
    private final List<List<Term>> components = new ArrayList<>();

    private final AtomicReferenceArray<@Nullable Plan> plans = new AtomicReferenceArray<>(Boys.MAX_ORDER + 1);

    private record Term(int x, int y, int z, double factor) {}

    private KetShape(Kind kind, int l, int traces) {
        order = l - 2 * traces;
        lowest = kind == Kind.HERMITE ? 0 : order;
        switch (kind) {
            case HERMITE -> {
                for (int[] power : Hermite.powers(l)) {
                    components.add(List.of(new Term(power[0], power[1], power[2], 1)));
                }
            }
            case SPHERICAL -> {
                for (double[] harmonic : Harmonics.spherical(l)) {
                    components.add(termsOf(l, harmonic));
                }
            }
            case CARTESIAN -> {
                for (int monomial = 0; monomial < Harmonics.cartesians(l); monomial++) {
                    components.add(termsOf(order, hermitePart(l, monomial, order)));
                }
            }
        }
    }

    /** Returns the shape with one component for each Hermite Gaussian up to an order: that of a shell pair. */
    static KetShape hermite(int order) {
        return of(Kind.HERMITE, order, 0);
    }

    /**
     * Returns the part of degree l − 2j of a shell, to be scaled by (2q)^(j − l). A solid harmonic has only the part j =
     * 0, since S_lm(r − Q) exp(−q |r − Q|²) = (2q)^−l S_lm(∂/∂Q) exp(−q |r − Q|²).
     */
    static KetShape part(Shell shell, int j) {
        return of(shell.cartesian() ? Kind.CARTESIAN : Kind.SPHERICAL, shell.l(), j);
    }

    int components() {
        return components.size();
    }

    /** Returns the tables for a bra of this order, which are built on first use. */
    Plan plan(int braOrder) {
        if (braOrder + order > Boys.MAX_ORDER) {
            throw new CalculationException("The angular momenta of an integral add up to " + (braOrder + order)
                    + ", and the most is " + Boys.MAX_ORDER + ". Use a basis without the highest shells.");
        }
        Plan plan = plans.get(braOrder);
        if (plan == null) {
            plan = new Plan(braOrder);
            plans.set(braOrder, plan);
        }
        return plan;
    }

    /** The way from the seeds to the integrals between a bra's Hermite Gaussians and these components. */
    final class Plan {
        private final HermiteRecursion recursion;
        private final SparsePattern pattern;
        private final double[] factors;

        private Plan(int braOrder) {
            recursion = new HermiteRecursion(lowest, braOrder + order);
            int terms = 0;
            for (List<Term> component : components) {
                terms += component.size();
            }
            int[][] bra = Hermite.powers(braOrder);
            int[] starts = new int[bra.length * components() + 1];
            int[] columns = new int[bra.length * terms];
            factors = new double[columns.length];
            int row = 0;
            int k = 0;
            for (int[] t : bra) {
                for (List<Term> component : components) {
                    for (Term u : component) {
                        columns[k] = recursion.row(Hermite.index(t[0] + u.x, t[1] + u.y, t[2] + u.z));
                        factors[k++] = (u.x + u.y + u.z) % 2 == 0 ? u.factor : -u.factor;
                    }
                    starts[++row] = k;
                }
            }
            pattern = new SparsePattern(starts, columns);
        }

        HermiteRecursion recursion() {
            return recursion;
        }

        /** Returns the number of rows that {@link #combine} writes. */
        int rows() {
            return pattern.rows();
        }

        /** Turns the recursion's table into rows that run by bra Hermite Gaussian, then by component. */
        void combine(double[] table, int width, double[] target) {
            pattern.multiply(factors, 0, table, 0, width, target, 0);
        }
    }

    private static KetShape of(Kind kind, int l, int traces) {
        int key = (l * Boys.MAX_ORDER + traces) * 3 + (kind == Kind.HERMITE ? 0 : kind == Kind.SPHERICAL ? 1 : 2);
        return SHAPES.computeIfAbsent(key, _ -> new KetShape(kind, l, traces));
    }

    private static List<Term> termsOf(int degree, double[] polynomial) {
        List<Term> terms = new ArrayList<>();
        for (int k = 0; k < polynomial.length; k++) {
            if (polynomial[k] != 0) {
                terms.add(new Term(
                        Harmonics.power(degree, k, 0),
                        Harmonics.power(degree, k, 1),
                        Harmonics.power(degree, k, 2),
                        polynomial[k]));
            }
        }
        return terms;
    }

    /** Returns one degree of a monomial's expansion; on each axis x^n = Σ_j n! / (2^j j! (n − 2j)!) Λ_(n−2j). */
    private static double[] hermitePart(int l, int monomial, int degree) {
        double[] polynomial = new double[Harmonics.cartesians(degree)];
        for (int k = 0; k < polynomial.length; k++) {
            polynomial[k] = 1;
            for (int axis = 0; axis < 3; axis++) {
                int n = Harmonics.power(l, monomial, axis);
                int kept = Harmonics.power(degree, k, axis);
                for (int j = 1; n > kept; j++, n -= 2) {
                    polynomial[k] *= n * (n - 1) / (2.0 * j);
                }
                polynomial[k] *= n == kept ? 1 : 0;
            }
        }
        return polynomial;
    }
}
