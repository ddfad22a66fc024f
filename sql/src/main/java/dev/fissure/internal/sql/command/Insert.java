package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.table.Editor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * INSERT, of the rows of a query or of VALUES. The latter are not planned as a query: each cell goes straight to its
 * column's type, and not by way of a type that all the rows have in common.
 */
final class Insert implements Command {
    private final Target target;
    private final NamedTable table;
    private final List<Integer> targets;
    private final List<Assignment> assignments;
    private final List<List<Constant>> values = new ArrayList<>();
    private final Map<Integer, Constant> defaults = new HashMap<>();
    private final @Nullable QueryPlan query;

    /** Takes no source for one row of defaults. */
    Insert(ParsedStatement statement, NamedTable table, List<Integer> targets, @Nullable SqlNode source) {
        this.target = statement.target(table.name());
        this.table = table;
        this.targets = targets;
        assignments =
                all(table).stream().map(column -> Assignment.of(table, column)).toList();
        for (int column : all(table)) {
            if (!targets.contains(column) && table.defaultOf(column) != null) {
                defaults.put(column, statement.constant(statement.defaultOf(table, column)));
            }
        }
        query = source == null || source.getKind() == SqlKind.VALUES ? null : statement.plan(source);
        if (source == null) {
            values.add(List.of());
        } else if (query != null) {
            checkWidth(query.columns().size(), source, statement);
        } else {
            ((SqlCall) source).getOperandList().forEach(row -> values.add(cells((SqlCall) row, statement)));
        }
    }

    static Insert read(ParsedStatement statement) {
        Parser words = statement.words();
        if (words.peek().is("OR")) {
            throw words.unsupported("INSERT OR is not supported. Leave rows out with an ANTI JOIN.");
        }
        words.expect("INTO");
        NamedTable table = statement.writableTable();
        if (words.accept("DEFAULT", "VALUES")) {
            return new Insert(statement, table, List.of(), null);
        } else if (words.accept("BY", "NAME")) {
            SqlNode query = statement.lastQuery();
            return new Insert(
                    statement,
                    table,
                    statement.columns(table, statement.syntax().columnsOf(query)),
                    query);
        }
        List<Integer> targets = targets(statement, table);
        return new Insert(statement, table, targets, statement.lastQuery());
    }

    /** Reads a list of columns, if one comes next. */
    static List<Integer> targets(ParsedStatement statement, NamedTable table) {
        Parser words = statement.words();
        boolean listed =
                words.peek().is("(") && (words.peek(2).is(",") || words.peek(2).is(")"));
        return listed ? statement.columns(table, words.identifiers()) : all(table);
    }

    private static List<Integer> all(NamedTable table) {
        return IntStream.range(0, table.columns().size()).boxed().toList();
    }

    private List<Constant> cells(SqlCall row, ParsedStatement statement) {
        checkWidth(row.operandCount(), row, statement);
        List<Constant> cells = new ArrayList<>();
        for (SqlNode cell : row.getOperandList()) {
            boolean given = cell.getKind() != SqlKind.DEFAULT;
            cells.add(statement.constant(given ? cell : statement.defaultOf(table, targets.get(cells.size()))));
        }
        return cells;
    }

    private void checkWidth(int width, SqlNode place, ParsedStatement statement) {
        if (width != targets.size()) {
            throw statement
                    .syntax()
                    .error(
                            place,
                            SqlError.Kind.INVALID,
                            "INSERT INTO " + table.name() + " needs " + targets.size() + " values a row, but got "
                                    + width + ".");
        }
    }

    @Override
    public Outcome run(Arguments arguments) {
        return new Outcome.Count(arguments
                .tables()
                .edit(
                        table,
                        editor -> query == null
                                ? insertValues(editor, arguments)
                                : insertRows(editor, query.run(arguments), arguments)));
    }

    @Override
    public Target target() {
        return target;
    }

    private int insertValues(Editor editor, Arguments arguments) {
        for (List<Constant> cells : values) {
            @Nullable Object[] row = new Object[cells.size()];
            for (int index = 0; index < row.length; index++) {
                row[index] = cells.get(index).convert(arguments, assignments.get(targets.get(index))::convert);
            }
            insert(editor, row, arguments);
        }
        return values.size();
    }

    private int insertRows(Editor editor, Rows rows, Arguments arguments) {
        int count = 0;
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
            insert(editor, row, arguments);
            count++;
        }
        return count;
    }

    private void insert(Editor editor, @Nullable Object[] given, Arguments arguments) {
        @Nullable Object[] row = new Object[assignments.size()];
        defaults.forEach((column, value) -> row[column] = value.value(arguments));
        for (int index = 0; index < given.length; index++) {
            row[targets.get(index)] = given[index];
        }
        for (int column = 0; column < row.length; column++) {
            row[column] = assignments.get(column).fit(row[column]);
        }
        editor.insert(row);
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return Command.explain("Insert(table=[" + table.name() + "])", query, arguments);
    }
}
