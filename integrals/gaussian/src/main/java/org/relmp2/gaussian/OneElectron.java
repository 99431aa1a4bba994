package org.relmp2.gaussian;

import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Options;

/** Matrices of one-electron operators. A method with two bases gives rows of the first and columns of the second. */
public final class OneElectron {
    /**
     * The attraction to the nuclei, plain and between momenta.
     *
     * @param potential V
     * @param pVp the real part of σ·p V σ·p, or all four
     */
    public record Attraction(Matrix potential, QMatrix pVp) {}

    private OneElectron() {}

    /** Returns ⟨μ|ν⟩. */
    public static Matrix overlap(Basis basis, Workers workers) {
        return overlap(basis, basis, workers);
    }

    /** Returns the same matrix to all steps of a calculation, so that they share its memory and what is derived from it. */
    public static Matrix sharedOverlap(Basis basis, Context context) {
        record Overlap(Matrix matrix) {}
        return context.derivedFrom(basis, Overlap.class, () -> new Overlap(overlap(basis, context.workers())))
                .matrix();
    }

    /** Returns ⟨μ|ν⟩ between two bases. */
    public static Matrix overlap(Basis rows, Basis columns, Workers workers) {
        return OneElectronLoop.matrices(rows, columns, () -> SeparableKernel.OVERLAP, workers)
                .getFirst();
    }

    /** Returns ⟨μ|p²/2|ν⟩. */
    public static Matrix kinetic(Basis basis, Workers workers) {
        return kinetic(basis, basis, workers);
    }

    /** Returns ⟨μ|p²/2|ν⟩ between two bases. */
    public static Matrix kinetic(Basis rows, Basis columns, Workers workers) {
        return OneElectronLoop.matrices(rows, columns, () -> SeparableKernel.KINETIC, workers)
                .getFirst();
    }

    /** Returns ⟨μ|x|ν⟩, ⟨μ|y|ν⟩ and ⟨μ|z|ν⟩ about the origin, without the electron's charge. */
    public static List<Matrix> dipole(Basis basis, Workers workers) {
        return OneElectronLoop.matrices(basis, basis, () -> SeparableKernel.DIPOLE, workers);
    }

    /** Returns ⟨μ|V|ν⟩, the attraction to the nuclei. */
    public static Matrix attraction(Basis basis, List<NuclearCharge> nuclei, Workers workers) {
        return OneElectronLoop.matrices(basis, basis, () -> new PotentialKernel(new NuclearField(nuclei), 0), workers)
                .getFirst();
    }

    /** Returns V and one or four parts of σ·p V σ·p, which share their Boys functions. */
    public static Attraction attractionWithPvp(
            Basis rows, Basis columns, List<NuclearCharge> nuclei, int partCount, Workers workers) {
        List<Matrix> all = OneElectronLoop.matrices(
                rows, columns, () -> new PotentialKernel(new NuclearField(nuclei), partCount), workers);
        return new Attraction(all.getFirst(), new QMatrix(all.subList(1, all.size())));
    }

    /** Returns T + V: the kinetic energy and the attraction to the nuclei of a system, less their ECP cores. */
    public static Matrix nonrelativistic(MolecularSystem system, Options.Nucleus model, Workers workers) {
        Matrix sum = attraction(system.basis(), NuclearCharge.of(system, model), workers);
        sum.addScaled(1, kinetic(system.basis(), workers));
        return sum;
    }

    /** Tells whether any integral between the functions of two atoms survives screening. */
    public static boolean meet(Basis basis, int first, int second) {
        double distance = basis.centres().get(first).distance(basis.centres().get(second));
        AtomBasis a = basis.perAtom().get(first);
        AtomBasis b = basis.perAtom().get(second);
        return !PrimitivePair.negligible(
                leastExponent(a), leastExponent(b), distance * distance, highestL(a) + highestL(b));
    }

    private static double leastExponent(AtomBasis basis) {
        return basis.shells().stream().mapToDouble(Shell::leastExponent).min().orElse(Double.MAX_VALUE);
    }

    private static int highestL(AtomBasis basis) {
        return basis.shells().stream().mapToInt(Shell::l).max().orElse(0);
    }
}
