package dev.fissure.cli;

import dev.fissure.internal.cli.bench.BenchCommand;
import dev.fissure.internal.cli.demo.DemoCommand;
import dev.fissure.internal.cli.explore.ExploreCommand;
import dev.fissure.internal.cli.replay.ReplayCommand;
import dev.fissure.internal.cli.shell.SqlCommand;
import dev.fissure.internal.cli.terminal.Console;
import java.util.concurrent.Callable;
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

    static CommandLine commandLine(Console console) {
        CommandLine root = new CommandLine(new FissureCommand(console));
        // Only a command in a CommandLine of its own has its modelTransformer applied.
        root.addSubcommand(new CommandLine(new DemoCommand(console)));
        root.addSubcommand(new CommandLine(new ExploreCommand(console)));
        root.addSubcommand(new CommandLine(new SqlCommand(console)));
        root.addSubcommand(new CommandLine(new ReplayCommand(console)));
        root.addSubcommand(new CommandLine(new BenchCommand(console)));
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
        commandLine(console).usage(console.err());
        return ExitCode.USAGE;
    }
}
