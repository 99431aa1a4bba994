package org.relmp2.api.chem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.linalg.Blocking;

/** Shells placed on the atoms of a molecule. Functions run by atom, then by shell. */
public final class Basis {
    private final List<Position> centres;
    private final List<AtomBasis> perAtom;
    private final List<Shell> shells;
    private final int[] atomOfShell;
    private final Blocking functionsByShell;
    private final Blocking functionsByAtom;
    private final Blocking shellsByAtom;

    /** Places one basis on each centre. */
    public Basis(List<Position> centres, List<AtomBasis> perAtom) {
        if (centres.size() != perAtom.size()) {
            throw new IllegalArgumentException("each centre needs one basis");
        }
        this.centres = List.copyOf(centres);
        this.perAtom = List.copyOf(perAtom);
        shells = perAtom.stream().flatMap(b -> b.shells().stream()).toList();
        atomOfShell = IntStream.range(0, perAtom.size())
                .flatMap(a -> perAtom.get(a).shells().stream().mapToInt(_ -> a))
                .toArray();
        functionsByShell =
                Blocking.ofSizes(shells.stream().mapToInt(Shell::size).toArray());
        shellsByAtom = Blocking.ofSizes(
                perAtom.stream().mapToInt(b -> b.shells().size()).toArray());
        functionsByAtom = Blocking.ofSizes(perAtom.stream()
                .mapToInt(b -> b.shells().stream().mapToInt(Shell::size).sum())
                .toArray());
    }

    /** Places on each atom the basis of its element, asking once for each element. */
    public static Basis of(Molecule molecule, Function<Element, AtomBasis> byElement) {
        Map<Element, AtomBasis> known = new HashMap<>();
        return new Basis(
                molecule.atoms().stream().map(Atom::position).toList(),
                molecule.atoms().stream()
                        .map(a -> known.computeIfAbsent(a.element(), byElement))
                        .toList());
    }

    /** Returns the number of functions. */
    public int size() {
        return functionsByShell.total();
    }

    /** Returns the position of each atom. */
    public List<Position> centres() {
        return centres;
    }

    /** Returns the basis of each atom. */
    public List<AtomBasis> perAtom() {
        return perAtom;
    }

    /** Returns all shells in order. */
    public List<Shell> shells() {
        return shells;
    }

    /** Returns the atom that carries a shell. */
    public int atomOf(int shell) {
        return atomOfShell[shell];
    }

    /** Returns the position of a shell. */
    public Position centreOf(int shell) {
        return centres.get(atomOfShell[shell]);
    }

    /** Returns the functions, cut into shells. */
    public Blocking functionsByShell() {
        return functionsByShell;
    }

    /** Returns the functions, cut into atoms. */
    public Blocking functionsByAtom() {
        return functionsByAtom;
    }

    /** Returns the shells, cut into atoms. */
    public Blocking shellsByAtom() {
        return shellsByAtom;
    }

    /** Returns the basis of these atoms, in this order. */
    public Basis select(int... atoms) {
        return new Basis(
                Arrays.stream(atoms).mapToObj(centres::get).toList(),
                Arrays.stream(atoms).mapToObj(perAtom::get).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Basis b && centres.equals(b.centres) && perAtom.equals(b.perAtom);
    }

    @Override
    public int hashCode() {
        return Objects.hash(centres, perAtom);
    }
}
