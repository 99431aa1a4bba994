package org.relmp2.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;
import org.relmp2.api.Service;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Position;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.gaussian.coulomb.FourCentre;
import org.relmp2.gaussian.coulomb.ShellPair;
import org.relmp2.gaussian.coulomb.ShellPairs;
import org.relmp2.gaussian.coulomb.ThreeCentre;

/** The integrals of one cc-pVTZ shell pair on two neighbours in a helix of eight carbon atoms. */
public class CoulombBenchmark extends OneThreadBenchmark {
    private static final int ATOMS = 8;

    /** The angular momentum of both shells. */
    @Param({"0", "1", "2", "3"})
    int l;

    private final FourCentre fourCentre = new FourCentre();
    private final List<ShellPair> kets = new ArrayList<>();
    private ShellPair pair;
    private int shellSize;
    private ThreeCentre coulomb;
    private ThreeCentre attenuated;
    private Matrix out;

    /** For JMH. */
    public CoulombBenchmark() {}

    /** Expands the shell pairs. */
    @Setup
    public void prepare() {
        Basis orbital = helix("cc-pVTZ");
        Basis fitting = helix("cc-pVTZ-RIFIT");
        ShellPairs pairs = new ShellPairs(orbital, Workers.SERIAL);
        int[] shells = IntStream.range(0, orbital.shells().size())
                .filter(s -> orbital.shells().get(s).l() == l)
                .toArray();
        int neighbour = shells[shells.length / ATOMS];
        pair = pairs.pair(neighbour, shells[0]);
        shellSize = orbital.shells().get(neighbour).size();
        for (int a = 0; a < orbital.shellsByAtom().end(1); a++) {
            for (int b = 0; b <= a; b++) {
                kets.add(pairs.pair(a, b));
            }
        }
        int[] all = IntStream.range(0, ATOMS).toArray();
        coulomb = new ThreeCentre(fitting, all, 0);
        attenuated = new ThreeCentre(fitting, all, 0.1);
        out = Matrix.zeros(fitting.size(), pair.size());
    }

    /** With the fitting functions of all atoms. */
    @Benchmark
    public Matrix threeCentre() {
        coulomb.compute(pair, 1, shellSize, out);
        return out;
    }

    /** The same, over erfc(ω r)/r. */
    @Benchmark
    public Matrix attenuatedThreeCentre() {
        attenuated.compute(pair, 1, shellSize, out);
        return out;
    }

    /** With all shell pairs of the same two atoms. */
    @Benchmark
    public void fourCentre(Blackhole hole) {
        fourCentre.compute(List.of(pair), kets, 1e-14, (_, values, _) -> hole.consume(values));
    }

    private Basis helix(String name) {
        AtomBasis carbon = context.provider(Service.BASIS_LIBRARY, "bundled")
                .find(name, Element.of("C"))
                .orElseThrow();
        List<Position> centres = IntStream.range(0, ATOMS)
                .mapToObj(k -> Position.ofAngstrom(0.7 * Math.cos(2.0 * k), 0.7 * Math.sin(2.0 * k), k))
                .toList();
        return new Basis(centres, Collections.nCopies(ATOMS, carbon));
    }
}
