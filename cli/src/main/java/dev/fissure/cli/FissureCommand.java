package dev.fissure.cli;

import dev.fissure.internal.cli.bench.BenchCommand;
import dev.fissure.internal.cli.demo.DemoCommand;
import dev.fissure.internal.cli.explore.ExploreCommand;
import dev.fissure.internal.cli.replay.ReplayCommand;
import dev.fissure.internal.cli.shell.SqlCommand;
import dev.fissure.internal.cli.terminal.Console;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top of the command tree. */
@Command(
        name = "fissure",
        description = "Range queries and SQL on your files, with indexes that build themselves.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Version.class,
        footer = {
            "",
            "Run 'fissure COMMAND --help' for a command's options.",
            "FISSURE_OPTS passes flags to the JVM: FISSURE_OPTS=-Xmx8g sets the heap."
        })
final class FissureCommand implements Callable<Integer> {
    private static final int HELP_WIDTH = 100;

    private final Console console;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version, and which kernel runs and why.")
    boolean version;

    private FissureCommand(Console console) {
        this.console = console;
    }

    /** If the first argument names a command, the others are left out, since each takes a while to describe. */
    static CommandLine commandLine(Console console, String firstArgument) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", () -> new DemoCommand(console));
        commands.put("explore", () -> new ExploreCommand(console));
        commands.put("sql", () -> new SqlCommand(console));
        commands.put("replay", () -> new ReplayCommand(console));
        commands.put("bench", () -> new BenchCommand(console));
        CommandLine root = new CommandLine(new FissureCommand(console));
        commands.forEach((name, command) -> {
            if (name.equals(firstArgument) || !commands.containsKey(firstArgument)) {
                // Only a command in a CommandLine of its own has its modelTransformer applied.
                root.addSubcommand(new CommandLine(command.get()));
            }
        });
        // A setting reaches only the commands that were added before it.
        return root.setOut(console.out())
                .setErr(console.err())
                .setColorScheme(CommandLine.Help.defaultColorScheme(console.outIsTerminal() ? Ansi.AUTO : Ansi.OFF))
                .setUsageHelpWidth(Math.clamp(console.width(), 60, HELP_WIDTH))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    @Override
    public Integer call() {
        commandLine(console, "").usage(console.err());
        return ExitCode.USAGE;
    }
}
