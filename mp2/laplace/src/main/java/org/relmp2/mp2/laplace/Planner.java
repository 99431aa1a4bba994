package org.relmp2.mp2.laplace;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.mp2.pairs.Domain;
import org.relmp2.mp2.pairs.Span;

/** Cuts an occupied factor into blocks, and finds from overlaps alone what each block reaches. */
final class Planner {
    private final Basis basis;
    private final ThreeIndexIntegrals integrals;
    private final Context context;
    private final Matrix shellBounds;
    /** The squared Schwarz bound of each pair of atoms, at most 1: how far a product carries a population. */
    private final Matrix coupling;

    Planner(Basis basis, ThreeIndexIntegrals integrals, Context context) {
        this.basis = basis;
        this.integrals = integrals;
        this.context = context;
        shellBounds = Matrix.of(basis.shells().size(), basis.shells().size(), integrals::bound);
        coupling = Matrix.identity(basis.centres().size());
        for (int b = 0; b < shellBounds.columns(); b++) {
            for (int a = 0; a < shellBounds.rows(); a++) {
                double square = Math.min(1, Math.pow(shellBounds.get(a, b), 2));
                coupling.set(
                        basis.atomOf(a),
                        basis.atomOf(b),
                        Math.max(square, coupling.get(basis.atomOf(a), basis.atomOf(b))));
            }
        }
    }

    /** Returns the blocks of so many occupied columns. */
    static Blocking blocks(int columns, Context context) {
        return Blocking.even(columns, Math.ceilDiv(context.get(Options.BLOCK_SIZE), 2));
    }

    List<Block> plan(Factor occupied, Factor virtual, Screening screening) {
        Blocking blocks = blocks(occupied.count(), context);
        Blocking rows = basis.functionsByShell().joined(context.get(Options.BLOCK_SIZE));
        QMatrix filtered = context.provider(Service.ENGINE)
                .store(occupied.columns(), rows, blocks, screening.sparse(), context)
                .toDense();
        Matrix spread = context.algebra().product(coupling, occupied.populations());
        Matrix estimates = context.algebra().product(Op.ADJOINT, virtual.populations(), Op.PLAIN, spread);
        return IntStream.range(0, blocks.count())
                .mapToObj(b -> {
                    Span columns = new Span(blocks.start(b), blocks.end(b));
                    QMatrix coefficients = filtered.columnRange(columns.first(), columns.size());
                    restore(
                            rowsFrom(Math.pow(screening.near(), 2), spread, columns),
                            occupied.columns().columnRange(columns.first(), columns.size()),
                            coefficients);
                    double[] norms = shellNorms(coefficients);
                    Span support = Span.hull(norms.length, a -> norms[a] > 0);
                    BitSet virtuals =
                            support.size() == 0 ? new BitSet() : rowsFrom(screening.candidate(), estimates, columns);
                    return new Block(
                            columns,
                            coefficients,
                            occupied.squaredNorm(columns),
                            support,
                            reach(norms, support, screening),
                            domain(spread, columns, screening),
                            virtuals);
                })
                .toList();
    }

    /** Takes back what the filter dropped on some atoms. */
    private void restore(BitSet atoms, QMatrix whole, QMatrix filtered) {
        Blocking rows = basis.functionsByAtom();
        atoms.stream().forEach(atom -> {
            for (int q = 0; q < whole.partCount(); q++) {
                filtered.part(q)
                        .rowRange(rows.start(atom), rows.size(atom))
                        .assign(whole.part(q).rowRange(rows.start(atom), rows.size(atom)));
            }
        });
    }

    private Domain domain(Matrix spread, Span columns, Screening screening) {
        if (integrals.form() == ThreeIndexIntegrals.Form.ORTHONORMAL) {
            return Domain.all(integrals.groups());
        }
        return Domain.of(integrals.groups(), rowsFrom(Math.pow(screening.domain(), 2), spread, columns)::get);
    }

    private Span reach(double[] norms, Span support, Screening screening) {
        double least = screening.reach();
        return support.join(Span.hull(
                norms.length, a -> support.stream().anyMatch(b -> shellBounds.get(b, a) * norms[b] >= least)));
    }

    private double[] shellNorms(QMatrix coefficients) {
        Blocking shells = basis.functionsByShell();
        return IntStream.range(0, shells.count())
                .mapToDouble(a -> coefficients
                        .map(m -> m.rowRange(shells.start(a), shells.size(a)))
                        .norm())
                .toArray();
    }

    /** Returns the rows that reach a threshold in any of some columns. */
    private static BitSet rowsFrom(double threshold, Matrix values, Span columns) {
        BitSet rows = new BitSet();
        IntStream.range(0, values.rows())
                .filter(r -> columns.stream().anyMatch(c -> values.get(r, c) >= threshold))
                .forEach(rows::set);
        return rows;
    }
}
