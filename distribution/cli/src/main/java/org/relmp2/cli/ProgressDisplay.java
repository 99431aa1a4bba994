package org.relmp2.cli;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.relmp2.api.Monitor;

/** Shows how far the work has come: as a bar that is redrawn on a terminal, and as a few plain lines elsewhere. */
final class ProgressDisplay {
    private static final int BAR_WIDTH = 24;
    private static final double SECONDS_BETWEEN_BARS = 0.25;
    private static final double SECONDS_BETWEEN_LINES = 10;
    private static final double FRACTION_BETWEEN_LINES = 0.1;

    /** Before this, the time so far is mostly that of setting up. */
    private static final double LEAST_FRACTION_TO_FORECAST = 0.005;

    private final PrintWriter out;
    private final boolean terminal;
    private final LongSupplier nanoseconds;
    private int drawnWidth;

    ProgressDisplay(PrintWriter out, boolean terminal, LongSupplier nanoseconds) {
        this.out = out;
        this.terminal = terminal;
        this.nanoseconds = nanoseconds;
    }

    /** Starts to follow a phase. One that ends quickly is never shown. */
    Monitor.Phase start(String name, double totalWork) {
        return new Progress(name, totalWork);
    }

    /** Prints a line in place of the bar, which comes back at the next advance. */
    synchronized void printLine(PrintWriter stream, String line) {
        draw("");
        stream.println(line);
        stream.flush();
    }

    private synchronized void draw(String bar) {
        if (drawnWidth > 0 || !bar.isEmpty()) {
            out.print("\r" + bar + " ".repeat(Math.max(0, drawnWidth - bar.length())) + "\r");
            out.flush();
            drawnWidth = bar.length();
        }
    }

    private final class Progress implements Monitor.Phase {
        private final String name;
        private final double totalWork;
        private final long start = nanoseconds.getAsLong();
        private double fraction;
        private double shownFraction;
        private double shownSeconds;

        Progress(String name, double totalWork) {
            this.name = name;
            this.totalWork = totalWork;
        }

        @Override
        public synchronized void advance(double work) {
            fraction = Math.min(1, fraction + work / totalWork);
            double seconds = (nanoseconds.getAsLong() - start) * 1e-9;
            if (fraction > 0 && isDue(seconds)) {
                String left = ", " + Text.duration(seconds * (1 / fraction - 1)) + " left";
                show(Text.format("%3.0f%%", 100 * fraction) + (fraction < LEAST_FRACTION_TO_FORECAST ? "" : left));
                shownFraction = fraction;
                shownSeconds = seconds;
            }
        }

        @Override
        public void close() {
            draw("");
        }

        private boolean isDue(double seconds) {
            return terminal
                    ? seconds - shownSeconds >= SECONDS_BETWEEN_BARS
                    : seconds - shownSeconds >= SECONDS_BETWEEN_LINES
                            && fraction < 1
                            && (shownFraction == 0 || fraction - shownFraction >= FRACTION_BETWEEN_LINES);
        }

        private void show(String state) {
            if (terminal) {
                int filled = (int) (BAR_WIDTH * fraction);
                draw("  " + name + " [" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + state);
            } else {
                printLine(out, "  " + name + ": " + state);
            }
        }
    }
}
