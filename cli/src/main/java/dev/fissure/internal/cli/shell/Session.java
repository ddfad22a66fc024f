package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.io.ReadOptions;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Runs statements and the shell's commands on one database, and prints their results. */
final class Session {
    private static final Pattern UNSAFE = Pattern.compile("^\\.|[\\p{Cntrl}/\\\\:*?\"<>|%]");

    private final Connection connection;
    private final DatabaseControl database;
    private final ReadOptions readOptions;
    private final Settings settings;
    private final Console console;
    private final Interrupter interrupter = new Interrupter();
    private final Set<Path> openScripts = new HashSet<>();

    Session(Connection connection, ReadOptions readOptions, Settings settings, Console console) throws SQLException {
        this.connection = connection;
        this.database = connection.unwrap(DatabaseControl.class);
        this.readOptions = readOptions;
        this.settings = settings;
        this.console = console;
    }

    DatabaseControl database() {
        return database;
    }

    /** The options that the command's flags set for all files. */
    ReadOptions readOptions() {
        return readOptions;
    }

    Settings settings() {
        return settings;
    }

    Interrupter interrupter() {
        return interrupter;
    }

    /** Runs one input, and returns false if it asks to leave. */
    boolean run(Input input) throws SQLException, IOException {
        interrupter.begin();
        boolean goOn = true;
        try {
            if (input.isDotCommand()) {
                goOn = new DotCommands(this, console).run(input.text());
            } else {
                execute(input.text());
            }
        } finally {
            interrupter.end();
            console.progress().close();
        }
        console.out().flush();
        return goOn;
    }

    void open(FileArgument file, ReadOptions options) throws SQLException {
        try {
            String name = database.open(file.name(), file.path(), options);
            Table table = database.table(name);
            tell("Opened " + SqlNames.quoteIfNeeded(name) + ": " + Units.count(table.rowCount(), "row", "rows") + ", "
                    + Units.count(table.columns().size(), "column", "columns") + ".");
        } finally {
            console.progress().close();
        }
    }

    /** Runs a script, and returns false if it asks to leave. */
    boolean read(String script) throws IOException {
        Path file = Path.of(script).toAbsolutePath().normalize();
        if (!openScripts.add(file)) {
            throw new IllegalArgumentException("The script " + script + " reads itself.");
        }
        try {
            return new Batch(this, console).runScript(script);
        } finally {
            openScripts.remove(file);
        }
    }

    /** Writes each table with unsaved changes to a snapshot in a folder, which is made if need be. */
    void save(Path folder) throws IOException, SQLException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw BadFileException.of(folder.toString(), e);
        }
        List<String> tables = database.unsavedTables();
        for (String table : tables) {
            // A table's name may hold what a file's cannot, or what would lead out of the folder.
            String name = UNSAFE.matcher(table)
                    .replaceAll(unsafe -> "%"
                            + HexFormat.of().toHexDigits((byte) unsafe.group().charAt(0)));
            String file = folder.resolve(name + ".fissure").toString();
            try (Statement statement = connection.createStatement()) {
                interrupter.watch(statement);
                statement.execute("COPY " + SqlNames.quote(table) + " TO '" + file.replace("'", "''") + "'");
            }
            tell("Saved " + SqlNames.quoteIfNeeded(table) + " to " + file + ".");
        }
        if (tables.isEmpty()) {
            tell("No table has unsaved changes.");
        }
    }

    /** Warns if leaving now would lose changes, and returns whether it would. */
    boolean warnOfUnsavedChanges() {
        List<String> tables =
                database.unsavedTables().stream().map(SqlNames::quoteIfNeeded).toList();
        if (!tables.isEmpty()) {
            console.warn("Changes to " + String.join(", ", tables) + " are only in memory. COPY " + tables.getFirst()
                    + " TO 'name.fissure' saves one, and .save FOLDER all.");
        }
        return !tables.isEmpty();
    }

    private void execute(String sql) throws SQLException {
        long start = System.nanoTime();
        try (Statement statement = connection.createStatement();
                RunningTime running = new RunningTime(console)) {
            interrupter.watch(statement);
            if (statement.execute(sql)) {
                // Rows on the terminal would run into the line of progress.
                print(new Rows(
                        statement.getResultSet(), interrupter, console.outIsTerminal() ? running::close : () -> {}));
            } else {
                tell(outcome(sql, statement.getLargeUpdateCount()));
            }
            console.out().flush();
            for (SQLWarning warning = statement.getWarnings(); warning != null; warning = warning.getNextWarning()) {
                console.warn(String.valueOf(warning.getMessage()));
            }
        }
        if (settings.timer) {
            console.err().println("Time: " + Units.time(System.nanoTime() - start));
        }
    }

    private void print(Rows rows) throws SQLException {
        switch (settings.format) {
            case TABLE -> new TablePrinter(rows, console, settings.maxRows, settings.width).print();
            case LINE -> LinePrinter.print(rows, console.out());
            case CSV -> CsvPrinter.print(rows, console);
            case JSON -> JsonPrinter.print(rows, console.out());
        }
    }

    private static String outcome(String sql, long rows) {
        boolean countless = rows == 0 && sql.matches("(?is)(create|drop|alter)\\b.*");
        return countless ? "Done." : "Done: " + Units.count(rows, "row", "rows") + ".";
    }

    /** Says something that only a person at the prompt wants to hear. */
    private void tell(String message) {
        if (settings.interactive) {
            console.err().println(SafeText.of(message));
        }
    }
}
