package org.relmp2.formats.basis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Shell;

/**
 * The AutoAux rules of Stoychev, Auer and Neese, in the form that the Basis Set Exchange applies: for each angular
 * momentum, an even-tempered series spans the exponents of the products of orbital functions.
 */
final class AutoAux {
    /** The highest angular momentum of a fitting function. */
    static final int HIGHEST_L = 6;

    private static final double FINE_STEP = 1.8;
    private static final double[] COARSE_STEP = {1.8, 2.0, 2.2, 2.2, 2.2, 2.3, 3.0};
    private static final double[] CORE_REACH = {20, 7, 4, 4, 3.5, 2.5, 2};

    /** Exponents are rounded as in the files of the Basis Set Exchange, so that both give one energy. */
    private static final MathContext DIGITS = new MathContext(7);

    /** A series that meets its end exactly, as for one primitive, takes one more step whatever the rounding. */
    private static final double TIE = 1e-12;

    /** The least and largest exponent of some functions, and their largest effective exponent. */
    private record Span(double least, double largest, double effective) {
        Span union(Span other) {
            return new Span(
                    Math.min(least, other.least),
                    Math.max(largest, other.largest),
                    Math.max(effective, other.effective));
        }

        /** Exponents add in a product of Gaussians. */
        Span times(Span other) {
            return new Span(least + other.least, largest + other.largest, effective + other.effective);
        }
    }

    private final Map<Integer, Span> products = new TreeMap<>();
    private final int occupiedL;
    private final int highestL;

    AutoAux(List<Shell> orbital, Element element) {
        Map<Integer, Span> spans = new TreeMap<>();
        orbital.forEach(shell -> spans.merge(shell.l(), span(shell), Span::union));
        spans.forEach((la, a) -> spans.forEach((lb, b) -> {
            for (int l = Math.abs(la - lb); l <= la + lb; l++) {
                products.merge(l, a.times(b), Span::union);
            }
        }));
        int z = element.number();
        int orbitalL = orbital.stream().mapToInt(Shell::l).max().orElse(0);
        occupiedL = z <= 2 ? 0 : z <= 20 ? 1 : z <= 56 ? 2 : 3;
        highestL = Math.min(HIGHEST_L, Math.max(2 * occupiedL, orbitalL + (z <= 18 ? 1 : 2)));
    }

    /** Returns the fitting shells, by rising angular momentum and falling exponent. */
    List<Shell> shells() {
        return products.entrySet().stream()
                .filter(product -> product.getKey() <= highestL)
                .flatMap(product -> series(product.getKey(), product.getValue()).stream())
                .toList();
    }

    private List<Shell> series(int l, Span span) {
        // Products of two occupied shells need finer steps, and must reach further into the core.
        boolean occupied = l <= 2 * occupiedL;
        double end = occupied ? Math.min(CORE_REACH[l] * span.effective(), span.largest()) : span.effective();
        double step = occupied ? FINE_STEP : COARSE_STEP[l];
        List<Shell> series = new ArrayList<>();
        for (double exponent = span.least(); ; exponent *= step) {
            series.add(Shell.primitive(l, new BigDecimal(exponent, DIGITS).doubleValue()));
            if (exponent > end * (1 + TIE)) {
                return series.reversed();
            }
        }
    }

    private static Span span(Shell shell) {
        var exponents = IntStream.range(0, shell.primitives())
                .mapToDouble(shell::exponent)
                .summaryStatistics();
        double effective = IntStream.range(0, shell.contractions())
                .mapToDouble(c -> effectiveExponent(shell, c))
                .max()
                .orElseThrow();
        return new Span(exponents.getMin(), exponents.getMax(), effective);
    }

    /**
     * Returns 2k² / π⟨r⟩² with k = 2^(2l+1) (l+1)!² / (2l+2)!, the exponent of the one Gaussian that has the
     * contraction's ⟨r⟩. The factors in l cancel against those of ⟨r⟩.
     */
    private static double effectiveExponent(Shell shell, int contraction) {
        double radius = 0;
        for (int p = 0; p < shell.primitives(); p++) {
            for (int q = 0; q < shell.primitives(); q++) {
                double geometric = Math.sqrt(shell.exponent(p) * shell.exponent(q));
                double arithmetic = (shell.exponent(p) + shell.exponent(q)) / 2;
                radius += shell.coefficient(contraction, p)
                        * shell.coefficient(contraction, q)
                        * Math.pow(geometric / arithmetic, shell.l() + 2)
                        / Math.sqrt(geometric);
            }
        }
        return 1 / (radius * radius);
    }
}
