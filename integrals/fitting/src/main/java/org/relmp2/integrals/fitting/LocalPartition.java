package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.QMatrix;

/**
 * Cuts the density into blocks of neighbouring local orbitals, each with the domain where its products (μi| pass a
 * threshold. The errors of the Hartree-Fock and MP2 energies are of second order in that threshold.
 *
 * <p>Early SCF steps choose new domains. Later ones keep their domains for as long as those cover the orbitals, so
 * that K is a smooth function of the density and the SCF can converge far below the threshold.
 */
final class LocalPartition implements Partition {
    /** Builds that allow a larger error than this, in Eh, are coarse. */
    private static final double COARSE_ACCURACY = 1e-6;

    private record Group(Cluster cluster, Footprint footprint, Domain domain) {}

    private record Plan(QMatrix orbitals, double threshold, List<Group> groups) {
        List<OrbitalBlock> blocks(QMatrix local) {
            return groups.stream()
                    .map(g -> new OrbitalBlock(g.cluster().select(local), g.domain()))
                    .toList();
        }
    }

    private final Basis basis;
    private final PackedPairs pairs;
    private final double threshold;
    private final Localiser localiser;
    private @Nullable Plan kept;

    LocalPartition(Basis basis, PackedPairs pairs, double threshold, Context context) {
        this.basis = basis;
        this.pairs = pairs;
        this.threshold = threshold;
        localiser = new Localiser(basis, context);
    }

    @Override
    public List<OrbitalBlock> blocks(QMatrix occupied, double accuracy) {
        Plan earlier = kept;
        if (earlier != null && earlier.orbitals().partCount() == occupied.partCount()) {
            Optional<QMatrix> followed =
                    localiser.follow(occupied, earlier.orbitals()).filter(l -> covers(earlier, l));
            if (followed.isPresent()) {
                return earlier.blocks(followed.get());
            }
        }
        Plan plan = plan(localiser.localise(occupied), threshold);
        kept = accuracy > COARSE_ACCURACY ? null : plan;
        return plan.blocks(plan.orbitals());
    }

    private boolean covers(Plan plan, QMatrix local) {
        return plan.groups().stream()
                .allMatch(g -> g.footprint().covers(Footprint.of(g.cluster().select(local), pairs), plan.threshold()));
    }

    private Plan plan(QMatrix local, double cut) {
        List<BitSet> reach = IntStream.range(0, local.columns())
                .mapToObj(i -> functionsReached(local.columnRange(i, 1), cut))
                .toList();
        List<Group> groups = new ArrayList<>();
        for (Cluster cluster : Cluster.of(reach)) {
            Footprint footprint = Footprint.of(cluster.select(local), pairs);
            groups.add(new Group(cluster, footprint, footprint.domain(cut, basis)));
        }
        return new Plan(local, cut, groups);
    }

    private BitSet functionsReached(QMatrix orbital, double cut) {
        Blocking functions = pairs.functions();
        BitSet reached = new BitSet();
        Footprint.of(orbital, pairs).shells(cut).forEach(s -> reached.set(functions.start(s), functions.end(s)));
        return reached;
    }
}
