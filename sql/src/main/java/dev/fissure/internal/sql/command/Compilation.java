package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.text.TokenReader;
import dev.fissure.internal.text.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.ddl.SqlCreateTable;
import org.jspecify.annotations.Nullable;

/** Plans one statement, by its first word. */
final class Compilation {
    private static final List<String> STATEMENTS = List.of(
            "SELECT",
            "WITH",
            "VALUES",
            "INSERT",
            "UPDATE",
            "DELETE",
            "CREATE",
            "DROP",
            "COPY",
            "EXPLAIN",
            "DESCRIBE",
            "SHOW");
    private static final Set<String> TRANSACTIONS = Set.of("BEGIN", "START", "COMMIT", "ROLLBACK");

    private final Tables tables;
    private final Catalog catalog;
    private final Arguments arguments;
    private final SlotUses uses;
    private final SqlText text;
    private @Nullable ParsedStatement parsed;

    Compilation(Tables tables, Catalog catalog, Arguments arguments, SlotUses uses) {
        this.tables = tables;
        this.arguments = arguments;
        this.uses = uses;
        this.catalog = catalog;
        text = arguments.text();
    }

    Command compile() {
        TokenReader words = new TokenReader(text, 0);
        boolean analyze = words.accept("EXPLAIN", "ANALYZE");
        boolean explain = analyze || words.accept("EXPLAIN", "PLAN", "FOR") || words.accept("EXPLAIN");
        Command statement = statement(words);
        Command command = explain ? Report.explain(statement, analyze) : statement;
        return parsed == null ? command : parsed.withConstants(command);
    }

    /** Returns the sizes of the tables on which some choice of the plan rests. */
    Map<NamedTable, Long> assumedRows() {
        return parsed == null ? Map.of() : parsed.assumedRows();
    }

    private Command statement(TokenReader words) {
        Token first = words.peek();
        int from = words.position();
        if (words.accept("SHOW")) {
            words.expect("TABLES");
            words.expectEnd();
            return Report.tables(tables.stored().stream().map(NamedTable::name).toList());
        }
        if (words.accept("DESCRIBE")) {
            Token name = words.name("a table");
            words.expectEnd();
            return Report.describe(placed(name, catalog::get));
        }
        if (words.accept("DROP")) {
            return DropTable.read(words, tables);
        }
        if (words.accept("COPY")) {
            return Copy.read(
                    words, text, catalog, (start, end) -> parse(start, end).query());
        }
        checkStart(first, from);
        ParsedStatement statement = parse(from, text.size());
        return switch (statement.tree()) {
            case SqlInsert insert -> new Insert(insert, statement, tables);
            case SqlUpdate update -> Modify.update(update, statement, tables);
            case SqlDelete delete -> Modify.delete(delete, statement, tables);
            case SqlCreateTable create -> new CreateTable(create, statement, tables);
            default -> new Select(statement.query());
        };
    }

    private void checkStart(Token first, int position) {
        String word = first.text().toUpperCase(Locale.ROOT);
        if (first.isAny(TRANSACTIONS)) {
            throw new SqlError(
                    SqlError.Kind.UNSUPPORTED, "There are no transactions: each statement is committed when it ends.");
        }
        if (first.is("CREATE")
                && (text.token(position + 1).is("INDEX")
                        || text.token(position + 2).is("INDEX"))) {
            throw new SqlError(
                    SqlError.Kind.UNSUPPORTED, "There is no CREATE INDEX: each column that you filter indexes itself.");
        }
        if (!first.is("(") && !first.is("TABLE") && !(first.kind() == Token.Kind.WORD && STATEMENTS.contains(word))) {
            String nearest = Suggestions.didYouMean(word, STATEMENTS);
            throw text.unexpected(
                    position,
                    nearest.isEmpty()
                            ? " A statement starts with one of " + String.join(", ", STATEMENTS) + "."
                            : nearest);
        }
    }

    private ParsedStatement parse(int from, int to) {
        parsed = new ParsedStatement(tables, catalog, arguments, uses, from, to);
        return parsed;
    }

    /** Looks a name up, and points at it if that fails. */
    static <T> T placed(Token name, Function<String, T> lookUp) {
        try {
            return lookUp.apply(name.text());
        } catch (SqlError e) {
            throw e.at(name.start());
        }
    }
}
