package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.Bytes;
import org.relmp2.integrals.threeindex.MixedMatrix;

/**
 * The products of a group's orbitals, with a row for each function of its domain.
 *
 * @param near those in double precision
 * @param far the others
 * @param orbitals views of both, by orbital
 */
record GroupProducts(FitGroup group, Matrix near, MixedMatrix far, List<OrbitalProducts> orbitals) {
    private static final long CLEARED_TOGETHER = 1 << 22;

    static long bytes(List<FitGroup> groups) {
        return groups.stream().mapToLong(group -> group.bytes() & -Double.BYTES).sum();
    }

    /** Lays out zeros for some groups in a buffer. */
    static List<GroupProducts> layOut(List<FitGroup> groups, Blocking shells, Buffer buffer, Workers workers) {
        long used = bytes(groups);
        MemorySegment memory = buffer.memory(used);
        workers.forEach((int) Math.ceilDiv(used, CLEARED_TOGETHER), (k, _) -> {
            long first = k * CLEARED_TOGETHER;
            memory.asSlice(first, Math.min(CLEARED_TOGETHER, used - first)).fill((byte) 0);
        });
        List<GroupProducts> laid = new ArrayList<>();
        long first = 0;
        for (FitGroup group : groups) {
            int rows = group.domain().size();
            Matrix near = Matrix.over(memory.asSlice(first), rows, group.near());
            MixedMatrix far =
                    MixedMatrix.over(memory.asSlice(first + Bytes.of(rows, group.near())), rows, group.far(), true);
            laid.add(new GroupProducts(
                    group, near, far, OrbitalProducts.of(group, shells, new MixedMatrix.Doubles(near), far)));
            first += bytes(List.of(group));
        }
        return laid;
    }

    List<MixedMatrix> matrices() {
        return List.of(new MixedMatrix.Doubles(near), far);
    }
}
