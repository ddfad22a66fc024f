package dev.fissure.internal.cli.shell;

import dev.fissure.index.Strategy;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.TextTable;
import dev.fissure.internal.cli.terminal.TextWidth;
import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.io.ReadOptions;
import dev.fissure.table.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Carries out the shell's own commands. */
final class DotCommands {
    private static final int USAGE_WIDTH = 39;

    private final Session session;
    private final DatabaseControl database;
    private final Settings settings;
    private final PrintWriter out;

    DotCommands(Session session, Console console) {
        this.session = session;
        this.database = session.database();
        this.settings = session.settings();
        this.out = console.out();
    }

    /** Runs one command, and returns false if it asks to leave. */
    boolean run(String line) throws SQLException, IOException {
        List<String> words = Words.of(line);
        DotCommand command = DotCommand.parse(words.getFirst());
        List<String> arguments = words.subList(1, words.size());
        command.checkArguments(arguments.size());
        switch (command) {
            case TABLES -> listTables();
            case SCHEMA -> showSchemas(arguments.isEmpty() ? database.tableNames() : arguments);
            case OPEN -> open(arguments);
            case READ -> {
                return session.read(FileArgument.expandHome(arguments.getFirst()));
            }
            case SAVE -> session.save(Path.of(FileArgument.expandHome(arguments.getFirst())));
            case PIECES -> showPieces(arguments.get(0), arguments.get(1));
            case STRATEGY ->
                showOrSet(arguments, database.strategy(), name -> database.setStrategy(Strategy.parse(name)));
            case TIMER ->
                showOrSet(arguments, settings.timer ? "on" : "off", on -> settings.timer = Settings.parseSwitch(on));
            case FORMAT -> showOrSet(arguments, settings.format, name -> settings.format = Format.parse(name));
            case MAX_ROWS ->
                showOrSet(
                        arguments,
                        settings.maxRows == Long.MAX_VALUE ? "all" : settings.maxRows,
                        rows -> settings.maxRows = Settings.parseMaxRows(rows));
            case HELP -> help();
            case QUIT -> {
                return false;
            }
        }
        return true;
    }

    private void showOrSet(List<String> arguments, Object current, Consumer<String> set) {
        if (arguments.isEmpty()) {
            out.println(current);
        } else {
            set.accept(arguments.getFirst());
        }
    }

    private void listTables() throws SQLException {
        TextTable list = new TextTable(List.of(
                TextTable.Column.text("table"),
                TextTable.Column.number("rows"),
                TextTable.Column.number("columns"),
                TextTable.Column.number("loaded"),
                TextTable.Column.number("indexes")));
        for (String name : database.tableNames()) {
            Table table = database.table(name);
            list.add(List.of(
                    SqlNames.quoteIfNeeded(name),
                    Units.count(table.rowCount()),
                    Units.count(table.columns().size()),
                    Units.bytes(table.dataBytes()),
                    Units.bytes(table.indexBytes())));
        }
        list.print(out);
    }

    private void showSchemas(List<String> names) throws SQLException {
        for (String name : names) {
            Table table = database.table(name);
            out.println("CREATE TABLE " + SafeText.of(SqlNames.quoteIfNeeded(spelling(name))) + " (");
            out.println(table.columns().stream()
                    .map(column -> "  " + SafeText.of(SqlNames.quoteIfNeeded(column.name())) + " " + column.type())
                    .collect(Collectors.joining(",\n")));
            out.println(");");
        }
    }

    private void showPieces(String table, String column) throws SQLException {
        PiecesView.print((StoredTable) database.table(table), spelling(table), column, settings.width, out);
    }

    /** A table's name in the case that it was given, which need not be the name of its file. */
    private String spelling(String typed) {
        return database.tableNames().stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .orElse(typed);
    }

    private void open(List<String> arguments) throws SQLException {
        ReadOptions options = session.readOptions();
        for (String flag : arguments.subList(1, arguments.size())) {
            int equals = flag.indexOf('=');
            if (!flag.startsWith("--") || equals < 0) {
                throw new IllegalArgumentException("Expected an option such as --header=false, not \"" + flag
                        + "\". A path with a space needs quotes.");
            }
            options = options.with(flag.substring(2, equals), flag.substring(equals + 1));
        }
        session.open(FileArgument.parse(arguments.getFirst()), options);
    }

    private void help() {
        for (DotCommand command : DotCommand.values()) {
            out.println(TextWidth.padRight(command.usage(), USAGE_WIDTH) + command.help());
        }
        out.println();
        out.println("Anything else is SQL, and ends with a semicolon. Tab completes names, Ctrl-C");
        out.println("stops a statement, and Ctrl-R searches the history. No file changes until you");
        out.println("write one: COPY t TO 'out.csv'; or, with its indexes, COPY t TO 't.fissure';");
    }
}
