package org.relmp2.scf;

import java.util.function.UnaryOperator;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.EnergyTerm;
import org.relmp2.quaternion.QAlgebra;

/**
 * The second derivative of the energy by rotations x_ai, for each electron and halved; theory.md, equation H3:
 *
 * <pre>H x = F_vv x − x F_oo + C_vᴴ V′[X Cᴴ + C Xᴴ] C,        X = C_v x</pre>
 *
 * <p>V′ is the response of the potential. Only the occupied orbitals that rotate need take part.
 */
final class OrbitalHessian {
    /**
     * A rotation with what follows from it linearly.
     *
     * @param rotation x
     * @param field V′ C, over the basis functions
     * @param image H x
     */
    record Product(SpinBlocks rotation, SpinBlocks field, SpinBlocks image) {
        Product times(double factor) {
            return new Product(rotation.times(factor), field.times(factor), image.times(factor));
        }

        void addScaled(double factor, Product other) {
            rotation.addScaled(factor, other.rotation);
            field.addScaled(factor, other.field);
            image.addScaled(factor, other.image);
        }
    }

    private final ScfOrbitals orbitals;
    private final UnaryOperator<SpinBlocks> gaps;
    private final EnergyTerm.Response response;
    private final QAlgebra algebra;

    /** Takes canonical orbitals over the basis functions, for which the first two terms are (ε_a − ε_i) x_ai. */
    OrbitalHessian(ScfOrbitals canonical, EnergyTerm.Response response, Context context) {
        this(canonical, x -> canonical.weighted(x, gap -> gap), response, context);
    }

    private OrbitalHessian(
            ScfOrbitals orbitals, UnaryOperator<SpinBlocks> gaps, EnergyTerm.Response response, Context context) {
        this.orbitals = orbitals;
        this.gaps = gaps;
        this.response = response;
        algebra = new QAlgebra(context.algebra());
    }

    /** Returns the Hessian of any determinant, whose orbitals need be neither canonical nor converged. */
    static OrbitalHessian at(Determinant at, OrthonormalBasis basis, EnergyTerm.Response response, Context context) {
        QAlgebra algebra = new QAlgebra(context.algebra());
        SpinBlocks filled = at.filled();
        SpinBlocks empty = at.orbitals().virtual().zip(at.fock(), algebra::congruence);
        return new OrbitalHessian(
                at.orbitals().overFunctions(basis),
                x -> empty.zip(x, algebra::product).plus(-1, x.zip(filled, algebra::product)),
                response,
                context);
    }

    /** Multiplies a rotation, with an error of so many Eh in an element of the response. */
    Product times(SpinBlocks rotation, double accuracy) {
        SpinBlocks occupied = orbitals.occupied();
        SpinBlocks virtual = orbitals.virtual();
        Density change =
                algebra.density(orbitals.pairing(), virtual.zip(rotation.times(2), algebra::product), occupied);
        SpinBlocks field = response.to(change, accuracy).zip(occupied, algebra::product);
        return new Product(rotation, field, gaps.apply(rotation).plus(1, virtual.zip(field, algebra::inner)));
    }
}
