package org.relmp2.formats.molden.reader;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Context;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Side;
import org.relmp2.gaussian.Harmonics;
import org.relmp2.gaussian.OneElectron;

/**
 * One way to understand a Molden file.
 *
 * @param dialect the normalisation that it assumes
 * @param basis the file's shells, without ECPs
 * @param overlap the overlap matrix of that basis
 * @param orbitals the orbitals' coefficients
 * @param metric Cᵀ S C, which is the unit matrix if this reading is the right one
 */
record Reading(Dialect dialect, Basis basis, Matrix overlap, Matrix orbitals, Matrix metric) {
    /** A deviation from orthonormality that few printed digits explain. */
    private static final double ROUNDING = 2e-3;

    /** A deviation so small that no other reading need be tried. */
    private static final double CERTAIN = 1e-6;

    /** Programs drop combinations of functions only below this eigenvalue of the overlap. */
    private static final double DEPENDENT = 1e-4;

    private static final Set<Integer> ALL_SPHERICAL = Set.of(2, 3, 4, 5);

    /** Returns the reading in which the orbitals are orthonormal and complete, or refuses the file. */
    static Reading of(MoldenFile file, Context context) {
        Reading best = mostOrthonormal(file, context);
        if (!(best.deviation() < ROUNDING)) {
            throw file.error(String.format(
                    Locale.ROOT,
                    "the orbitals are not orthonormal in any known normalisation (off by %.1e at best). The file is"
                            + " damaged or cut off, or its geometry was changed; write it again.",
                    best.deviation()));
        }
        Reading chosen = best.orbitals.columns() < best.basis.size() ? best.sphericalIfPossible(context) : best;
        if (chosen.missingOrbitals(context.algebra()) > 0.1) {
            throw file.error("it has " + chosen.orbitals.columns() + " orbitals for " + chosen.basis.size()
                    + " functions, so virtual orbitals are missing. MP2 needs all of them; write the file again with"
                    + " all orbitals.");
        }
        return chosen;
    }

    /** Returns the orbitals made exactly orthonormal in their order, which keeps the space of the occupied ones. */
    Matrix orthonormalOrbitals(Algebra algebra) {
        Matrix factor = metric.copy();
        if (!algebra.cholesky(factor)) {
            throw new BadInputException("The imported orbitals depend on each other. Write the file again.");
        }
        Matrix result = orbitals.copy();
        algebra.solveTriangular(Side.RIGHT, Op.ADJOINT, factor, result);
        return result;
    }

    /** Tries the shells as flagged, and all spherical, since some programs leave flags out. */
    private static Reading mostOrthonormal(MoldenFile file, Context context) {
        Reading best = null;
        for (Set<Integer> spherical : new LinkedHashSet<>(List.of(file.spherical(), ALL_SPHERICAL))) {
            for (Dialect dialect : Dialect.values()) {
                Basis basis = basis(file, site -> dialect.shells(site, spherical));
                if (basis.size() >= file.functionsNamed() && (best == null || !(best.deviation() < CERTAIN))) {
                    Reading next = of(dialect, basis, dialect.coefficients(file, basis), context);
                    best = best == null || next.deviation() < best.deviation() / 2 ? next : best;
                }
            }
        }
        if (best == null) {
            throw file.error("the orbitals have " + file.functionsNamed() + " coefficients, which is more than the"
                    + " basis has functions. Check the flags [5D], [7F] and [9G].");
        }
        return best;
    }

    private static Basis basis(MoldenFile file, Function<MoldenFile.Site, List<Shell>> shells) {
        return new Basis(
                file.sites().stream().map(site -> site.atom().position()).toList(),
                file.sites().stream()
                        .map(site -> new AtomBasis(file.name(), shells.apply(site)))
                        .toList());
    }

    private static Reading of(Dialect dialect, Basis basis, Matrix orbitals, Context context) {
        Matrix overlap = OneElectron.overlap(basis, context.workers());
        Algebra algebra = context.algebra();
        Matrix metric = algebra.product(Op.ADJOINT, orbitals, Op.PLAIN, algebra.product(overlap, orbitals));
        return new Reading(dialect, basis, overlap, orbitals, metric);
    }

    private double deviation() {
        double largest = 0;
        for (int c = 0; c < metric.columns(); c++) {
            for (int r = c; r < metric.rows(); r++) {
                largest = Math.max(largest, Math.abs(metric.get(r, c) - (r == c ? 1 : 0)));
            }
        }
        return largest;
    }

    /** Turbomole and Molpro compute with spherical functions, and write the orbitals over Cartesian ones. */
    private Reading sphericalIfPossible(Context context) {
        Basis spherical = new Basis(
                basis.centres(),
                basis.perAtom().stream()
                        .map(set -> new AtomBasis(
                                set.name(),
                                set.shells().stream().map(Reading::asSpherical).toList()))
                        .toList());
        Matrix converted = Matrix.zeros(spherical.size(), orbitals.columns());
        for (int s = 0; s < basis.shells().size(); s++) {
            Shell shell = basis.shells().get(s);
            Matrix map = toSpherical(shell, context.algebra());
            for (int c = 0; c < shell.contractions(); c++) {
                Matrix from = orbitals.rowRange(basis.functionsByShell().start(s) + c * map.columns(), map.columns());
                Matrix to = converted.rowRange(spherical.functionsByShell().start(s) + c * map.rows(), map.rows());
                context.algebra().multiply(1, Op.PLAIN, map, Op.PLAIN, from, 0, to);
            }
        }
        Reading reading = of(dialect, spherical, converted, context);
        return reading.deviation() < ROUNDING ? reading : this;
    }

    /** With the harmonics' monomials as the rows of T, coefficients convert by (T Tᵀ)⁻¹ T. */
    private static Matrix toSpherical(Shell shell, Algebra algebra) {
        if (!shell.cartesian()) {
            return Matrix.identity(shell.components());
        }
        double[][] table = Harmonics.spherical(shell.l());
        Matrix t = Matrix.of(table.length, shell.components(), (m, k) -> table[m][k]);
        return algebra.solve(algebra.product(Op.PLAIN, t, Op.ADJOINT, t), t);
    }

    private static Shell asSpherical(Shell shell) {
        Function<IntToDoubleFunction, double[]> overPrimitives = value ->
                IntStream.range(0, shell.primitives()).mapToDouble(value).toArray();
        return Shell.of(
                shell.l(),
                overPrimitives.apply(shell::exponent),
                IntStream.range(0, shell.contractions())
                        .mapToObj(c -> overPrimitives.apply(p -> shell.coefficient(c, p)))
                        .toArray(double[][]::new));
    }

    /** Returns how much of the well-conditioned part of the basis the orbitals leave out, counted in orbitals. */
    private double missingOrbitals(Algebra algebra) {
        if (orbitals.columns() == basis.size()) {
            return 0;
        }
        Eigensystem directions = algebra.eigen(overlap);
        Matrix shares = algebra.product(
                Op.ADJOINT,
                orthonormalOrbitals(algebra),
                Op.PLAIN,
                directions.vectors().part(0));
        return IntStream.range(0, directions.size())
                .filter(k -> directions.value(k) > DEPENDENT)
                .mapToDouble(k -> 1
                        - directions.value(k)
                                * Math.pow(shares.columnRange(k, 1).norm(), 2))
                .sum();
    }
}
