package org.relmp2.mp2.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.Mp2Problems;

class TransformationTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aLocalTargetInTheLeastMemoryGetsItsRowsOfTheWholeResult(int parts) {
        Context context = Contexts.standard();
        Mp2Problem problem = Mp2Problems.random(Fixtures.water(), 3, 5, parts, 1);
        Basis basis = problem.system().basis();
        Span all = new Span(0, basis.shells().size());
        Span support = new Span(1, all.end() - 1);
        Span functions = support.expand(basis.functionsByShell());
        QMatrix occupied = problem.occupied()
                .vectors()
                .map(m -> Matrix.of(m.rows(), 3, (r, c) -> functions.contains(r) ? m.get(r, c) : 0));
        try (ThreeIndexIntegrals integrals =
                context.provider(Service.INTEGRALS).threeIndex(problem.system(), context)) {
            ShellPairs pairs = new ShellPairs(basis, integrals, 0);
            Domain local = Domain.of(integrals.groups(), atom -> atom != 1);
            Matrix whole = Matrix.zeros(integrals.groups().total(), 15 * parts);
            Matrix part = Matrix.zeros(local.size(), 15 * parts);
            try (Transformation roomy = new Transformation(integrals, pairs, 1 << 26, false, context);
                    Transformation tight = new Transformation(integrals, pairs, 0, true, context)) {
                roomy.apply(List.of(new Target(
                        Domain.all(integrals.groups()),
                        occupied,
                        all,
                        all,
                        problem.virtual().vectors(),
                        whole)));
                tight.apply(List.of(new Target(
                        local, occupied, support, all, problem.virtual().vectors(), part)));
            }
            assertTrue(part.norm() > 0.1);
            part.addScaled(-1, whole.selectRows(integrals.groups().indicesOf(local.members())));
            assertEquals(0, part.norm(), 1e-12);
        }
    }
}
