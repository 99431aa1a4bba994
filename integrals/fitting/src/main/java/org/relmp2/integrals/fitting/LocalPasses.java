package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.FockTeam;
import org.relmp2.api.spi.FockWeights;
import org.relmp2.integrals.threeindex.CoulombExchangeBuilder;
import org.relmp2.quaternion.QAlgebra;

/**
 * The passes over two kinds of integrals from which the builds over local orbitals are made. Rough integrals are kept, and
 * serve the approximate builds and the small changes of a density. Exact ones are computed for each pass.
 */
final class LocalPasses implements AutoCloseable {
    /** Past this dependence, a whole J in single precision could put a spurious level among the occupied ones. */
    static final double NEARLY_DEPENDENT = 5e3;

    /** What a pass gives: d = I D, J = I c and K, each if it was asked for. */
    record Sums(Optional<Matrix> projection, Optional<Matrix> coulomb, Optional<SpinBlocks> exchange) {}

    private final LocalSetting setting;
    private final FockTeam team;
    private final LocalFactors factors;
    private final QAlgebra algebra;
    private final double dependence;
    private double magnification;

    /** Takes the setting and the team over. */
    LocalPasses(LocalSetting setting, FockTeam team, Context context) {
        this.setting = setting;
        this.team = team;
        factors = new LocalFactors(setting.lowdin(), context);
        algebra = new QAlgebra(context.algebra());
        dependence =
                Math.pow(Arrays.stream(setting.lowdin().magnifications()).max().orElse(1), 2);
    }

    LocalSetting setting() {
        return setting;
    }

    LocalFactors factors() {
        return factors;
    }

    /** Returns the largest (S⁻¹)_μμ: the factor by which an orthonormal basis magnifies the rounding of a matrix. */
    double dependence() {
        return dependence;
    }

    /** Returns the factor by which the fit magnifies random errors in the integrals. */
    double magnification() {
        if (magnification == 0) {
            Random signs = new Random(0);
            Matrix noise = Matrix.of(setting.integrals().groups().total(), 1, (_, _) -> signs.nextBoolean() ? 1 : -1);
            setting.wholeMetric().orthonormalise(noise);
            magnification = noise.norm();
        }
        return magnification;
    }

    /** Returns J and K from rough integrals alone. */
    CoulombExchangeBuilder.Built rough(Density density, FockWeights weights, ExchangeCutoffs cutoffs) {
        Sums first = sums(Pass.Integrals.ROUGH, density, weights, cutoffs, Optional.empty());
        return new CoulombExchangeBuilder.Built(
                first.projection.map(d -> expand(Pass.Integrals.ROUGH, fit(d))), first.exchange);
    }

    /** Makes one pass for the d and K that the weights ask for, and for J of any fitting coefficients. */
    Sums sums(
            Pass.Integrals integrals,
            Density density,
            FockWeights weights,
            ExchangeCutoffs cutoffs,
            Optional<Matrix> coefficients) {
        List<Pass.Sum> sums = new ArrayList<>();
        if (weights.coulomb() != 0) {
            sums.add(new Pass.Projection(density.charge()));
        }
        coefficients.ifPresent(c -> sums.add(new Pass.Expansion(c)));
        double scale = weights.exchange() == 0 ? 0 : addExchange(factors.localise(density), cutoffs, sums);
        Iterator<QMatrix> reply = team.sum(new Pass(integrals, sums).message()).iterator();
        Sums result = new Sums(
                weights.coulomb() == 0
                        ? Optional.empty()
                        : Optional.of(reply.next().part(0)),
                coefficients.map(_ -> reply.next().part(0)),
                reply.hasNext() ? Optional.of(density.matrix().split(reply.next())) : Optional.empty());
        result.exchange.ifPresent(exchange -> exchange.scale(scale));
        return result;
    }

    /** Returns the fitting coefficients c of a density, from rough integrals. */
    Matrix fit(Density density) {
        return fit(pass(Pass.Integrals.ROUGH, new Pass.Projection(density.charge())));
    }

    /** Returns c = M d. */
    Matrix fit(Matrix projection) {
        Matrix coefficients = projection.copy();
        setting.wholeMetric().orthonormalise(coefficients);
        setting.wholeMetric().toWeights(coefficients);
        return coefficients;
    }

    /** Returns J = I c. */
    Matrix expand(Pass.Integrals integrals, Matrix coefficients) {
        return pass(integrals, new Pass.Expansion(coefficients));
    }

    /** Adds so much to the trace of J with the charge of orbitals by a shift of their levels, which keeps the gradient. */
    void shift(Matrix coulomb, double trace, Density density) {
        QMatrix orbitals =
                ExchangeMatrix.partsOf(density.pairing(), density.left()).joined();
        QMatrix image = algebra.product(QMatrix.of(setting.overlap()), orbitals);
        QMatrix projector = QMatrix.zeros(1, image.rows(), image.rows());
        algebra.multiply(1, Op.PLAIN, image, Op.ADJOINT, image, 0, projector);
        coulomb.addScaled(trace / density.charge().dot(projector.part(0)), projector.part(0));
    }

    @Override
    public void close() {
        team.close();
        setting.close();
    }

    /** The cutoffs of a change are shares of it, so its columns get the mean length 1. Returns the factor that K then lacks. */
    private double addExchange(Density local, ExchangeCutoffs cutoffs, List<Pass.Sum> sums) {
        Pairing pairing = local.pairing();
        SpinBlocks right = ExchangeMatrix.partsOf(pairing, local.right());
        if (local.hasOneFactor()) {
            sums.add(new Pass.Exchange(pairing, Optional.empty(), right, cutoffs));
            return 1;
        }
        double l = factors.length(pairing, local.left());
        double r = factors.length(pairing, local.right());
        SpinBlocks left = ExchangeMatrix.partsOf(pairing, local.left()).times(1 / l);
        sums.add(new Pass.Exchange(pairing, Optional.of(left), right.times(1 / r), cutoffs));
        return l * r / 2;
    }

    private Matrix pass(Pass.Integrals integrals, Pass.Sum sum) {
        return team.sum(new Pass(integrals, List.of(sum)).message()).getFirst().part(0);
    }
}
