package org.relmp2.integrals.fitting;

import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.integrals.threeindex.FitMetric;
import org.relmp2.integrals.threeindex.MixedMatrix;

/** The matrix Gᵀ of a domain's {@link FitMetric} in single precision, with which a fit is a plain product. */
final class FitInverse implements AutoCloseable {
    /** The columns that a thread inverts at a time. */
    static final int STRIP = 512;

    /** The rows of one product, which leaves out most zeros of a triangular Gᵀ. */
    private static final int PANEL = 192;

    private final Workspace workspace = new Workspace();
    private final MixedMatrix matrix;
    private final Blocking panels;

    /** Inverts a metric that is on its domain. */
    FitInverse(FitMetric metric, int size, Form form, Workers workers) {
        matrix = MixedMatrix.over(workspace.allocate(bytes(size)), size, size, true);
        panels = Blocking.even(size, form == Form.COULOMB_FIT ? Math.max(PANEL, size / 12) : size + 1);
        Blocking strips = Blocking.even(size, STRIP);
        workers.forEach(strips.count(), (s, _) -> {
            try (Workspace temporary = new Workspace()) {
                Matrix strip = temporary.matrix(size, strips.size(s));
                metric.orthonormaliseUnits(strips.start(s), strip);
                matrix.columnRange(strips.start(s), strips.size(s)).assign(new MixedMatrix.Doubles(strip));
            }
        });
    }

    static long bytes(long size) {
        return MixedMatrix.bytes(size, size, true);
    }

    /** Sets B = Gᵀ I. */
    void apply(MixedMatrix integrals, MixedMatrix fitted, Algebra algebra) {
        for (int p = 0; p < panels.count(); p++) {
            fitted.rowRange(panels.start(p), panels.size(p))
                    .multiply(
                            algebra,
                            Op.PLAIN,
                            matrix.block(panels.start(p), 0, panels.size(p), panels.end(p)),
                            Op.PLAIN,
                            integrals.rowRange(0, panels.end(p)),
                            0);
        }
    }

    /** Sets W = G B, so that Iᵀ W is the product of two fitted sets. */
    void applyTransposed(MixedMatrix fitted, MixedMatrix weights, Algebra algebra) {
        for (int p = 0; p < panels.count(); p++) {
            int rest = panels.total() - panels.start(p);
            weights.rowRange(panels.start(p), panels.size(p))
                    .multiply(
                            algebra,
                            Op.ADJOINT,
                            matrix.block(panels.start(p), panels.start(p), rest, panels.size(p)),
                            Op.PLAIN,
                            fitted.rowRange(panels.start(p), rest),
                            0);
        }
    }

    @Override
    public void close() {
        workspace.close();
    }
}
