package org.relmp2.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.relmp2.api.Monitor;

final class ProgressDisplayTest {
    private final StringWriter written = new StringWriter();
    private final PrintWriter out = new PrintWriter(written);
    private final AtomicLong clock = new AtomicLong();

    @Test
    void aLongPhaseGetsAboutTenPlainLines() {
        work(new ProgressDisplay(out, false, clock::get), 1000, 1000);
        List<String> lines = written.toString().lines().toList();
        assertEquals("  work:   1%, 16 min 30 s left", lines.getFirst());
        assertEquals(10, lines.size());
    }

    @Test
    void aPhaseThatHasBarelyBegunGetsNoForecast() {
        work(new ProgressDisplay(out, false, clock::get), 10, 100_000);
        assertEquals("  work:   0%", written.toString().stripTrailing());
    }

    @Test
    void aShortPhaseGetsNoLine() {
        work(new ProgressDisplay(out, false, clock::get), 5, 5);
        assertEquals("", written.toString());
    }

    @Test
    void aTerminalGetsABarThatIsWipedAtTheEnd() {
        work(new ProgressDisplay(out, true, clock::get), 1, 4);
        String bar = "  work [######..................]  25%, 3.0 s left";
        assertEquals("\r" + bar + "\r\r" + " ".repeat(bar.length()) + "\r", written.toString());
    }

    /** Does so many steps of a second each. */
    private void work(ProgressDisplay display, int steps, int total) {
        try (Monitor.Phase phase = display.start("work", total)) {
            for (int step = 0; step < steps; step++) {
                clock.addAndGet(TimeUnit.SECONDS.toNanos(1));
                phase.advance(1);
            }
        }
    }
}
