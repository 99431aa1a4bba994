package org.relmp2.gaussian;

import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/** The matrix of a system's effective core potentials, to about 1e-10 Eh. */
public final class EcpIntegrals {
    private EcpIntegrals() {}

    /**
     * Returns Σ_C [U_local + Σ_l U_l P_l] as one part, or with Σ_l ξ_l P_l (l·s) P_l as four. The local parts are
     * analytic. The projected ones are analytic in the angles, and take a quadrature in the radius.
     */
    public static QMatrix matrix(MolecularSystem system, int partCount, Context context) {
        Basis basis = system.basis();
        List<EcpCentre> centres = EcpCentre.of(system);
        Matrix local =
                local(basis, centres.stream().filter(EcpCentre::hasLocalPart).toList(), context.workers());
        QMatrix sum = QMatrix.of(local).withParts(partCount);
        List<PlacedShell> shells = PlacedShell.all(basis);
        for (EcpCentre centre : centres) {
            List<EcpChannel> channels = EcpChannel.of(centre.ecp(), partCount);
            if (!channels.isEmpty()) {
                new ProjectedEcp(centre.position(), channels, shells, context).addTo(sum);
            }
        }
        return sum;
    }

    private static Matrix local(Basis basis, List<EcpCentre> centres, Workers workers) {
        return centres.isEmpty()
                ? Matrix.zeros(basis.size(), basis.size())
                : OneElectronLoop.matrices(
                                basis, basis, () -> new PotentialKernel(new LocalEcpField(centres), 0), workers)
                        .getFirst();
    }
}
