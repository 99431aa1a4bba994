package org.relmp2.mp2.pno;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.StoredMatrix;
import org.relmp2.testkit.Contexts;

class ShelfTest {
    @Test
    void packedSinglesComeBackFromThePlannedDiskThenMemoryThenMoreDisk() {
        Context context = Contexts.standard();
        Matrix values = Matrix.of(5, 3, (r, c) -> Math.pow(-10, r - 2 * c));
        try (var stack = new MatrixStack(context.algebra());
                var shelf = new Shelf(new Shelf.Plan(100, 100, 0), context)) {
            for (Class<?> place :
                    List.of(StoredMatrix.OnDisk.class, StoredMatrix.InMemory.class, StoredMatrix.OnDisk.class)) {
                StoredMatrix stored = shelf.keep(PackedSingles.pack(values, stack));
                assertInstanceOf(place, stored);
                Matrix back = Matrix.zeros(5, 3);
                PackedSingles.add(PackedSingles.view(Shelf.load(stored, stack), 5), back);
                back.addScaled(-1, values);
                assertEquals(0, back.norm(), 1e-7 * values.norm());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.85, 0.5", "1.3, 0.5", "0.7, 1.2", "1.3, 1.2", "1.3, 1.4"})
    void theDiskIsAsPlannedThoughTheEstimateIsOff(double realShare, double budgetShare) {
        int estimate = 100 * Double.BYTES;
        Shelf.Plan plan = Shelf.Plan.of(estimate, Math.round(budgetShare * estimate));
        long count = Math.round(100 * realShare);
        try (var shelf = new Shelf(plan, Contexts.standard())) {
            LongStream.range(0, count).forEach(_ -> shelf.keep(Matrix.identity(1)));
            assertEquals(plan.disk(), count * Double.BYTES - shelf.bytesInMemory());
            assertTrue(shelf.bytesInMemory() <= plan.budget());
        }
    }
}
