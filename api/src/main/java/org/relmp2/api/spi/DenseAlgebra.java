package org.relmp2.api.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.Provider;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Algebra;

/** Gives dense real algebra. */
@ConsumerType
public interface DenseAlgebra extends Provider {
    /** Returns why it cannot run on this machine, if it cannot. */
    Optional<String> unavailable();

    /** Returns the algebra, running on these workers. */
    Algebra open(Workers workers);
}
