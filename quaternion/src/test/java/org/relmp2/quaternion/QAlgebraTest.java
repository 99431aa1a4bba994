package org.relmp2.quaternion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relmp2.testkit.Matrices.assertClose;
import static org.relmp2.testkit.Matrices.product;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Matrices;

class QAlgebraTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final QAlgebra algebra = new QAlgebra(Contexts.standard().algebra());

    @Test
    void theUnitsObeyHamiltonsRules() {
        IntFunction<Quaternion> unit = q -> Quaternion.of(4, p -> p == q ? 1 : 0);
        assertEquals(-1, unit.apply(1).times(unit.apply(2)).times(unit.apply(3)).w());
        for (int q = 0; q < 4; q++) {
            assertEquals(Units.conjugation(q), unit.apply(q).conjugate().part(q));
            for (int r = 0; r < 4; r++) {
                assertEquals(
                        Units.sign(q, r), unit.apply(q).times(unit.apply(r)).part(q ^ r));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "1,1,4", "1,4,4", "4,1,4", "4,4,4", "4,4,1"})
    void multipliesAnyMixOfParts(int leftParts, int rightParts, int resultParts) {
        QMatrix a = Matrices.random(leftParts, 7, 7, random);
        QMatrix b = Matrices.random(rightParts, 7, 7, random);
        for (Op opA : Op.values()) {
            for (Op opB : Op.values()) {
                for (double beta : new double[] {0, 1, -2}) {
                    QMatrix c = Matrices.random(resultParts, 7, 7, random);
                    QMatrix expected = product(opA, a, opB, b).withParts(resultParts);
                    expected.addScaled(beta, c);
                    algebra.multiply(1, opA, a, opB, b, beta, c);
                    assertClose(expected, c, 1e-13);
                }
            }
        }
    }

    @Test
    void largeProductsEqualTheSumOfSixteen() {
        for (Op opA : Op.values()) {
            for (Op opB : Op.values()) {
                QMatrix a = Matrices.random(4, 131, 140, random);
                QMatrix b = Matrices.random(4, 140, 150, random);
                a = opA == Op.PLAIN ? a : a.adjoint();
                b = opB == Op.PLAIN ? b : b.adjoint();
                QMatrix eight = Matrices.random(4, 131, 150, random);
                QMatrix sixteen = QMatrix.zeros(4, 131, 150);
                assertTrue(EightProducts.suits(a, b, eight));
                algebra.multiply(-0.5, opA, a, opB, b, 0, eight);
                algebra.multiply(-0.5, opA, a, opB, b, 1, sixteen);
                assertClose(sixteen, eight, 1e-12);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theOuterProductIsExactlyHermitian(int parts) {
        QMatrix x = Matrices.random(parts, 19, 6, random);
        QMatrix outer = algebra.outer(x);
        assertClose(Matrices.outer(x), outer, 1e-13);
        assertClose(outer.adjoint(), outer, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void functionsOfAMatrixMatchItsPowers(int parts) {
        QMatrix h = Matrices.random(parts, 12, 12, random);
        h.addScaled(1, h.adjoint());
        assertClose(product(h, h), algebra.function(h, x -> x * x), 1e-11);
        assertClose(algebra.congruence(h, h), algebra.function(h, x -> x * x * x), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,4", "4,1", "4,4"})
    void solvesLinearEquations(int leftParts, int rightParts) {
        QMatrix a = Matrices.random(leftParts, 15, 15, random);
        QMatrix b = Matrices.random(rightParts, 15, 4, random);
        assertClose(b, product(a, algebra.solve(a, b)), 1e-11);
    }

    @Test
    void findsThePhaseThatMakesAColumnReal() {
        QMatrix phase = Matrices.unitary(4, 1, random);
        QMatrix column = product(Matrices.random(1, 9, 1, random), phase);
        Columns.mostRealPhase(column, 0, Contexts.standard().algebra()).store(phase, 0, 0);
        assertEquals(column.norm(), product(column, phase).part(0).norm(), 1e-13);
    }
}
