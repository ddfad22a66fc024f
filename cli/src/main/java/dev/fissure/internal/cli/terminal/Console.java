package dev.fissure.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/** A command's standard streams, in UTF-8, and which of them are terminals. */
public final class Console {
    private static final int DEFAULT_WIDTH = 80;
    private static final int BUFFER_CHARACTERS = 1 << 16;

    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final String terminals;
    private final int width;
    private final ProgressLine progress;

    /**
     * Wraps three streams.
     *
     * @param terminals the descriptors that are terminals, as digits: "012" for all, "" for none
     * @param width the terminal's columns, or 0 if unknown
     */
    public Console(InputStream in, OutputStream out, OutputStream err, String terminals, int width) {
        this.in = in;
        this.out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new StrictOutput(out), UTF_8), BUFFER_CHARACTERS));
        this.err = new PrintWriter(err, true, UTF_8);
        this.terminals = terminals;
        this.width = width > 0 ? width : DEFAULT_WIDTH;
        this.progress = new ProgressLine(this.err, errIsTerminal(), this.width);
    }

    /** The streams of this process. */
    @SuppressWarnings("SystemConsoleNull") // Since Java 25 it is null again when there is no terminal.
    public static Console system() {
        // Java cannot ask about a single stream without a slow native call, so the launcher says which are terminals.
        String terminals = System.getProperty("fissure.terminal.streams");
        if (terminals == null) {
            terminals = System.console() == null ? "" : "012";
        }
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                terminals,
                Integer.getInteger("fissure.terminal.width", 0));
    }

    public InputStream in() {
        return in;
    }

    /** For results. It is buffered, and throws {@link OutputFailure} when it cannot be written. */
    public PrintWriter out() {
        return out;
    }

    /** For everything but results. Asking for it erases the progress line, so ask anew for each message. */
    public PrintWriter err() {
        progress.clear();
        return err;
    }

    /** The one line of standard error that shows how far long work has come. */
    public ProgressLine progress() {
        return progress;
    }

    public void warn(String message) {
        err().println("Warning: " + SafeText.lines(message));
    }

    public boolean inIsTerminal() {
        return terminals.contains("0");
    }

    public boolean outIsTerminal() {
        return terminals.contains("1");
    }

    public boolean errIsTerminal() {
        return terminals.contains("2");
    }

    /** The terminal's columns when the command started, or 80. */
    public int width() {
        return width;
    }
}
