package org.relmp2.formats.molden.reader;

import java.util.List;
import java.util.Locale;
import org.relmp2.api.Context;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.Reference;
import org.relmp2.api.spi.ScfProblem;
import org.relmp2.quaternion.QAlgebra;

/** Proves by one Fock build that imported orbitals solve the Hartree-Fock equations of the chosen Hamiltonian. */
final class Verification {
    private static final double BUILD_ACCURACY = 1e-10;

    /** Fitting sets are made for the occupied orbitals, and shift the virtual energies this many times as much. */
    private static final double VIRTUAL_SLACK = 10;

    private final MoldenFile file;
    private final Context context;
    private final QAlgebra algebra;

    Verification(MoldenFile file, Context context) {
        this.file = file;
        this.context = context;
        algebra = new QAlgebra(context.algebra());
    }

    /** Returns the reference of orthonormal orbitals, made canonical within the occupied and the virtual space. */
    Reference verify(ScfProblem problem, Matrix overlap, QMatrix orbitals) {
        MolecularSystem system = problem.system();
        QMatrix occupied = orbitals.columnRange(0, file.occupied());
        QMatrix core = problem.hamiltonian().operator(system, context);
        QMatrix fock = core.copy();
        try (var _ = context.monitor().phase("fock", 0);
                FockBuilder builder = problem.integrals().fockBuilder(system, context)) {
            fock.addScaled(1, builder.potential(occupied, BUILD_ACCURACY));
        }
        QMatrix density = algebra.outer(occupied);
        double energy = density.dot(core) + density.dot(fock) + system.nuclearRepulsion();
        QMatrix transformed = algebra.congruence(orbitals, fock);
        check(transformed.part(0));
        return new Reference(system, overlap, canonical(orbitals, transformed), energy, List.of());
    }

    /** Errors count relative to energies and gaps above 1 Eh, where fitting errors grow and matter less. */
    private void check(Matrix fock) {
        int occupied = file.occupied();
        double levels = 0;
        double coupling = 0;
        for (int p = 0; p < fock.rows(); p++) {
            double stated = file.orbitals().get(p).energy();
            double scale = Math.max(1, Math.abs(stated)) * (p < occupied ? 1 : VIRTUAL_SLACK);
            levels = Math.max(levels, Math.abs(fock.get(p, p) - stated) / scale);
        }
        for (int i = 0; i < occupied; i++) {
            for (int a = occupied; a < fock.rows(); a++) {
                coupling = Math.max(coupling, Math.abs(fock.get(a, i)) / Math.max(1, fock.get(a, a) - fock.get(i, i)));
            }
        }
        String figures = String.format(
                Locale.ROOT,
                "one Fock build gives the orbital energies to %.1e and an occupied-virtual coupling of %.1e",
                levels,
                coupling);
        if (!(Math.max(levels, coupling) <= context.get(MoldenReference.TOLERANCE))) {
            throw file.error("these are not Hartree-Fock orbitals of the Hamiltonian '"
                    + context.get(Options.HAMILTONIAN) + "': " + figures + ", where "
                    + context.get(MoldenReference.TOLERANCE) + " is allowed. They may come from DFT, or from another"
                    + " Hamiltonian or ECP. Name the right ones, or start an SCF from the file with --set "
                    + MoldenReference.GUESS_ONLY.name() + "=true.");
        }
        context.monitor().info("The imported orbitals pass: " + figures + ".");
    }

    private Eigensystem canonical(QMatrix orbitals, QMatrix fock) {
        Blocking spaces = Blocking.ofSizes(file.occupied(), orbitals.columns() - file.occupied());
        QMatrix vectors = orbitals.copy();
        double[] energies = new double[orbitals.columns()];
        for (int s = 0; s < spaces.count(); s++) {
            int first = spaces.start(s);
            int size = spaces.size(s);
            Eigensystem levels = algebra.eigen(fock.block(first, first, size, size));
            vectors.part(0)
                    .columnRange(first, size)
                    .assign(algebra.product(orbitals.columnRange(first, size), levels.vectors())
                            .part(0));
            System.arraycopy(levels.values(), 0, energies, first, size);
        }
        int lumo = file.occupied();
        if (lumo > 0 && lumo < energies.length && energies[lumo] < energies[lumo - 1]) {
            throw file.error("an empty orbital lies below a filled one. Use the orbitals of the ground state.");
        }
        return new Eigensystem(energies, vectors);
    }
}
