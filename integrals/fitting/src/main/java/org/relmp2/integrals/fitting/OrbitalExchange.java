package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Op;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.sparse.maps.IndexSet;

/** Fits the products of one orbital after another, and multiplies them to its exchange. It is for one thread. */
final class OrbitalExchange implements PerWorker.Scratch {
    /** The columns of one product in a strip's square, of which only the lower part is needed. */
    private static final int PANEL = 160;

    /** Fitted products B in single precision, and as they were given. */
    private record Fitted(int column, IndexSet functions, MixedMatrix rounded, MixedMatrix given) {}

    private final Blocking shells;
    private final Algebra algebra;
    private final Runnable afterOrbital;
    private final Buffer fitted = new Buffer();
    private final Buffer block = new Buffer();

    OrbitalExchange(Blocking shells, Algebra algebra, Runnable afterOrbital) {
        this.afterOrbital = afterOrbital;
        this.shells = shells;
        this.algebra = algebra;
    }

    /** Adds an orbital whose strips in double precision are fitted already. The inverse serves the others. */
    void add(OrbitalProducts products, FitInverse inverse, List<ExchangeMatrix> sums) {
        ExchangeMatrix sum = sums.get(products.orbital().block());
        IndexSet narrower = narrowerSide(products);
        List<Fitted> strips = narrower.isEmpty() ? fit(products, inverse) : fitOneSide(products, narrower, inverse);
        for (ExchangeOrbital.Term term : products.orbital().terms()) {
            int q = products.orbital().columns().get(term.left()).part();
            int r = products.orbital().columns().get(term.right()).part();
            for (int a = 0; a < strips.size(); a++) {
                for (int b = 0; b <= a && strips.get(a).column == term.left(); b++) {
                    if (a == b && term.left() == term.right()) {
                        addSquare(strips.get(a), q, sum);
                    } else if (strips.get(b).column == term.right()) {
                        addProduct(1, strips.get(a), q, strips.get(b), r, sum);
                    }
                }
            }
        }
        afterOrbital.run();
    }

    @Override
    public void close() {
        fitted.close();
        block.close();
    }

    /** Returns the columns of the side with fewer products, if no column stands on both and all are in single precision. */
    private static IndexSet narrowerSide(OrbitalProducts products) {
        List<ExchangeOrbital.Term> terms = products.orbital().terms();
        IndexSet left = IndexSet.of(terms.stream().mapToInt(ExchangeOrbital.Term::left));
        IndexSet right = IndexSet.of(terms.stream().mapToInt(ExchangeOrbital.Term::right));
        if (left.stream().anyMatch(right::contains)
                || products.strips().stream().anyMatch(strip -> !strip.values().single())) {
            return IndexSet.EMPTY;
        }
        return products.width(left) < products.width(right) ? left : right;
    }

    /** T_l M T_rᵀ needs M = G Gᵀ on one side alone. Its weights overwrite its products. */
    private List<Fitted> fitOneSide(OrbitalProducts products, IndexSet side, FitInverse inverse) {
        List<Fitted> all = new ArrayList<>();
        for (OrbitalProducts.Strip strip : products.strips()) {
            MixedMatrix values = strip.values();
            if (side.contains(strip.column())) {
                MixedMatrix half = MixedMatrix.in(fitted, values.rows(), values.columns(), true);
                inverse.apply(values, half, algebra);
                inverse.applyTransposed(half, values, algebra);
            }
            all.add(new Fitted(strip.column(), strip.shells().expand(shells), values, values));
        }
        return all;
    }

    private List<Fitted> fit(OrbitalProducts products, FitInverse inverse) {
        Blocking widths = Blocking.ofSizes(
                products.strips().stream().mapToInt(s -> s.values().columns()).toArray());
        MixedMatrix room = MixedMatrix.in(fitted, products.domain().size(), widths.total(), true);
        List<Fitted> all = new ArrayList<>();
        for (OrbitalProducts.Strip strip : products.strips()) {
            MixedMatrix rounded = room.columnRange(widths.start(all.size()), widths.size(all.size()));
            boolean single = strip.values().single();
            if (single) {
                inverse.apply(strip.values(), rounded, algebra);
            } else {
                rounded.assign(strip.values());
            }
            all.add(new Fitted(
                    strip.column(), strip.shells().expand(shells), rounded, single ? rounded : strip.values()));
        }
        return all;
    }

    private void addSquare(Fitted strip, int part, ExchangeMatrix sum) {
        Blocking panels = Blocking.even(strip.functions.size(), PANEL);
        for (int p = 0; p < panels.count(); p++) {
            Fitted panel = columns(strip, panels.start(p), panels.end(p));
            addProduct(0.5, panel, part, panel, part, sum);
            if (p + 1 < panels.count()) {
                addProduct(1, columns(strip, panels.end(p), panels.total()), part, panel, part, sum);
            }
        }
    }

    private void addProduct(double factor, Fitted left, int q, Fitted right, int r, ExchangeMatrix sum) {
        boolean single = left.given.single() || right.given.single();
        MixedMatrix product = MixedMatrix.in(block, left.functions.size(), right.functions.size(), single);
        product.multiply(
                algebra,
                Op.ADJOINT,
                single ? left.rounded : left.given,
                Op.PLAIN,
                single ? right.rounded : right.given,
                0);
        sum.add(factor, product, q, left.functions, r, right.functions);
    }

    private static Fitted columns(Fitted strip, int first, int end) {
        return new Fitted(
                strip.column,
                IndexSet.of(IntStream.range(first, end).map(strip.functions::get)),
                strip.rounded.columnRange(first, end - first),
                strip.given.columnRange(first, end - first));
    }
}
