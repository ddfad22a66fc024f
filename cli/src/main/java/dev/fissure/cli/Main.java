package dev.fissure.cli;

import dev.fissure.internal.cli.failure.Failures;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.sql.Startup;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Starts the {@code fissure} command. */
final class Main {
    private Main() {}

    /** Runs the command that {@code arguments} name, and ends the JVM with its exit status. */
    public static void main(String[] arguments) {
        boolean asksInSql = arguments.length > 0 && Set.of("sql", "explore").contains(arguments[0]);
        // Reading the arguments takes a while, which another core can use. No table may be made before the module is
        // there.
        CompletableFuture<Void> prepared = CompletableFuture.runAsync(
                () -> {
                    VectorModule.load();
                    if (asksInSql) {
                        Startup.allowNoLogger();
                        Startup.begin();
                    }
                },
                Thread.ofPlatform().daemon().name("fissure-start")::start);
        Console console = Console.system();
        // Ctrl-C must not leave half a progress line before the next prompt.
        Runtime.getRuntime().addShutdownHook(new Thread(console.progress()::close));
        System.exit(run(console, prepared::join, arguments));
    }

    /** Runs a command on the given streams, and returns its exit status. Nothing is thrown. */
    static int run(Console console, String... arguments) {
        return run(console, () -> {}, arguments);
    }

    private static int run(Console console, Runnable awaitStart, String[] arguments) {
        try {
            String[] words = withHelpAsFlag(arguments);
            ParseResult command = FissureCommand.commandLine(console, words.length == 0 ? "" : words[0])
                    .parseArgs(words);
            awaitStart.run();
            // Not CommandLine.execute, which prints a stack trace for whatever its handlers do not cover.
            int status = new CommandLine.RunLast().execute(command);
            console.out().flush();
            return status;
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, console);
        }
    }

    /** Reads {@code help sql} as {@code sql --help}. */
    private static String[] withHelpAsFlag(String... arguments) {
        if (arguments.length == 0 || !arguments[0].equals("help")) {
            return arguments;
        }
        return Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new);
    }
}
