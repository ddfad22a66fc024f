package dev.fissure.internal.sql.command;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.validate.Analysis;
import dev.fissure.table.Editor;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * UPDATE, or DELETE if there is nothing to assign. A query finds each row's id and new values, so equal rows stay
 * apart, and it sees the table as it was before the statement.
 */
record Modify(Tables tables, NamedTable table, List<Assignment> assignments, QueryPlan query) implements Command {
    static Modify update(SqlUpdate update, ParsedStatement statement, Tables tables) {
        NamedTable table = statement.writableTable(update.getTargetTable());
        List<Assignment> assignments = statement.columns(table, update.getTargetColumnList()).stream()
                .map(column -> Assignment.of(table, column))
                .toList();
        QueryPlan query =
                find(table, update.getAlias(), update.getSourceExpressionList(), update.getCondition(), statement);
        return new Modify(tables, table, assignments, query);
    }

    static Modify delete(SqlDelete delete, ParsedStatement statement, Tables tables) {
        NamedTable table = statement.writableTable(delete.getTargetTable());
        QueryPlan query = find(table, delete.getAlias(), List.of(), delete.getCondition(), statement);
        return new Modify(tables, table, List.of(), query);
    }

    private static QueryPlan find(
            NamedTable table,
            @Nullable SqlIdentifier alias,
            List<SqlNode> newValues,
            @Nullable SqlNode condition,
            ParsedStatement statement) {
        SqlParserPos none = SqlParserPos.ZERO;
        List<SqlNode> items = new ArrayList<>(List.of(new SqlIdentifier(Analysis.ROW_ID, none)));
        for (SqlNode value : newValues) {
            items.add(
                    value.getKind() == SqlKind.DEFAULT
                            ? SqlLiteral.createNull(none)
                            : statement.lifter().expression(value));
        }
        SqlNode from = SqlStdOperatorTable.AS.createCall(
                none,
                new SqlIdentifier(List.of(Analysis.WITH_ROW_IDS, table.name()), none),
                alias == null ? new SqlIdentifier(table.name(), none) : alias);
        return statement.select(
                items, from, condition == null ? null : statement.lifter().expression(condition));
    }

    @Override
    public Outcome run(Arguments arguments) {
        long[] count = {0};
        return tables.change(() -> {
            table.get().edit(editor -> count[0] = apply(editor, query.run(arguments)));
            return new Outcome.Count(count[0]);
        });
    }

    private long apply(Editor editor, Rows rows) {
        long count = 0;
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
            int rowId = (Integer) requireNonNull(row[0]);
            if (assignments.isEmpty()) {
                editor.delete(rowId);
            }
            for (int index = 0; index < assignments.size(); index++) {
                Assignment assignment = assignments.get(index);
                editor.set(rowId, assignment.column(), assignment.fit(row[index + 1]));
            }
            count++;
        }
        return count;
    }

    @Override
    public List<String> explain(Arguments arguments) {
        String step = assignments.isEmpty() ? "Delete" : "Update";
        return Command.explain(step + "(table=[" + table.name() + "])", query, arguments);
    }
}
