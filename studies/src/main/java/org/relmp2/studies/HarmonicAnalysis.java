package org.relmp2.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.relmp2.api.Result;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.OrbitalSpin;
import org.relmp2.structures.Convergence;
import org.relmp2.structures.Displacements;
import org.relmp2.structures.ForceField;
import org.relmp2.structures.Point;
import org.relmp2.structures.Vibrations;

/** Computes the frequencies and the thermochemistry at a point, and says what is wrong with it as a stationary one. */
record HarmonicAnalysis(CalculatedSurface surface, Thermal thermal, Algebra algebra) {
    /** How far a structure is moved along an imaginary mode, in bohr or radians. */
    private static final double AMPLITUDE = 0.25;

    /** An imaginary frequency below this, in cm⁻¹, may be only the error of the structure. */
    private static final double SMALL = 30;

    /** Analyses a point that should have so many imaginary modes. */
    Structure.Frequencies at(Point point, Result result, int expectedImaginary) {
        int before = surface.evaluations().size();
        ForceField field = new Displacements(point, kinds(point, result), algebra).on(surface);
        List<Evaluation> evaluations =
                surface.evaluations().stream().skip(before).toList();
        Vibrations vibrations = Vibrations.of(field, thermal.isotopes().massesOf(point.molecule()), algebra);
        GroundLevel level = thermal.level(result);
        List<Vibrations.Mode> imaginary = vibrations.imaginary();

        List<String> warnings = new ArrayList<>();
        if (vibrations.largestForce() > Convergence.NORMAL.force()) {
            warnings.add(
                    "The structure is not stationary: its largest force is "
                            + Figures.scientific(vibrations.largestForce())
                            + " Eh/bohr. Frequencies and free energies hold only at a stationary point of the same method; optimize it first.");
        }
        if (imaginary.size() != expectedImaginary) {
            warnings.add(aboutImaginary(imaginary, expectedImaginary));
        }
        long jumps = evaluations.stream().filter(Evaluation::jumped).count();
        if (jumps > 0) {
            warnings.add(
                    "The SCF jumped to another state in " + jumps
                            + " of the displacements, so the frequencies are not to be trusted. The state may be degenerate or unstable; try --stability follow.");
        }

        List<Molecule> displaced = new ArrayList<>();
        if (imaginary.size() > expectedImaginary) {
            displaced.add(vibrations.displacedAlong(imaginary.get(expectedImaginary), AMPLITUDE, algebra));
        } else if (!imaginary.isEmpty()) {
            displaced.add(vibrations.displacedAlong(imaginary.getFirst(), AMPLITUDE, algebra));
            displaced.add(vibrations.displacedAlong(imaginary.getFirst(), -AMPLITUDE, algebra));
        }
        return new Structure.Frequencies(
                thermal.of(vibrations, result),
                level,
                vibrations.descriptions(algebra),
                displaced,
                evaluations,
                warnings);
    }

    private static String aboutImaginary(List<Vibrations.Mode> imaginary, int expected) {
        String goal = expected == 0 ? "a minimum" : "a saddle point of first order";
        if (imaginary.isEmpty()) {
            return "No frequency is imaginary, so this is not " + goal + ".";
        }
        String values = imaginary.stream()
                .map(mode -> Figures.fixed(-mode.frequency(), 1) + "i")
                .collect(Collectors.joining(", "));
        return (imaginary.size() == 1
                        ? "One frequency is imaginary ("
                        : imaginary.size() + " frequencies are imaginary (")
                + values + " cm⁻¹), so this is not " + goal + ". The thermochemistry leaves such modes out."
                + (imaginary.getLast().frequency() > -SMALL
                        ? " One so small may vanish with --convergence tight."
                        : "");
    }

    /**
     * Ghosts do not move with the atoms. The spin of an open shell with spin-orbit coupling has a direction, and so has
     * a half-filled π shell of a linear molecule, though neither shows in the gradient.
     */
    private List<Element> kinds(Point point, Result result) {
        List<Atom> atoms = point.molecule().atoms();
        Eigensystem orbitals = result.reference().orbitals();
        boolean directed = atoms.size() > 2
                && !orbitals.paired()
                && (orbitals.spins().contains(OrbitalSpin.SPINOR) || Vibrations.isLinear(point.molecule(), algebra));
        return !thermal.usesSymmetry() || directed || atoms.stream().anyMatch(Atom::ghost)
                ? List.of()
                : atoms.stream().map(Atom::element).toList();
    }
}
