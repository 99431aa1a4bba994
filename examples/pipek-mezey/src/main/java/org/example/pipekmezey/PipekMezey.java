package org.example.pipekmezey;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Citation;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;

/** Factorises a pseudo-density as L = W U, where the rotation U puts each orbital on as few atoms as it can. */
@Component(service = Decomposition.class)
@ServiceProvider(value = Decomposition.class, resolution = Resolution.OPTIONAL)
public final class PipekMezey implements Decomposition {
    static final Option<Integer> SWEEPS =
            new Option<>("pipek-mezey.sweeps", OptionType.integer(0, 1000), 20, "The most Jacobi sweeps.");

    /** Makes the provider. */
    public PipekMezey() {}

    @Override
    public String name() {
        return "pipek-mezey";
    }

    @Override
    public String description() {
        return "Pipek-Mezey localised orbitals, weighted for each quadrature point.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SWEEPS);
    }

    @Override
    public List<Citation> citations() {
        return List.of(new Citation(
                "J. Pipek and P. G. Mezey",
                "A fast intrinsic localization procedure applicable for ab initio and semiempirical linear combination"
                        + " of atomic orbital wave functions",
                "J. Chem. Phys. 90, 4916 (1989)",
                Optional.of("doi:10.1063/1.456588")));
    }

    @Override
    public boolean supportsSpinOrbit() {
        return false;
    }

    @Override
    public Factoriser prepare(OrbitalSpace space, Context context) {
        Matrix rotation = new Localisation(space).rotation(context.get(SWEEPS));
        Algebra algebra = context.algebra();
        return density -> density.weightedOrbitals().map(w -> algebra.product(w, rotation));
    }
}
