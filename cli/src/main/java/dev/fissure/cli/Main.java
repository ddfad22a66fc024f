package dev.fissure.cli;

import dev.fissure.internal.cli.failure.Failures;
import dev.fissure.internal.cli.terminal.Console;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Starts the {@code fissure} command. */
final class Main {
    private Main() {}

    /** Runs the command that {@code arguments} name, and ends the JVM with its exit status. */
    public static void main(String[] arguments) {
        VectorModule.load();
        Console console = Console.system();
        // Ctrl-C must not leave half a progress line before the next prompt.
        Runtime.getRuntime().addShutdownHook(new Thread(console.progress()::close));
        System.exit(run(console, arguments));
    }

    /** Runs a command on the given streams, and returns its exit status. Nothing is thrown. */
    static int run(Console console, String... arguments) {
        try {
            int status = execute(FissureCommand.commandLine(console), arguments);
            console.out().flush();
            return status;
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, console);
        }
    }

    // Not CommandLine.execute, which prints a stack trace for whatever its handlers do not cover.
    private static int execute(CommandLine commandLine, String... arguments) {
        return new CommandLine.RunLast().execute(commandLine.parseArgs(withHelpAsFlag(arguments)));
    }

    /** Reads {@code help sql} as {@code sql --help}. */
    private static String[] withHelpAsFlag(String... arguments) {
        if (arguments.length == 0 || !arguments[0].equals("help")) {
            return arguments;
        }
        return Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new);
    }
}
