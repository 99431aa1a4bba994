package org.relmp2.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.relmp2.api.BadInputException;
import org.relmp2.api.CalculationException;

final class FailureTest {
    @Test
    void runningOutOfMemoryIsAFailedCalculationWithARemedy() {
        Failure failure = Failure.of(new OutOfMemoryError("Java heap space"));
        assertEquals(1, failure.status());
        assertTrue(failure.message().contains("--memory"), failure.message());
    }

    @Test
    void theApisExceptionsKeepTheirMessages() {
        assertEquals(new Failure(2, "bad"), Failure.of(new BadInputException("bad")));
        assertEquals(new Failure(1, "failed"), Failure.of(new CalculationException("failed")));
    }
}
