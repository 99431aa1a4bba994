package org.relmp2.testkit;

import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Metric;

/** The textbook sum E = −¼ Σ |⟨ab||ij⟩|² / Δ over complex spinors, which knows nothing of quaternion products. */
final class SpinorMp2 {
    private record Complex(double re, double im) {
        static final Complex ZERO = new Complex(0, 0);

        Complex plus(Complex z) {
            return new Complex(re + z.re, im + z.im);
        }

        Complex times(Complex z) {
            return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
        }

        Complex scaled(double x) {
            return new Complex(re * x, im * x);
        }

        Complex conjugate() {
            return new Complex(re, -im);
        }
    }

    private SpinorMp2() {}

    static double energy(Mp2Problem problem, Context context) {
        Matrix ao = atomicIntegrals(problem.system(), context);
        int occupied = 2 * problem.occupied().size();
        int virtual = 2 * problem.virtual().size();
        Matrix products = products(problem);
        Matrix g = context.algebra()
                .product(Op.ADJOINT, products, Op.PLAIN, context.algebra().product(ao, products));
        double energy = 0;
        for (int ai = 0; ai < occupied * virtual; ai++) {
            for (int bj = 0; bj < occupied * virtual; bj++) {
                int a = ai % virtual;
                int b = bj % virtual;
                Complex antisymmetrised = integral(g, ai, bj)
                        .plus(integral(g, bj - b + a, ai - a + b).scaled(-1));
                double gap = problem.virtual().value(a / 2)
                        + problem.virtual().value(b / 2)
                        - problem.occupied().value(ai / virtual / 2)
                        - problem.occupied().value(bj / virtual / 2);
                energy -= antisymmetrised.times(antisymmetrised.conjugate()).re() / gap / 4;
            }
        }
        return energy;
    }

    private static Complex integral(Matrix g, int left, int right) {
        return new Complex(
                g.get(2 * left, 2 * right) - g.get(2 * left + 1, 2 * right + 1),
                g.get(2 * left, 2 * right + 1) + g.get(2 * left + 1, 2 * right));
    }

    /** The densities Σ_σ a*_μσ i_νσ: a row for each μν, and a real and an imaginary column for each ai. */
    private static Matrix products(Mp2Problem problem) {
        int n = problem.overlap().rows();
        int virtual = 2 * problem.virtual().size();
        QMatrix left = problem.virtual().vectors().withParts(4);
        QMatrix right = problem.occupied().vectors().withParts(4);
        return Matrix.of(n * n, 2 * virtual * 2 * problem.occupied().size(), (row, column) -> {
            Complex sum = Complex.ZERO;
            for (int spin = 0; spin < 2; spin++) {
                sum = sum.plus(spinor(left, row % n, spin, column / 2 % virtual)
                        .conjugate()
                        .times(spinor(right, row / n, spin, column / 2 / virtual)));
            }
            return column % 2 == 0 ? sum.re() : sum.im();
        });
    }

    /** An element of [[A, B], [−B*, A*]], with the two Kramers partners of a column side by side. */
    private static Complex spinor(QMatrix orbitals, int function, int spin, int index) {
        int first = spin == index % 2 ? 0 : 2;
        Complex z = new Complex(
                orbitals.part(first).get(function, index / 2),
                orbitals.part(first + 1).get(function, index / 2));
        return spin == 0 ? z : z.conjugate().scaled(first == 0 ? 1 : -1);
    }

    /** (μν|κλ) = Iᵀ F⁻¹ V F⁻¹ I. */
    private static Matrix atomicIntegrals(MolecularSystem system, Context context) {
        try (ThreeIndexIntegrals integrals = context.provider(Service.INTEGRALS).threeIndex(system, context)) {
            int[] all = IntStream.range(0, integrals.groups().count()).toArray();
            int size = integrals.groups().total();
            Matrix fit = Matrix.zeros(size, size);
            Matrix coulomb = Matrix.zeros(size, size);
            integrals.metric(Metric.FIT, all, all, fit);
            integrals.metric(Metric.COULOMB, all, all, coulomb);
            Matrix c = context.algebra()
                    .solve(
                            fit,
                            threeIndex(
                                    integrals.batch(all), size, system.basis().functionsByShell()));
            return context.algebra()
                    .product(Op.ADJOINT, c, Op.PLAIN, context.algebra().product(coulomb, c));
        }
    }

    private static Matrix threeIndex(ThreeIndexIntegrals.Batch batch, int size, Blocking shells) {
        Matrix all = Matrix.zeros(size, shells.total() * shells.total());
        for (int a = 0; a < shells.count(); a++) {
            for (int b = 0; b < shells.count(); b++) {
                Matrix tile = Matrix.zeros(size, shells.size(a) * shells.size(b));
                batch.compute(a, b, tile);
                for (int nu = 0; nu < shells.size(b); nu++) {
                    all.columnRange(shells.start(a) + shells.total() * (shells.start(b) + nu), shells.size(a))
                            .assign(tile.columnRange(nu * shells.size(a), shells.size(a)));
                }
            }
        }
        return all;
    }
}
