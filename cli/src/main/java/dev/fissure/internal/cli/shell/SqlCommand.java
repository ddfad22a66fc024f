package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.option.FileFlags;
import dev.fissure.internal.cli.option.StrategyFlag;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.jdbc.FissureDriver;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fissure sql}. */
@Command(
        name = "sql",
        header = "Query files with SQL, in a shell or from a script.",
        customSynopsis = "fissure sql [[NAME=]FILE]... [-c SQL]... [-f SCRIPT] [OPTIONS]",
        description = {
            "Each file becomes a table, and each query makes the next one faster. With -c, -f or piped input it runs "
                    + "those statements, and stops at the first error. Otherwise it starts a shell.",
            ""
        },
        sortOptions = false,
        modelTransformer = FileFlags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class SqlCommand implements Callable<Integer> {
    private final Console console;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "[NAME=]FILE",
            description = "A Parquet, CSV or snapshot file, or a folder or glob of them. "
                    + "Its table is named after it, unless NAME is given.")
    List<String> files = new ArrayList<>();

    @Option(
            names = {"-c", "--command"},
            paramLabel = "SQL",
            description = "Run these statements. With several -c and -f, they run in the order given.")
    List<String> commands = new ArrayList<>();

    @Option(
            names = {"-f", "--file"},
            paramLabel = "SCRIPT",
            description = "Run the statements in this file, or with - on standard input.")
    List<String> scripts = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), line, csv or json.")
    String format = Format.TABLE.toString();

    @Option(
            names = "--max-rows",
            paramLabel = "N|all",
            description = "The most rows that the table format prints. The default is " + Settings.TERMINAL_ROWS
                    + " on a terminal, and " + Settings.PIPE_ROWS + " elsewhere.")
    @Nullable
    String maxRows;

    @Option(names = "--timer", description = "Print each statement's time on standard error.")
    boolean timer;

    @Mixin
    StrategyFlag strategy;

    public SqlCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, SQLException {
        Settings settings = settings();
        // Connecting starts Calcite on another thread. DriverManager would first load every driver in Calcite's jars.
        try (Connection connection = Objects.requireNonNull(new FissureDriver().connect("jdbc:fissure:", null))) {
            Session session = new Session(connection, FileFlags.readOptions(spec, console), settings, console);
            session.database().setStrategy(strategy.strategy());
            for (String file : files) {
                session.open(FileArgument.parse(file), session.readOptions());
            }
            if (settings.interactive) {
                runShell(session);
            } else {
                runBatch(session);
            }
        }
        return ExitCode.OK;
    }

    private Settings settings() {
        Settings settings = new Settings();
        settings.timer = timer;
        settings.width = console.width();
        settings.interactive = commands.isEmpty() && scripts.isEmpty() && console.inIsTerminal();
        settings.maxRows = console.outIsTerminal() ? Settings.TERMINAL_ROWS : Settings.PIPE_ROWS;
        try {
            settings.format = Format.parse(format);
            if (maxRows != null) {
                settings.maxRows = Settings.parseMaxRows(maxRows);
            }
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        return settings;
    }

    private void runShell(Session session) throws IOException {
        try (Terminal terminal = InteractiveShell.systemTerminal()) {
            InteractiveShell shell = new InteractiveShell(session, console, terminal);
            shell.keepHistory();
            shell.run();
        }
    }

    private void runBatch(Session session) throws IOException, SQLException {
        Batch batch = new Batch(session, console);
        if (commands.isEmpty() && scripts.isEmpty()) {
            batch.runScript("-");
        }
        Iterator<String> nextCommand = commands.iterator();
        Iterator<String> nextScript = scripts.iterator();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            boolean goOn = switch (option.shortestName()) {
                case "-c" -> batch.runText(nextCommand.next());
                case "-f" -> batch.runScript(nextScript.next());
                default -> true;
            };
            if (!goOn) {
                break;
            }
        }
        // Scripts stay quiet, but someone who typed -c 'DELETE ...' may believe that the file has changed.
        if (console.errIsTerminal() && !files.isEmpty()) {
            session.warnOfUnsavedChanges();
        }
    }
}
