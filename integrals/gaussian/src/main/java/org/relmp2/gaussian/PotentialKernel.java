package org.relmp2.gaussian;

import static org.relmp2.gaussian.AxisProduct.BOTH;
import static org.relmp2.gaussian.AxisProduct.BRA;
import static org.relmp2.gaussian.AxisProduct.KET;
import static org.relmp2.gaussian.AxisProduct.PLAIN;

/**
 * A potential V = Σ_tuv E_t E_u E_v R_tuv, followed by none, one or four parts of σ·p V σ·p: w0 = Σ_k ⟨∂_k μ|V|∂_k ν⟩,
 * then wz = ⟨∂_x μ|V|∂_y ν⟩ − ⟨∂_y μ|V|∂_x ν⟩, wy and wx.
 */
final class PotentialKernel implements OneElectronKernel {
    private final CentralField field;
    private final int pvpParts;

    PotentialKernel(CentralField field, int pvpParts) {
        this.field = field;
        this.pvpParts = pvpParts;
    }

    @Override
    public int operators() {
        return 1 + pvpParts;
    }

    @Override
    public int symmetry(int operator) {
        return operator < 2 ? 1 : -1;
    }

    @Override
    public boolean needsDerivatives() {
        return pvpParts > 0;
    }

    @Override
    public void integrate(PrimitivePair pair, double[] out) {
        field.differentiate(pair, pair.braL() + pair.ketL() + (needsDerivatives() ? 2 : 0));
        int kets = Harmonics.cartesians(pair.ketL());
        int size = pair.size();
        for (int k = 0; k < size; k++) {
            pair.select(k / kets, k % kets);
            out[k] = sum(pair, PLAIN, PLAIN, PLAIN);
            if (pvpParts > 0) {
                out[size + k] =
                        sum(pair, BOTH, PLAIN, PLAIN) + sum(pair, PLAIN, BOTH, PLAIN) + sum(pair, PLAIN, PLAIN, BOTH);
            }
            if (pvpParts > 1) {
                out[2 * size + k] = sum(pair, BRA, KET, PLAIN) - sum(pair, KET, BRA, PLAIN);
                out[3 * size + k] = sum(pair, KET, PLAIN, BRA) - sum(pair, BRA, PLAIN, KET);
                out[4 * size + k] = sum(pair, PLAIN, BRA, KET) - sum(pair, PLAIN, KET, BRA);
            }
        }
    }

    private double sum(PrimitivePair pair, int kindX, int kindY, int kindZ) {
        AxisProduct x = pair.axis(0);
        AxisProduct y = pair.axis(1);
        AxisProduct z = pair.axis(2);
        double sum = 0;
        for (int t = x.degree(kindX); t >= 0; t--) {
            for (int u = y.degree(kindY); u >= 0; u--) {
                double line = 0;
                for (int v = z.degree(kindZ); v >= 0; v--) {
                    line += z.coefficient(kindZ, v) * field.derivative(t, u, v);
                }
                sum += x.coefficient(kindX, t) * y.coefficient(kindY, u) * line;
            }
        }
        return sum;
    }
}
