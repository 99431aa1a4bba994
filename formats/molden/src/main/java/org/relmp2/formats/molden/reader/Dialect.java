package org.relmp2.formats.molden.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.formats.molden.MoldenComponent;
import org.relmp2.formats.molden.reader.MoldenFile.Contraction;
import org.relmp2.formats.molden.reader.MoldenFile.Site;
import org.relmp2.gaussian.Harmonics;

/** The ways in which programs normalise the functions of a Molden file. Every contraction is normalised anew. */
enum Dialect {
    /** Normalised primitives, and each Cartesian component normalised by itself. */
    STANDARD("the standard normalisation"),
    /** The primitives' norms are in the coefficients, and the harmonics with |m| of 3 and 4 have the other sign. */
    ORCA("ORCA's normalisation and signs"),
    /** The primitives' norms are in the coefficients. */
    PLAIN_PRIMITIVES("unnormalised primitives"),
    /** Each Cartesian component has the squared norm (2l − 1)!!. */
    TURBOMOLE("Turbomole's normalisation"),
    /** All Cartesian components share the factor that normalises x^l. */
    SHARED_NORM("one normalisation for each Cartesian shell"),
    /** As {@link #SHARED_NORM}, times the root of (2l − 1)!!, which normalises xy and xyz. */
    SCALED_SHARED_NORM("one normalisation for each Cartesian shell, that of xy or xyz");

    private final String description;

    Dialect(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    /** Returns an atom's shells. Neighbours that share their exponents become one general contraction. */
    List<Shell> shells(Site site, Set<Integer> spherical) {
        List<Shell> shells = new ArrayList<>();
        List<Contraction> all = site.contractions();
        int first = 0;
        for (int end = 1; end <= all.size(); end++) {
            Contraction head = all.get(first);
            if (end == all.size()
                    || all.get(end).l() != head.l()
                    || !all.get(end).exponents().equals(head.exponents())) {
                Shell shell = shell(all.subList(first, end), site);
                shells.add(spherical.contains(head.l()) ? shell : shell.asCartesian());
                first = end;
            }
        }
        return shells;
    }

    /** Returns the file's orbitals as coefficients of a basis made of {@link #shells}. */
    Matrix coefficients(MoldenFile file, Basis basis) {
        int[] rows = new int[basis.size()];
        double[] factors = new double[basis.size()];
        int function = 0;
        for (Shell shell : basis.shells()) {
            for (int c = 0; c < shell.contractions(); c++) {
                int start = function;
                for (MoldenComponent component : MoldenComponent.of(shell)) {
                    rows[function] = start + component.index();
                    factors[function++] = factor(shell, component);
                }
            }
        }
        Matrix coefficients = Matrix.zeros(basis.size(), file.orbitals().size());
        for (int p = 0; p < coefficients.columns(); p++) {
            Matrix written = file.orbitals().get(p).coefficients();
            for (int k = 0; k < written.rows(); k++) {
                coefficients.set(rows[k], p, factors[k] * written.get(k, 0));
            }
        }
        return coefficients;
    }

    /** Returns the file's function as a multiple of ours. */
    private double factor(Shell shell, MoldenComponent component) {
        if (!shell.cartesian()) {
            int order = Math.abs(component.index() - shell.l());
            return this == ORCA && (order == 3 || order == 4) ? -1 : 1;
        }
        return switch (this) {
            case STANDARD, ORCA, PLAIN_PRIMITIVES -> 1 / component.norm();
            case TURBOMOLE -> Math.sqrt(MoldenComponent.oddFactorial(shell.l())) / component.norm();
            case SHARED_NORM -> 1;
            case SCALED_SHARED_NORM -> Math.sqrt(MoldenComponent.oddFactorial(shell.l()));
        };
    }

    private Shell shell(List<Contraction> contractions, Site site) {
        Contraction head = contractions.getFirst();
        double[] exponents = head.exponents().stream().mapToDouble(x -> x).toArray();
        try {
            return Shell.of(
                    head.l(),
                    exponents,
                    contractions.stream().map(this::weights).toArray(double[][]::new));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(site.line().locate("a shell of this atom has no norm; check it in [GTO]."), e);
        }
    }

    private double[] weights(Contraction contraction) {
        boolean holdsNorms = this == ORCA || this == PLAIN_PRIMITIVES;
        return IntStream.range(0, contraction.exponents().size())
                .mapToDouble(p -> contraction.coefficients().get(p)
                        / (holdsNorms
                                ? Harmonics.primitiveNorm(
                                        contraction.l(), contraction.exponents().get(p))
                                : 1))
                .toArray();
    }
}
