package org.relmp2.formats.molecules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Monitor;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.formats.text.Line;
import org.relmp2.formats.text.Numbers;
import org.relmp2.formats.text.TextFile;

/** A molecule while it is being read. It holds the rules that are the same for every format. */
final class Draft {
    /** The most atoms of a molecule. */
    static final int MOST_ATOMS = 100_000;

    private static final double FARTHEST_BOHR = 1e6;
    private static final int HIGHEST_CHARGE = 1000;

    private record OpenShell(Line line, String statement) {}

    private final Monitor monitor;
    private final List<Atom> atoms = new ArrayList<>();
    private String title = "";
    private int charge;
    private @Nullable Line chargeLine;
    private @Nullable OpenShell openShell;

    Draft(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Returns the error for a periodic structure. */
    static BadInputException periodic(Line line, String mark) {
        return line.error(mark + " makes this a periodic structure, and relmp2 treats only molecules."
                + " If the atoms are one whole molecule in Cartesian coordinates, remove the cell.");
    }

    /** Refuses a stated number of atoms that is out of range. */
    static int checkedCount(int count, Line line) {
        if (count < 1 || count > MOST_ATOMS) {
            throw line.error(count + " atoms: a molecule must have from 1 up to the limit of " + MOST_ATOMS + ".");
        }
        return count;
    }

    void add(AtomLabel label, Position position, Line line) {
        checkedCount(atoms.size() + 1, line);
        if (!(position.distance(new Position(0, 0, 0)) <= FARTHEST_BOHR)) {
            throw line.error("this atom is more than a million bohr from the origin. Check its coordinates.");
        }
        atoms.add(new Atom(label.element(), position, label.ghost()));
    }

    List<Atom> atoms() {
        return Collections.unmodifiableList(atoms);
    }

    void title(String text) {
        title = text.replaceAll("\\p{Cc}", " ").strip();
    }

    /** Takes the total charge that a line states. */
    void charge(double stated, Line line) {
        if (Numbers.whole(stated).isEmpty() || Math.abs(stated) > HIGHEST_CHARGE) {
            throw line.error("the total charge " + stated + " is not a whole number up to " + HIGHEST_CHARGE + ".");
        }
        if (chargeLine != null && stated != charge) {
            throw line.error("the charge " + (int) stated + " contradicts the charge " + charge + " of line "
                    + chargeLine.number() + ". Keep the right one.");
        }
        charge = (int) stated;
        chargeLine = line;
    }

    /** Takes the spin multiplicity that a line states. */
    void multiplicity(double stated, Line line) {
        if (stated < 1 || Numbers.whole(stated).isEmpty()) {
            throw line.error("a multiplicity is a whole number from 1, and 1 for a closed shell.");
        }
        if (stated > 1) {
            openShell("multiplicity " + (int) stated, line);
        }
    }

    /** Takes the number of unpaired electrons that a line states. */
    void unpaired(int stated, Line line) {
        if (stated != 0) {
            openShell(stated + (stated == 1 ? " unpaired electron" : " unpaired electrons"), line);
        }
    }

    /** Notes an open shell. It is refused at the end, when the electrons can be counted. */
    void openShell(String statement, Line line) {
        if (openShell == null) {
            openShell = new OpenShell(line, statement);
        }
    }

    void info(Line line, String message) {
        monitor.info(line.locate(message));
    }

    void warn(Line line, String message) {
        monitor.warn(line.locate(message));
    }

    Molecule finish(TextFile file) {
        if (atoms.isEmpty()) {
            throw file.error("the file holds no atoms.");
        }
        Molecule molecule = new Molecule(atoms, charge, title);
        if (openShell != null) {
            throw openShell.line.error("the file states " + openShell.statement + " for " + molecule.electrons()
                    + " electrons. That is an open shell, and relmp2 treats only closed shells."
                    + " If the state is a closed-shell singlet, correct the file.");
        }
        if (chargeLine != null && charge != 0) {
            info(chargeLine, "the file states the charge " + charge + ".");
        }
        return molecule;
    }
}
