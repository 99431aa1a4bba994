package org.relmp2.hamiltonian.checks;

import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Hamiltonian;

/** Warns of options that were chosen for another Hamiltonian. */
public final class OptionChecks {
    private static final List<Option<?>> OF_HAMILTONIANS =
            List.of(Options.DECOUPLING, Options.NUCLEUS, Options.SO_SCREENING);

    private OptionChecks() {}

    /** Warns of each Hamiltonian option that differs from its default, and that this Hamiltonian does not declare. */
    public static void warnOfUnread(Hamiltonian hamiltonian, Context context) {
        for (Option<?> option : OF_HAMILTONIANS) {
            if (!hamiltonian.options().contains(option)
                    && !option.defaultValue().equals(context.get(option))) {
                context.monitor()
                        .warn("--" + option.name() + " has no effect with --hamiltonian " + hamiltonian.name() + ".");
            }
        }
    }
}
