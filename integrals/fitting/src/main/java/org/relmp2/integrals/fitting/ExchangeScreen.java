package org.relmp2.integrals.fitting;

import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.integrals.fitting.ExchangeOrbital.Column;
import org.relmp2.integrals.fitting.ExchangeOrbital.Term;
import org.relmp2.orbitals.local.LowdinBasis;
import org.relmp2.orbitals.local.Populations;
import org.relmp2.sparse.maps.IndexSet;

/** Finds what matters of each local orbital in the exchange: the sites of its fit, its parts, and the shells they reach. */
final class ExchangeScreen {
    /** However small a spinor's other parts are, their terms are fitted on the sites where it has this amplitude. */
    private static final double LOOSEST_SITE = 3e-2;

    private final WeightedPairs pairs;
    private final LowdinBasis lowdin;
    private final FittingSites sites;
    private final Workers workers;

    /** A part of one orbital, as coefficients of the basis functions and in the Löwdin basis. */
    private record Part(int index, Matrix coefficients, Matrix orthogonal, double norm) {}

    ExchangeScreen(WeightedPairs pairs, LowdinBasis lowdin, FittingSites sites, Workers workers) {
        this.pairs = pairs;
        this.lowdin = lowdin;
        this.sites = sites;
        this.workers = workers;
    }

    /** Screens the factors of all blocks. The fit follows R. */
    List<ExchangeOrbital> of(Pass.Exchange sum) {
        return IntStream.range(0, sum.right().count())
                .mapToObj(s ->
                        of(s, sum.left().map(left -> left.get(s)), sum.right().get(s), sum.cutoffs()))
                .flatMap(List::stream)
                .toList();
    }

    private List<ExchangeOrbital> of(int block, Optional<QMatrix> left, QMatrix right, ExchangeCutoffs cutoffs) {
        IntFunction<List<Part>> rights = parts(right);
        Optional<IntFunction<List<Part>>> lefts = left.map(this::parts);
        List<List<ExchangeOrbital>> all = new ArrayList<>(Collections.nCopies(right.columns(), List.of()));
        workers.forEach(
                all.size(),
                (i, _) -> all.set(
                        i,
                        lefts.map(l -> List.of(change(l.apply(i), rights.apply(i), cutoffs)))
                                .orElseGet(() -> square(rights.apply(i), cutoffs))));
        return all.stream()
                .flatMap(List::stream)
                .filter(o -> !o.terms().isEmpty())
                .map(o -> new ExchangeOrbital(block, o.sites(), o.columns(), o.terms()))
                .toList();
    }

    private IntFunction<List<Part>> parts(QMatrix factor) {
        QMatrix orthogonal = lowdin.fromFunctions(factor);
        return i -> IntStream.range(0, factor.partCount())
                .mapToObj(q -> {
                    Matrix own = orthogonal.part(q).columnRange(i, 1);
                    return new Part(q, factor.part(q).columnRange(i, 1), own, own.norm());
                })
                .toList();
    }

    private ExchangeOrbital change(List<Part> left, List<Part> right, ExchangeCutoffs cutoffs) {
        List<Term> terms = IntStream.range(0, left.size() * right.size())
                .mapToObj(k -> new Term(right.size() + k / right.size(), k % right.size()))
                .toList();
        return screen(
                fit(right, cutoffs.site()),
                Stream.concat(right.stream(), left.stream()).toList(),
                terms,
                cutoffs);
    }

    /** In a wide fit, only the square of a spinor's largest part needs all sites. The other terms get their own. */
    private List<ExchangeOrbital> square(List<Part> parts, ExchangeCutoffs cutoffs) {
        List<Term> terms = new ArrayList<>();
        IntStream.range(0, parts.size())
                .forEach(l -> IntStream.rangeClosed(0, l).forEach(r -> terms.add(new Term(l, r))));
        Part largest = Collections.max(parts, Comparator.comparingDouble(Part::norm));
        List<Part> others =
                parts.stream().filter(part -> part.index != largest.index).toList();
        double small = Math.sqrt(
                others.stream().mapToDouble(part -> part.norm * part.norm).sum());
        IndexSet wide = fit(parts, cutoffs.site());
        IndexSet narrow = small == 0
                ? wide
                : fit(others, cutoffs.site()).union(fit(parts, Math.min(LOOSEST_SITE, cutoffs.site() / small)));
        if (4 * narrow.size() >= 3 * wide.size()) {
            return List.of(screen(wide, parts, terms, cutoffs));
        }
        Term main = new Term(largest.index, largest.index);
        terms.remove(main);
        return List.of(screen(wide, parts, List.of(main), cutoffs), screen(narrow, parts, terms, cutoffs));
    }

    /** Returns the sites where some parts have an amplitude, and at least that with the largest. */
    private IndexSet fit(List<Part> parts, double amplitude) {
        Blocking atoms = lowdin.atoms();
        double[] bySite = sites.atoms().stream()
                .mapToDouble(site -> site.stream()
                        .filter(atom -> atom < atoms.count())
                        .mapToDouble(atom -> parts.stream()
                                .map(part -> part.orthogonal.rowRange(atoms.start(atom), atoms.size(atom)))
                                .mapToDouble(own -> own.dot(own))
                                .sum())
                        .sum())
                .toArray();
        double least =
                Math.min(amplitude * amplitude, Arrays.stream(bySite).max().orElse(0));
        return IndexSet.where(bySite.length, site -> bySite[site] >= least);
    }

    /** A column counts as much as its largest partner. A square meets the whole density, and counts in full. */
    private ExchangeOrbital screen(IndexSet fit, List<Part> parts, List<Term> candidates, ExchangeCutoffs cutoffs) {
        double[] weights = new double[parts.size()];
        List<Term> terms = new ArrayList<>();
        for (Term term : candidates) {
            boolean square = term.left() == term.right();
            double left = parts.get(term.left()).norm;
            double right = parts.get(term.right()).norm;
            if (square || left * right > cutoffs.term()) {
                terms.add(term);
                weights[term.left()] = Math.max(weights[term.left()], square ? 1 : right);
                weights[term.right()] = Math.max(weights[term.right()], square ? 1 : left);
            }
        }
        List<Column> columns = IntStream.range(0, parts.size())
                .mapToObj(k -> column(parts.get(k), weights[k], cutoffs))
                .toList();
        terms.removeIf(term ->
                columns.get(term.left()).isEmpty() || columns.get(term.right()).isEmpty());
        return new ExchangeOrbital(0, fit, columns, terms);
    }

    private Column column(Part part, double weight, ExchangeCutoffs cutoffs) {
        if (weight == 0) {
            return new Column(part.index, new double[0], IndexSet.EMPTY, IndexSet.EMPTY, IndexSet.EMPTY);
        }
        double[] coefficients = new double[part.coefficients.rows()];
        part.coefficients.read(0, 0, coefficients, 0, coefficients.length);
        // The tails of the coefficients mostly cancel. Only a full build takes them at face value.
        double[] amplitudes = Populations.amplitudes(
                        QMatrix.of(cutoffs.single() ? part.orthogonal : part.coefficients), pairs.shells())
                .segment()
                .toArray(ValueLayout.JAVA_DOUBLE);
        Arrays.setAll(amplitudes, shell -> weight * amplitudes[shell]);
        double[] products = pairs.products(amplitudes, cutoffs.reach());
        IndexSet reach = IndexSet.where(products.length, shell -> products[shell] > cutoffs.reach());
        IndexSet near = reach.filter(shell -> products[shell] >= cutoffs.precise() * pairs.weightOf(shell));
        IndexSet faint = reach.filter(shell -> products[shell] < cutoffs.faint() * pairs.weightOf(shell));
        return new Column(part.index, coefficients, near, reach.without(near), faint);
    }
}
