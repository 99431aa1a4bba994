package org.relmp2.testkit;

import static org.relmp2.testkit.Matrices.product;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.OrbitalSpace;
import org.relmp2.api.spi.PseudoDensity;

/**
 * An orbital space with energies, for tests of a {@code Decomposition}. Its basis is two s functions on each atom of a
 * zigzag chain, so its overlap has a closed form and no integral engine is needed.
 *
 * @param space the orbitals, with their basis and overlap
 * @param gaps the distance of each orbital's energy from the edge of the space
 */
public record ModelSpace(OrbitalSpace space, List<Double> gaps) {
    private static final double[] EXPONENTS = {1.3, 0.35};
    private static final double LINEAR_DEPENDENCE = 1e-6;
    private static final double MIXING = 0.02;

    /** Copies the list. */
    public ModelSpace {
        gaps = List.copyOf(gaps);
    }

    /** Returns the basis of a chain of so many atoms, in pairs with a short bond. */
    public static Basis chain(int atoms) {
        return basisOn(IntStream.range(0, atoms)
                .mapToObj(a -> new Position(2.2 * a - 0.7 * (a % 2), 0.5 * (a % 2), 0))
                .toList());
    }

    /** Returns the basis on these centres. */
    public static Basis basisOn(List<Position> centres) {
        var atom = new AtomBasis(
                "model",
                Arrays.stream(EXPONENTS).mapToObj(e -> Shell.primitive(0, e)).toList());
        return new Basis(centres, Collections.nCopies(centres.size(), atom));
    }

    /**
     * Returns delocalised orbitals that span a space with a local projector, as those of an insulator do. The space is
     * that of the leading eigenvectors of S, one for each two atoms, or of the others down to an eigenvalue of 1e-6.
     * With four parts, the two spaces are mixed a little by imaginary amounts, as by spin-orbit coupling.
     */
    public static ModelSpace of(
            OrbitalSpace.Kind kind, int parts, Basis basis, Algebra algebra, RandomGenerator random) {
        Matrix overlap = overlap(basis);
        QMatrix all = orthonormalFunctions(algebra.eigen(overlap)).withParts(parts);
        int occupied = basis.centres().size() / 2;
        int virtual = all.columns() - occupied;
        for (int i = 0; i < occupied && parts == 4; i++) {
            mixImaginarily(all, i, virtual + i, 1 + i % 3);
        }
        QMatrix chosen =
                kind == OrbitalSpace.Kind.OCCUPIED ? all.columnRange(virtual, occupied) : all.columnRange(0, virtual);
        QMatrix orbitals = product(chosen, Matrices.unitary(parts, chosen.columns(), random));
        List<Double> gaps = IntStream.range(0, chosen.columns())
                .mapToObj(k -> Math.pow(1 + k, 1.5) - 1)
                .toList();
        return new ModelSpace(new OrbitalSpace(kind, orbitals, basis, overlap), gaps);
    }

    /** Returns P = C exp(−t gap) Cᴴ. */
    public PseudoDensity density(double exponent) {
        double[] weights =
                gaps.stream().mapToDouble(gap -> Math.exp(-exponent * gap / 2)).toArray();
        QMatrix weighted = product(space.orbitals(), Matrices.diagonal(weights));
        return new PseudoDensity(Matrices.outer(weighted), weighted);
    }

    private static QMatrix orthonormalFunctions(Eigensystem overlap) {
        int dropped = (int) Arrays.stream(overlap.values())
                .filter(s -> s < LINEAR_DEPENDENCE)
                .count();
        Eigensystem kept = overlap.range(dropped, overlap.size() - dropped);
        double[] scales =
                Arrays.stream(kept.values()).map(s -> 1 / Math.sqrt(s)).toArray();
        return product(kept.vectors(), Matrices.diagonal(scales));
    }

    /** Turns two real columns into p cos θ + q e sin θ and q cos θ + p e sin θ, for an imaginary unit e. */
    private static void mixImaginarily(QMatrix c, int p, int q, int unit) {
        Matrix first = c.part(0).columnRange(p, 1);
        Matrix second = c.part(0).columnRange(q, 1);
        c.part(unit).columnRange(p, 1).addScaled(Math.sin(MIXING), second);
        c.part(unit).columnRange(q, 1).addScaled(Math.sin(MIXING), first);
        first.scale(Math.cos(MIXING));
        second.scale(Math.cos(MIXING));
    }

    private static Matrix overlap(Basis basis) {
        return Matrix.of(basis.size(), basis.size(), (m, n) -> {
            double a = basis.shells().get(m).exponent(0);
            double b = basis.shells().get(n).exponent(0);
            double distance = basis.centreOf(m).distance(basis.centreOf(n));
            return Math.pow(2 * Math.sqrt(a * b) / (a + b), 1.5) * Math.exp(-a * b / (a + b) * distance * distance);
        });
    }
}
