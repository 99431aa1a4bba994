package org.relmp2.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Shell;

/** A basis set as JSON: one member for each element. Coefficients multiply normalised primitives. */
record BasisJson(Map<Element, AtomBasis> sets) implements Action.JsonValue {
    @Override
    public void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Map.Entry<Element, AtomBasis> entry : sets.entrySet()) {
            AtomBasis basis = entry.getValue();
            json.writeObjectFieldStart(entry.getKey().symbol());
            json.writeStringField("name", basis.name());
            json.writeNumberField(
                    "functions", basis.shells().stream().mapToInt(Shell::size).sum());
            json.writeNumberField(
                    "ecp_electrons", basis.ecp().map(Ecp::coreElectrons).orElse(0));
            json.writeBooleanField(
                    "ecp_spin_orbit", basis.ecp().filter(Ecp::hasSpinOrbit).isPresent());
            json.writeArrayFieldStart("shells");
            for (Shell shell : basis.shells()) {
                write(shell, json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void write(Shell shell, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeNumberField("l", shell.l());
        json.writeFieldName("exponents");
        writeByPrimitive(shell, shell::exponent, json);
        json.writeArrayFieldStart("coefficients");
        for (int c = 0; c < shell.contractions(); c++) {
            int contraction = c;
            writeByPrimitive(shell, p -> shell.coefficient(contraction, p), json);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeByPrimitive(Shell shell, IntToDoubleFunction value, JsonGenerator json)
            throws IOException {
        json.writeArray(
                IntStream.range(0, shell.primitives()).mapToDouble(value).toArray(), 0, shell.primitives());
    }
}
