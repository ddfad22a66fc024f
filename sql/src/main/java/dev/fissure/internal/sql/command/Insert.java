package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.table.Editor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/**
 * INSERT, of the rows of a query or of VALUES. The latter are not planned as a query: each cell goes straight to its
 * column's type, and not by way of a type that all the rows have in common.
 */
final class Insert implements Command {
    private final Tables tables;
    private final NamedTable table;
    private final List<Integer> targets;
    private final List<Assignment> assignments;
    private final List<List<Constant>> values = new ArrayList<>();
    private final @Nullable QueryPlan query;

    Insert(SqlInsert insert, ParsedStatement statement, Tables tables) {
        this.tables = tables;
        table = statement.writableTable(insert.getTargetTable());
        List<Integer> all = IntStream.range(0, table.columns().size()).boxed().toList();
        SqlNodeList named = insert.getTargetColumnList();
        targets = named == null ? all : statement.columns(table, named);
        assignments = all.stream().map(column -> Assignment.of(table, column)).toList();
        SqlNode source = insert.getSource();
        if (source.getKind() == SqlKind.VALUES) {
            query = null;
            for (SqlNode row : ((SqlCall) source).getOperandList()) {
                List<SqlNode> cells = row.getKind() == SqlKind.ROW ? ((SqlCall) row).getOperandList() : List.of(row);
                checkWidth(cells.size(), row, statement);
                values.add(cells.stream().map(statement.lifter()::constant).toList());
            }
        } else {
            query = statement.query(source);
            checkWidth(query.columns().size(), source, statement);
        }
    }

    private void checkWidth(int width, SqlNode place, ParsedStatement statement) {
        if (width != targets.size()) {
            throw statement.error(
                    place,
                    SqlError.Kind.INVALID,
                    "INSERT INTO " + table.name() + " needs " + targets.size() + " values a row, but got " + width
                            + ".");
        }
    }

    @Override
    public Outcome run(Arguments arguments) {
        long[] count = {0};
        return tables.change(() -> {
            table.get()
                    .edit(editor -> count[0] =
                            query == null ? insertValues(editor, arguments) : insertRows(editor, query.run(arguments)));
            return new Outcome.Count(count[0]);
        });
    }

    private long insertValues(Editor editor, Arguments arguments) {
        for (List<Constant> cells : values) {
            @Nullable Object[] row = new Object[cells.size()];
            for (int index = 0; index < row.length; index++) {
                row[index] = cells.get(index).convert(arguments, assignments.get(targets.get(index))::convert);
            }
            insert(editor, row);
        }
        return values.size();
    }

    private long insertRows(Editor editor, Rows rows) {
        long count = 0;
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
            insert(editor, row);
            count++;
        }
        return count;
    }

    private void insert(Editor editor, @Nullable Object[] given) {
        @Nullable Object[] row = new Object[assignments.size()];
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
