package org.relmp2.linalg.portable;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.spi.DenseAlgebra;
import org.relmp2.linalg.parallel.ParallelAlgebra;

/** Dense algebra in pure Java, for machines on which OpenBLAS does not load. */
@Component(service = DenseAlgebra.class)
@ServiceProvider(value = DenseAlgebra.class, resolution = Resolution.OPTIONAL)
public final class Portable implements DenseAlgebra {
    /** Makes the provider. */
    public Portable() {}

    @Override
    public String name() {
        return "portable";
    }

    @Override
    public String description() {
        return "Pure Java: products by the Vector API, eigenproblems by EJML.";
    }

    @Override
    public Optional<String> unavailable() {
        return Optional.empty();
    }

    @Override
    public Algebra open(Workers workers) {
        return new ParallelAlgebra(new JavaAlgebra(), workers);
    }
}
