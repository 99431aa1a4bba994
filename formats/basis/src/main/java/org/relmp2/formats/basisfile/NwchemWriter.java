package org.relmp2.formats.basisfile;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Shell;

/** Writes basis sets in the NWChem format, with enough digits that they read back equal. */
public final class NwchemWriter {
    private NwchemWriter() {}

    /** Returns one BASIS block for these elements, and an ECP and an SO block if any element needs them. */
    public static String text(Map<Element, AtomBasis> sets) {
        StringBuilder shells = new StringBuilder();
        StringBuilder scalar = new StringBuilder();
        StringBuilder spinOrbit = new StringBuilder();
        new TreeMap<>(sets).forEach((element, basis) -> {
            shells.append(
                    "#BASIS SET: " + element + " " + basis.name().replaceAll("\\R", " ") + " " + pattern(basis) + "\n");
            basis.shells().forEach(shell -> shell(element, shell, shells));
            basis.ecp().ifPresent(ecp -> {
                scalar.append(element + " nelec " + ecp.coreElectrons() + "\n");
                // Other programs need a local part, even if it is zero.
                part(element + " ul", ecp.local().isEmpty() ? List.of(new Ecp.Term(2, 1, 0)) : ecp.local(), scalar);
                parts(element, ecp.projected(), scalar);
                parts(element, ecp.spinOrbit(), spinOrbit);
            });
        });
        return block("BASIS \"ao basis\" SPHERICAL", shells) + block("ECP", scalar) + block("SO", spinOrbit);
    }

    /** Returns the primitives and contractions by angular momentum, as in {@code (9s,4p,1d) -> [3s,2p,1d]}. */
    public static String pattern(AtomBasis basis) {
        return "(" + counts(basis, Shell::primitives) + ") -> [" + counts(basis, Shell::contractions) + "]";
    }

    private static String counts(AtomBasis basis, Function<Shell, Integer> count) {
        Map<Integer, Integer> byL = new TreeMap<>();
        basis.shells().forEach(shell -> byL.merge(shell.l(), count.apply(shell), Integer::sum));
        return byL.entrySet().stream()
                .map(entry -> entry.getValue() + "" + Character.toLowerCase(AngularMomenta.letter(entry.getKey())))
                .collect(Collectors.joining(","));
    }

    private static String block(String heading, StringBuilder body) {
        return body.isEmpty() ? "" : heading + "\n" + body + "END\n";
    }

    private static void shell(Element element, Shell shell, StringBuilder out) {
        out.append(element + " " + AngularMomenta.letter(shell.l()) + "\n");
        for (int p = 0; p < shell.primitives(); p++) {
            out.append(column(shell.exponent(p), 16));
            for (int c = 0; c < shell.contractions(); c++) {
                out.append(column(shell.coefficient(c, p), 24));
            }
            out.append('\n');
        }
    }

    private static void parts(Element element, List<List<Ecp.Term>> byL, StringBuilder out) {
        for (int l = 0; l < byL.size(); l++) {
            part(element + " " + AngularMomenta.letter(l), byL.get(l), out);
        }
    }

    private static void part(String heading, List<Ecp.Term> terms, StringBuilder out) {
        if (!terms.isEmpty()) {
            out.append(heading + "\n");
            terms.forEach(t -> out.append(t.power() + column(t.exponent(), 16) + column(t.coefficient(), 16) + "\n"));
        }
    }

    private static String column(double value, int width) {
        String digits = Double.toString(value);
        return " ".repeat(Math.max(1, width - digits.length())) + digits;
    }
}
