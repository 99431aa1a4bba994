package org.relmp2.formats.binary;

import static org.relmp2.formats.binary.PlainCodecs.REALS;
import static org.relmp2.formats.binary.PlainCodecs.TEXT;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;

/** Codecs of molecules and basis sets. */
public final class SystemCodecs {
    private static final Codec<Position> POSITION =
            REALS.as(r -> new Position(r[0], r[1], r[2]), p -> new double[] {p.x(), p.y(), p.z()});

    private static final Codec<Atom> ATOM = new Codec<>(
            (out, atom) -> {
                out.writeInt(atom.element().number());
                POSITION.write(out, atom.position());
                out.writeBoolean(atom.ghost());
            },
            in -> new Atom(new Element(in.readInt()), POSITION.read(in), in.readBoolean()));

    private static final Codec<Molecule> MOLECULE = new Codec<>(
            (out, molecule) -> {
                ATOM.list().write(out, molecule.atoms());
                out.writeInt(molecule.charge());
                TEXT.write(out, molecule.title());
            },
            in -> new Molecule(ATOM.list().read(in), in.readInt(), TEXT.read(in)));

    private static final Codec<Shell> SHELL = new Codec<>(SystemCodecs::writeShell, SystemCodecs::readShell);

    private static final Codec<List<Ecp.Term>> TERMS = new Codec<Ecp.Term>(
                    (out, term) -> {
                        out.writeInt(term.power());
                        out.writeDouble(term.exponent());
                        out.writeDouble(term.coefficient());
                    },
                    in -> new Ecp.Term(in.readInt(), in.readDouble(), in.readDouble()))
            .list();

    private static final Codec<Ecp> ECP = new Codec<>(
            (out, ecp) -> {
                out.writeInt(ecp.coreElectrons());
                TERMS.write(out, ecp.local());
                TERMS.list().write(out, ecp.projected());
                TERMS.list().write(out, ecp.spinOrbit());
            },
            in -> new Ecp(
                    in.readInt(),
                    TERMS.read(in),
                    TERMS.list().read(in),
                    TERMS.list().read(in)));

    private static final Codec<AtomBasis> ATOM_BASIS = new Codec<>(
            (out, set) -> {
                TEXT.write(out, set.name());
                SHELL.list().write(out, set.shells());
                ECP.optional().write(out, set.ecp());
                TEXT.write(out, set.purpose().name());
            },
            in -> new AtomBasis(
                    TEXT.read(in),
                    SHELL.list().read(in),
                    ECP.optional().read(in),
                    AtomBasis.Purpose.valueOf(TEXT.read(in))));

    private static final Codec<Basis> BASIS = new Codec<>(SystemCodecs::writeBasis, SystemCodecs::readBasis);

    /** The molecule, its orbital basis, and the optional fitting sets of the SCF and of MP2. */
    public static final Codec<MolecularSystem> SYSTEM = new Codec<>(
            (out, system) -> {
                MOLECULE.write(out, system.molecule());
                BASIS.write(out, system.basis());
                BASIS.optional().write(out, system.jkBasis());
                BASIS.optional().write(out, system.auxBasis());
            },
            in -> new MolecularSystem(
                    MOLECULE.read(in),
                    BASIS.read(in),
                    BASIS.optional().read(in),
                    BASIS.optional().read(in)));

    private SystemCodecs() {}

    private static void writeShell(DataOutputStream out, Shell shell) throws IOException {
        out.writeInt(shell.l());
        out.writeBoolean(shell.cartesian());
        REALS.write(
                out,
                IntStream.range(0, shell.primitives())
                        .mapToDouble(shell::exponent)
                        .toArray());
        REALS.list()
                .write(
                        out,
                        IntStream.range(0, shell.contractions())
                                .mapToObj(c -> IntStream.range(0, shell.primitives())
                                        .mapToDouble(p -> shell.coefficient(c, p))
                                        .toArray())
                                .toList());
    }

    private static Shell readShell(DataInputStream in) throws IOException {
        int l = in.readInt();
        boolean cartesian = in.readBoolean();
        Shell shell = Shell.of(l, REALS.read(in), REALS.list().read(in).toArray(double[][]::new));
        return cartesian ? shell.asCartesian() : shell;
    }

    /** Writes the centres, each distinct set once, and then the number of each centre's set. */
    private static void writeBasis(DataOutputStream out, Basis basis) throws IOException {
        List<AtomBasis> distinct = basis.perAtom().stream().distinct().toList();
        POSITION.list().write(out, basis.centres());
        ATOM_BASIS.list().write(out, distinct);
        for (AtomBasis set : basis.perAtom()) {
            out.writeInt(distinct.indexOf(set));
        }
    }

    private static Basis readBasis(DataInputStream in) throws IOException {
        List<Position> centres = POSITION.list().read(in);
        List<AtomBasis> distinct = ATOM_BASIS.list().read(in);
        List<AtomBasis> perAtom = new ArrayList<>();
        while (perAtom.size() < centres.size()) {
            perAtom.add(distinct.get(in.readInt()));
        }
        return new Basis(centres, perAtom);
    }
}
