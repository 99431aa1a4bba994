package org.relmp2.formats.binary;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.testkit.EchoAlgorithm;
import org.relmp2.testkit.Fixtures;

class CodecsTest {
    @Test
    void aSystemWithGhostsEcpsAndCartesianShellsComesBackEqual() {
        List<Ecp.Term> terms = List.of(new Ecp.Term(2, 1.5, -3.25));
        AtomBasis set = new AtomBasis(
                "größe",
                List.of(Shell.of(2, new double[] {3, 0.7}, new double[] {0.2, 0.9}, new double[] {0, 1})
                        .asCartesian()),
                Optional.of(new Ecp(2, terms, List.of(terms, List.of()), List.of(List.of(), terms))),
                AtomBasis.Purpose.VALENCE);
        MolecularSystem water = Fixtures.water();
        Molecule molecule = water.molecule().withGhosts(List.of(1)).withCharge(-1);
        MolecularSystem system =
                new MolecularSystem(molecule, Basis.of(molecule, _ -> set), water.jkBasis(), Optional.empty());
        assertEquals(system, SystemCodecs.SYSTEM.fromBytes(SystemCodecs.SYSTEM.toBytes(system)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 8191, 8192, 8193, 20_000})
    void numbersComeBackAcrossTheBufferSize(int count) {
        double[] values = new Random(count).doubles(count).toArray();
        assertArrayEquals(values, PlainCodecs.REALS.fromBytes(PlainCodecs.REALS.toBytes(values)));
    }

    @Test
    void aViewIsWrittenBigEndianByColumns() {
        Matrix view = Matrix.of(3, 3, (r, c) -> 10 * r + c).block(1, 1, 2, 2);
        ByteBuffer expected = ByteBuffer.allocate(40).putInt(2).putInt(2);
        DoubleStream.of(11, 21, 12, 22).forEach(expected::putDouble);
        assertArrayEquals(expected.array(), PlainCodecs.MATRIX.toBytes(view));
    }

    @Test
    void aQuaternionProblemComesBack() {
        Mp2Problem problem = EchoAlgorithm.problem(4, 3);
        Mp2Problem back = ProblemCodecs.MP2_PROBLEM.fromBytes(ProblemCodecs.MP2_PROBLEM.toBytes(problem));
        assertEquals(problem.size(), back.size());
        assertArrayEquals(problem.occupied().values(), back.occupied().values());
        back.virtual().vectors().addScaled(-1, problem.virtual().vectors());
        assertEquals(0, back.virtual().vectors().norm());
    }
}
