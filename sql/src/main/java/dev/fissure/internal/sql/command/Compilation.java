package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.FileTables;
import dev.fissure.internal.sql.catalog.InformationSchema;
import dev.fissure.internal.sql.catalog.Layers;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.parse.Sources;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.text.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Plans one statement, by its first word. */
final class Compilation implements Sources {
    private static final List<String> STATEMENTS = List.of(
            "SELECT",
            "FROM",
            "WITH",
            "VALUES",
            "INSERT",
            "UPDATE",
            "DELETE",
            "TRUNCATE",
            "CREATE",
            "ALTER",
            "DROP",
            "COPY",
            "EXPLAIN",
            "DESCRIBE",
            "SUMMARIZE",
            "SHOW",
            "BEGIN",
            "COMMIT",
            "ROLLBACK");
    private static final Map<String, String> INSTEAD = Map.of(
            "MERGE",
            "Use UPDATE ... FROM, and then INSERT with an ANTI JOIN.",
            "PIVOT",
            "Write FROM t PIVOT (sum(x) FOR c IN ('a', 'b')).",
            "UNPIVOT",
            "Write FROM t UNPIVOT (value FOR name IN (a, b)).",
            "SAVEPOINT",
            "A transaction is rolled back whole, and a statement that fails undoes only itself.",
            "SET",
            "Give settings such as threads in the URL, and a transaction's mode after BEGIN.",
            "PRAGMA",
            "Use DESCRIBE, SHOW TABLES or information_schema.");

    /** Ends the planning, so that a file is read on the caller's thread, where it can be cancelled and holds up no one. */
    static final class FileNeeded extends RuntimeException {
        private static final long serialVersionUID = 1;
        final transient FileTables.Key key;

        FileNeeded(FileTables.Key key) {
            super(null, null, false, false);
            this.key = key;
        }
    }

    private final Layers layers;
    private final Catalog catalog;
    private final Map<FileTables.Key, FileTables.Loaded> files;
    private final Map<String, NamedTable> listings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ParsedStatement statement;
    private final Parser words;

    Compilation(Layers layers, Map<FileTables.Key, FileTables.Loaded> files, Arguments arguments, SlotUses uses) {
        this.layers = layers;
        this.catalog = layers.visible();
        this.files = files;
        statement = new ParsedStatement(layers, this, arguments, uses);
        words = statement.words();
    }

    Command compile() {
        boolean analyze = words.accept("EXPLAIN", "ANALYZE");
        boolean explain = analyze || words.accept("EXPLAIN", "PLAN", "FOR") || words.accept("EXPLAIN");
        Command command = statement();
        words.expectEnd();
        return statement.finish(explain ? Report.explain(command, analyze) : command);
    }

    /** Returns the sizes of the tables on which some choice of the plan rests. */
    Map<NamedTable, Long> assumedRows() {
        return statement.assumedRows();
    }

    @Override
    public @Nullable NamedTable table(String name) {
        NamedTable stored = catalog.find(name);
        return stored != null ? stored : listings.computeIfAbsent(name, absent -> InformationSchema.find(name, layers));
    }

    @Override
    public @Nullable View view(String name) {
        return catalog.findView(name);
    }

    @Override
    public SqlError unknownTable(String name, List<String> others) {
        return catalog.unknownTable(name, others);
    }

    @Override
    public NamedTable file(String path, Map<String, String> options) {
        FileTables.Key key = new FileTables.Key(path, Map.copyOf(options));
        FileTables.Loaded loaded = files.get(key);
        if (loaded == null) {
            throw new FileNeeded(key);
        }
        listings.put(loaded.table().name(), loaded.table());
        return loaded.table();
    }

    @Override
    public SqlNode report(boolean summarize, String subject, SqlParserPos place) {
        String query =
                summarize ? Summarize.query(statement, subject, place) : Report.asQuery(describe(subject, place));
        return statement.syntax().embed(query, place, Parser::query);
    }

    private Command statement() {
        if (words.atQuery() || words.peek().is("(")) {
            return new Select(statement.plan(statement.lastQuery()));
        }
        Token first = words.next();
        String word = first.kind() == Token.Kind.WORD ? first.text().toUpperCase(Locale.ROOT) : "";
        return switch (word) {
            case "INSERT" -> Insert.read(statement);
            case "UPDATE" -> Modify.update(statement);
            case "DELETE" -> Modify.delete(statement);
            case "TRUNCATE" -> Modify.truncate(statement);
            case "CREATE" -> Create.read(statement);
            case "ALTER" -> AlterTable.read(statement);
            case "DROP" -> Drop.read(statement);
            case "COPY" -> Copy.read(statement, this);
            case "SUMMARIZE" -> {
                SqlParserPos place = words.here();
                yield new Select(statement.plan(report(true, words.subject(), place)));
            }
            case "DESCRIBE", "DESC" -> {
                SqlParserPos place = words.here();
                yield Report.description(describe(words.subject(), place));
            }
            case "SHOW" -> {
                words.skip("ALL");
                words.expect("TABLES");
                yield Report.tables(catalog.names());
            }
            default -> throw unknown(word, first);
        };
    }

    /** Only a table as a whole is known to have no NULL in a column. */
    private List<List<String>> describe(String subject, SqlParserPos place) {
        SqlText text = SqlText.of(subject);
        NamedTable table = text.size() == 2 && text.token(1).isName()
                ? catalog.find(text.token(1).text())
                : null;
        return table != null
                ? Report.describe(table)
                : Report.describe(statement.plan(subject, place).columns());
    }

    private SqlError unknown(String word, Token first) {
        if (INSTEAD.containsKey(word)) {
            return new SqlError(
                            SqlError.Kind.UNSUPPORTED,
                            "The statement " + word + " is not supported. " + INSTEAD.get(word))
                    .at(first.start());
        }
        String nearest =
                STATEMENTS.contains(word) ? " It has no plan to explain." : Suggestions.didYouMean(word, STATEMENTS);
        return words.text()
                .unexpected(
                        words.position() - 1,
                        nearest.isEmpty()
                                ? " A statement starts with one of " + String.join(", ", STATEMENTS) + "."
                                : nearest);
    }
}
