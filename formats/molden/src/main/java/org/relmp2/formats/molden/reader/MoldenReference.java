package org.relmp2.formats.molden.reader;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Citation;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Reference;
import org.relmp2.api.spi.ReferenceSolver;
import org.relmp2.api.spi.ScfProblem;

/** Takes the molecule, the basis and the Hartree-Fock orbitals from another program's Molden file. */
@Component(service = ReferenceSolver.class)
@ServiceProvider(value = ReferenceSolver.class, resolution = Resolution.OPTIONAL)
public final class MoldenReference implements ReferenceSolver {
    static final Option<Double> TOLERANCE = new Option<>(
            "molden.tolerance",
            OptionType.real(1e-10, 0.1),
            2e-3,
            "How far imported orbital energies and occupied-virtual couplings may be off.");
    static final Option<Boolean> GUESS_ONLY = new Option<>(
            "molden.guess-only",
            OptionType.flag(),
            false,
            "Takes the file only as the start of an SCF, as spin-orbit runs always do.");

    /** Makes the provider. */
    public MoldenReference() {}

    @Override
    public String name() {
        return "molden";
    }

    @Override
    public String description() {
        return "Hartree-Fock orbitals from a Molden file, checked by one Fock build";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Options.ORBITALS, TOLERANCE, GUESS_ONLY);
    }

    @Override
    public List<Citation> citations() {
        return List.of(new Citation(
                "G. Schaftenaar and J. H. Noordik",
                "Molden: a pre- and post-processing program for molecular and electronic structures",
                "J. Comput.-Aided Mol. Des. 14, 123 (2000)",
                Optional.empty()));
    }

    @Override
    public Optional<MolecularSystem> ownSystem(Context context) {
        MoldenFile file = read(context);
        return Optional.of(ImportedSystem.of(file, Reading.of(file, context).basis(), context));
    }

    @Override
    public Reference solve(ScfProblem problem, Context context) {
        MoldenFile file = read(context);
        Reading reading = Reading.of(file, context);
        requireFit(file, reading.basis(), problem.system());
        context.monitor()
                .info("Orbitals: " + file.orbitals().size() + " from " + file.name() + ", with "
                        + reading.dialect().description());
        QMatrix orbitals = QMatrix.of(reading.orthonormalOrbitals(context.algebra()));
        if (!problem.hamiltonian().hasSpinOrbit() && !context.get(GUESS_ONLY)) {
            return new Verification(file, context).verify(problem, reading.overlap(), orbitals);
        }
        context.monitor().info("The imported orbitals are only the starting guess of the SCF.");
        Optional<QMatrix> guess = problem.guess().or(() -> Optional.of(orbitals.columnRange(0, file.occupied())));
        return context.provider(Service.REFERENCE, "hartree-fock")
                .solve(new ScfProblem(problem.system(), problem.hamiltonian(), problem.integrals(), guess), context);
    }

    private static MoldenFile read(Context context) {
        return MoldenParser.read(context.get(Options.ORBITALS)
                .orElseThrow(
                        () -> new BadInputException("The reference 'molden' needs a file; name it with --orbitals.")));
    }

    private static void requireFit(MoldenFile file, Basis own, MolecularSystem system) {
        if (!own.shells().equals(system.basis().shells())
                || !own.centres().equals(system.basis().centres())
                || system.electrons() != 2 * file.occupied()) {
            throw file.error("its orbitals belong to another geometry, basis or number of electrons than this"
                    + " calculation. Leave out --orbitals.");
        }
    }
}
