package org.relmp2.formats.binary;

import static org.relmp2.formats.binary.PlainCodecs.EIGENSYSTEM;
import static org.relmp2.formats.binary.PlainCodecs.MATRIX;
import static org.relmp2.formats.binary.PlainCodecs.TEXT;
import static org.relmp2.formats.binary.SystemCodecs.SYSTEM;

import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.CheckpointStore;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.Reference;
import org.relmp2.api.spi.ScfIteration;

/** Codecs of what the steps of a calculation hand to each other. */
public final class ProblemCodecs {
    /** The list of names, each with its text. */
    public static final Codec<Settings> SETTINGS = new Codec<Settings.Entry>(
                    (out, entry) -> {
                        TEXT.write(out, entry.name());
                        TEXT.write(out, entry.text());
                    },
                    in -> new Settings.Entry(TEXT.read(in), TEXT.read(in)))
            .list()
            .as(Settings::new, Settings::entries);

    /** The system, the overlap matrix, and the occupied and virtual orbitals. */
    public static final Codec<Mp2Problem> MP2_PROBLEM = new Codec<>(
            (out, problem) -> {
                SYSTEM.write(out, problem.system());
                MATRIX.write(out, problem.overlap());
                EIGENSYSTEM.write(out, problem.occupied());
                EIGENSYSTEM.write(out, problem.virtual());
            },
            in -> new Mp2Problem(SYSTEM.read(in), MATRIX.read(in), EIGENSYSTEM.read(in), EIGENSYSTEM.read(in)));

    private static final Codec<SpinBlocks> BLOCKS = PlainCodecs.Q_MATRIX.list().as(SpinBlocks::new, SpinBlocks::blocks);

    /** The name of the pairing, and the blocks of the orbitals and of their potential. */
    public static final Codec<CheckpointStore.FockBuild> FOCK_BUILD = new Codec<>(
            (out, build) -> {
                TEXT.write(out, build.pairing().name());
                BLOCKS.write(out, build.orbitals());
                BLOCKS.write(out, build.potential());
            },
            in -> new CheckpointStore.FockBuild(Pairing.valueOf(TEXT.read(in)), BLOCKS.read(in), BLOCKS.read(in)));

    private static final Codec<ScfIteration> ITERATION = new Codec<>(
            (out, iteration) -> {
                out.writeInt(iteration.number());
                out.writeDouble(iteration.energy());
                out.writeDouble(iteration.gradient());
                out.writeDouble(iteration.seconds());
            },
            in -> new ScfIteration(in.readInt(), in.readDouble(), in.readDouble(), in.readDouble()));

    private ProblemCodecs() {}

    /** Returns the codec of a known system's references: overlap matrix, orbitals, energy and iterations. */
    public static Codec<Reference> reference(MolecularSystem system) {
        return new Codec<>(
                (out, reference) -> {
                    MATRIX.write(out, reference.overlap());
                    EIGENSYSTEM.write(out, reference.orbitals());
                    out.writeDouble(reference.energy());
                    ITERATION.list().write(out, reference.iterations());
                },
                in -> new Reference(
                        system,
                        MATRIX.read(in),
                        EIGENSYSTEM.read(in),
                        in.readDouble(),
                        ITERATION.list().read(in)));
    }
}
