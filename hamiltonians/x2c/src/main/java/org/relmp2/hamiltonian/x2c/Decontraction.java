package org.relmp2.hamiltonian.x2c;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;

/**
 * An atom's basis as primitives, with each exponent once.
 *
 * @param primitives a shell for each primitive
 * @param coefficients the original functions, as columns over the primitive ones
 */
record Decontraction(AtomBasis primitives, Matrix coefficients) {
    private record Primitive(int l, boolean cartesian, double exponent) {
        static Primitive of(Shell shell, int index) {
            return new Primitive(shell.l(), shell.cartesian(), shell.exponent(index));
        }

        Shell shell() {
            return cartesian ? Shell.primitive(l, exponent).asCartesian() : Shell.primitive(l, exponent);
        }
    }

    static Decontraction of(AtomBasis basis) {
        Map<Primitive, Integer> firstRows = new LinkedHashMap<>();
        int rows = 0;
        for (Shell shell : basis.shells()) {
            for (int p = 0; p < shell.primitives(); p++) {
                if (firstRows.putIfAbsent(Primitive.of(shell, p), rows) == null) {
                    rows += shell.components();
                }
            }
        }
        Matrix coefficients =
                Matrix.zeros(rows, basis.shells().stream().mapToInt(Shell::size).sum());
        int column = 0;
        for (Shell shell : basis.shells()) {
            for (int p = 0; p < shell.primitives(); p++) {
                int row = Objects.requireNonNull(firstRows.get(Primitive.of(shell, p)));
                for (int k = 0; k < shell.size(); k++) {
                    coefficients.add(
                            row + k % shell.components(), column + k, shell.coefficient(k / shell.components(), p));
                }
            }
            column += shell.size();
        }
        List<Shell> shells = firstRows.keySet().stream().map(Primitive::shell).toList();
        return new Decontraction(new AtomBasis("unc-" + basis.name(), shells), coefficients);
    }
}
