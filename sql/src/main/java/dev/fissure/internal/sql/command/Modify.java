package dev.fissure.internal.sql.command;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.parse.Nodes;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.parse.Syntax;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Labels;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.validate.Analysis;
import dev.fissure.table.Editor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * UPDATE, or DELETE if there is nothing to assign. A query finds each row's id and new values, so equal rows stay
 * apart, and it sees the table as it was before the statement.
 */
record Modify(Target target, NamedTable table, List<Assignment> assignments, boolean joins, QueryPlan query)
        implements Command {
    static Modify update(ParsedStatement statement) {
        Parser words = statement.words();
        NamedTable table = statement.writableTable();
        SqlIdentifier alias = words.alias();
        words.expect("SET");
        List<SqlNode> names = new ArrayList<>();
        List<SqlNode> values = words.list(() -> {
            words.skip(alias == null ? table.name() : alias.getSimple(), ".");
            SqlIdentifier name = words.identifier("a column");
            names.add(name);
            words.expect("=");
            return words.accept("DEFAULT")
                    ? statement.defaultOf(table, statement.lookUp(name, table::columnIndex))
                    : words.expression();
        });
        List<Assignment> assignments = statement.columns(table, names).stream()
                .map(column -> Assignment.of(table, column))
                .toList();
        return new Modify(
                statement.target(table.name()),
                table,
                assignments,
                words.peek().is("FROM"),
                find(statement, table, alias, values, "FROM"));
    }

    static Modify delete(ParsedStatement statement) {
        statement.words().expect("FROM");
        NamedTable table = statement.writableTable();
        SqlIdentifier alias = statement.words().alias();
        return new Modify(
                statement.target(table.name()),
                table,
                List.of(),
                statement.words().peek().is("USING"),
                find(statement, table, alias, List.of(), "USING"));
    }

    static Modify truncate(ParsedStatement statement) {
        statement.words().skip("TABLE");
        NamedTable table = statement.writableTable();
        statement.words().expectEnd();
        return new Modify(
                statement.target(table.name()),
                table,
                List.of(),
                false,
                find(statement, table, null, List.of(), "USING"));
    }

    /** Reads the other tables, which follow a keyword, and the WHERE. */
    private static QueryPlan find(
            ParsedStatement statement,
            NamedTable table,
            @Nullable SqlIdentifier alias,
            List<SqlNode> newValues,
            String keyword) {
        Parser words = statement.words();
        SqlParserPos none = SqlParserPos.ZERO;
        String name = alias == null ? table.name() : alias.getSimple();
        SqlNode from = Nodes.as(new SqlIdentifier(List.of(Syntax.WITH_ROW_IDS, table.name()), none), name);
        from = words.accept(keyword) ? Nodes.product(from, words.from()) : from;
        SqlNode condition = words.accept("WHERE") ? words.expression() : null;
        words.expectEnd();
        List<SqlNode> items = new ArrayList<>(List.of(new SqlIdentifier(Analysis.ROW_ID, none)));
        newValues.forEach(value -> items.add(Nodes.as(value, Labels.marker(0, 0) + items.size())));
        return statement.planLifted(statement.lifter().ungrouped((SqlSelect)
                statement.syntax().resolve(Nodes.select(items, from, condition))));
    }

    @Override
    public Outcome run(Arguments arguments) {
        return new Outcome.Count(arguments.tables().edit(table, editor -> apply(editor, query.run(arguments))));
    }

    private int apply(Editor editor, Rows rows) {
        int count = 0;
        // A join may find a row more than once. Its first match counts.
        Set<Integer> seen = joins ? new HashSet<>() : null;
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
            int rowId = (Integer) requireNonNull(row[0]);
            if (seen != null && !seen.add(rowId)) {
                continue;
            }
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
