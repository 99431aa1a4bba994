package org.relmp2.it.plugin;

import java.util.List;
import java.util.Optional;
import org.relmp2.api.Citation;
import org.relmp2.api.Context;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;
import org.relmp2.api.spi.PseudoDensity;

/** A third party's decomposition for the tests: it hands back the weighted orbitals, or throws when asked to. */
public final class Plain implements Decomposition {
    private static final Option<Boolean> FAIL = new Option<>("plain.fail", OptionType.flag(), false, "Throws, 100%.");

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public String description() {
        return "The weighted orbitals as they are";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FAIL);
    }

    @Override
    public List<Citation> citations() {
        return List.of(new Citation("The relmp2 authors", "A plug-in for tests", "unpublished", Optional.empty()));
    }

    @Override
    public boolean supportsSpinOrbit() {
        return false;
    }

    @Override
    public Factoriser prepare(OrbitalSpace space, Context context) {
        if (context.get(FAIL)) {
            throw new IllegalStateException("as asked");
        }
        return PseudoDensity::weightedOrbitals;
    }
}
