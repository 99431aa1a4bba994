package org.relmp2.formats.basisfile;

import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.Element;

/** Reads the JSON format of the Basis Set Exchange. */
final class JsonReader {
    private JsonReader() {}

    static void read(String name, String text, BasisFile file) {
        JsonValue.parse(name, text).member("elements").members().forEach((number, data) -> {
            Row key = new Row(name, data.row().line(), number);
            Element element = new Element(key.integer(0, 1, Element.all().size(), "an atomic number"));
            ElementDraft draft = file.draft(element, key);
            if (data.members().containsKey("electron_shells")) {
                data.member("electron_shells").list().forEach(shell -> shell(shell, draft));
            }
            if (data.members().containsKey("ecp_potentials") || data.members().containsKey("ecp_electrons")) {
                ecp(
                        data.member("ecp_potentials").list(),
                        draft.startEcp(data.member("ecp_electrons").row(), 0));
            }
        });
    }

    private static void shell(JsonValue shell, ElementDraft draft) {
        Row type = shell.member("function_type").row();
        if (!type.word(0).startsWith("gto")) {
            throw type.expected("Gaussian functions");
        }
        List<Integer> momenta = momenta(shell);
        double[] exponents = numbers(shell.member("exponents").list());
        JsonValue coefficients = shell.member("coefficients");
        double[][] columns = (momenta.size() > 1 ? coefficients.list(momenta.size()) : coefficients.list())
                .stream().map(column -> numbers(column.list(exponents.length))).toArray(double[][]::new);
        draft.addShell(momenta, exponents, columns, shell.row());
    }

    /** The potential with the highest angular momentum is the local part. */
    private static void ecp(List<JsonValue> potentials, EcpDraft ecp) {
        int local =
                potentials.stream().mapToInt(p -> momenta(p).getFirst()).max().orElseThrow();
        for (JsonValue potential : potentials) {
            Row type = potential.member("ecp_type").row();
            if (!type.word(0).equals("scalar_ecp")) {
                throw type.expected("scalar_ecp (spin-orbit terms go in the SO block of an NWChem file)");
            }
            int l = momenta(potential).getFirst();
            ecp.addScalar(l == local ? EcpDraft.LOCAL : l, terms(potential), potential.row());
        }
    }

    private static List<Ecp.Term> terms(JsonValue potential) {
        List<JsonValue> powers = potential.member("r_exponents").list();
        double[] exponents = numbers(potential.member("gaussian_exponents").list(powers.size()));
        double[] coefficients =
                numbers(potential.member("coefficients").list(1).getFirst().list(powers.size()));
        return IntStream.range(0, powers.size())
                .mapToObj(k -> new Ecp.Term(
                        powers.get(k).row().integer(0, 0, EcpDraft.HIGHEST_POWER, "the power of r"),
                        exponents[k],
                        coefficients[k]))
                .toList();
    }

    private static List<Integer> momenta(JsonValue owner) {
        return owner.member("angular_momentum").list().stream()
                .map(l -> l.row().integer(0, 0, AngularMomenta.HIGHEST, "an angular momentum"))
                .toList();
    }

    private static double[] numbers(List<JsonValue> values) {
        return values.stream().mapToDouble(JsonValue::number).toArray();
    }
}
