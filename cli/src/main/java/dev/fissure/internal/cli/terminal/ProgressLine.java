package dev.fissure.internal.cli.terminal;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.TimeUnit;

/**
 * One line that is redrawn in place while long work runs. It writes nothing unless its stream is a terminal, and nothing
 * for work that ends soon. Any thread may call it, as often as it likes.
 */
public final class ProgressLine implements AutoCloseable {
    private static final long DELAY_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR_WIDTH = 20;

    private final PrintWriter terminal;
    private final boolean enabled;
    private final int width;

    private boolean running;
    private long nextDrawAt;
    private int drawnWidth;

    ProgressLine(PrintWriter terminal, boolean enabled, int width) {
        this.terminal = terminal;
        this.enabled = enabled;
        this.width = width;
    }

    /** A line that shows nothing. */
    public static ProgressLine hidden() {
        return new ProgressLine(new PrintWriter(Writer.nullWriter()), false, 0);
    }

    /** Shows {@code label} after a bar that is {@code fraction} full. */
    public synchronized void show(String label, double fraction) {
        if (isDue()) {
            draw(bar(fraction) + label);
        }
    }

    /** Shows {@code label} alone, for work of unknown length. */
    public synchronized void show(String label) {
        if (isDue()) {
            draw(label);
        }
    }

    /** Erases the line. Call it before printing to the same terminal; the next {@code show} draws it again. */
    public synchronized void clear() {
        if (drawnWidth > 0) {
            // The terminal may have echoed a Ctrl-C after the text.
            terminal.print("\r" + " ".repeat(Math.min(drawnWidth + "^C".length(), width - 1)) + "\r");
            terminal.flush();
            drawnWidth = 0;
        }
    }

    /** Erases the line because the work has ended. The next {@code show} starts new work. */
    @Override
    public synchronized void close() {
        clear();
        running = false;
    }

    private boolean isDue() {
        if (!enabled) {
            return false;
        }
        if (!running) {
            running = true;
            nextDrawAt = System.nanoTime() + DELAY_NANOS;
        }
        return System.nanoTime() - nextDrawAt >= 0;
    }

    private static String bar(double fraction) {
        int percent = Math.clamp((long) (100 * fraction), 0, 100);
        int filled = percent * BAR_WIDTH / 100;
        return "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled) + TextWidth.padLeft(percent + "% ", 6);
    }

    private void draw(String text) {
        // A line that filled the last column could wrap, and then "\r" would not return to its start.
        String line = TextWidth.padRight(TextWidth.shorten(SafeText.of(text), width - 1), drawnWidth);
        terminal.print("\r" + line);
        terminal.flush();
        drawnWidth = TextWidth.of(line);
        nextDrawAt = System.nanoTime() + REDRAW_NANOS;
    }
}
