package dev.fissure.internal.cli.failure;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.OutputFailure;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.io.file.FileTooLargeError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Objects;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Turns whatever a command throws into one message and an exit status.
 *
 * <p>A command reports wrong usage with a {@link ParameterException}, and bad data with an {@link IOException}, an
 * {@link SQLException} or an {@link IllegalArgumentException}. Anything else is a fault of ours.
 */
public final class Failures {
    private static final int FAILED = 1;

    /** What a shell shows for a program that SIGPIPE ended. */
    private static final int PIPE_CLOSED = 141;

    private static final String TRACE_PROPERTY = "fissure.trace";

    private Failures() {}

    /** Prints the message for {@code thrown}, and returns the exit status. */
    public static int report(Throwable thrown, Console console) {
        Throwable failure = unwrap(thrown);
        if (failure instanceof OutputFailure output && output.readerLeft()) {
            return PIPE_CLOSED;
        }
        flushResults(console);
        String place = placeOf(thrown);
        console.err().println("Error: " + SafeText.lines(place + describe(failure)));
        if (Boolean.getBoolean(TRACE_PROPERTY)) {
            failure.printStackTrace(console.err());
        }
        if (failure instanceof ParameterException usage) {
            String command = usage.getCommandLine().getCommandSpec().qualifiedName();
            console.err().println("Run '" + command + " --help' for usage.");
            return ExitCode.USAGE;
        }
        return FAILED;
    }

    private static String placeOf(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof PlacedFailure) {
                return cause.getMessage() + ": ";
            }
        }
        return "";
    }

    private static Throwable unwrap(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError || cause instanceof OutputFailure) {
                return cause;
            }
        }
        Throwable cause = thrown.getCause();
        boolean wrapper = thrown instanceof ExecutionException
                || thrown instanceof PlacedFailure
                || thrown instanceof ExceptionInInitializerError
                || thrown instanceof UncheckedIOException;
        return wrapper && cause != null ? unwrap(cause) : thrown;
    }

    private static String describe(Throwable failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        return switch (failure) {
            case OutOfMemoryError error -> outOfMemory(error);
            case OutputFailure _ -> "Cannot write the output: " + message + ".";
            case UnmatchedArgumentException unmatched -> UsageMessages.describeUnmatched(unmatched);
            case ParameterException usage -> UsageMessages.describe(usage);
            case IOException _, SQLException _, IllegalArgumentException _ -> message;
            default ->
                "Fissure failed, which is a fault in Fissure: " + failure + ". FISSURE_OPTS=-D" + TRACE_PROPERTY
                        + "=true shows where.";
        };
    }

    private static String outOfMemory(OutOfMemoryError error) {
        long heap = Runtime.getRuntime().maxMemory();
        long suggestedGibibytes = Math.ceilDiv(2 * heap, 1L << 30);
        return "Out of memory" + FileTooLargeError.during(error) + ": the Java heap is limited to " + Units.bytes(heap)
                + ". Give it more, for example with FISSURE_OPTS=-Xmx" + suggestedGibibytes + "g.";
    }

    /** Results that came before the failure must also stand before its message. */
    private static void flushResults(Console console) {
        try {
            console.out().flush();
        } catch (OutputFailure _) {
            // The first failure is the one to report.
        }
    }
}
