package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.parse.Nodes;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** ALTER TABLE. A new name keeps the indexes; a change of the columns copies the rows into a new table. */
final class AlterTable {
    private AlterTable() {}

    static Command read(ParsedStatement statement) {
        Parser words = statement.words();
        Tables tables = statement.tables();
        words.expect("TABLE");
        SqlParserPos place = words.here();
        NamedTable table = statement.writableTable();
        String step = "AlterTable(table=[" + table.name() + "])";
        if (words.accept("RENAME", "TO")) {
            String name = words.identifier("the new name").getSimple();
            return new Definition(tables, step, null, arguments -> replace(tables, table, () -> table.named(name)));
        }
        List<ColumnDefinition> columns = new ArrayList<>();
        List<SqlNode> values = new ArrayList<>();
        for (String column : table.columnNames()) {
            columns.add(ColumnDefinition.of(table, columns.size()));
            values.add(new SqlIdentifier(column, place));
        }
        if (!change(statement, table, columns, values)) {
            return new Definition(tables, step, null, arguments -> 0);
        }
        QueryPlan query = statement.plan(Nodes.select(values, new SqlIdentifier(table.name(), place), null));
        return new Definition(
                tables,
                step,
                query,
                arguments -> replace(
                        tables, table, () -> ColumnDefinition.build(table.name(), columns, query.run(arguments))));
    }

    /** Reads a change into the columns and their values, and returns false if an IF says that there is none to make. */
    private static boolean change(
            ParsedStatement statement, NamedTable table, List<ColumnDefinition> columns, List<SqlNode> values) {
        Parser words = statement.words();
        SqlParserPos place = words.here();
        Token action = words.peek();
        if (!words.accept("ADD") && !words.accept("DROP") && !words.accept("RENAME") && !words.accept("ALTER")) {
            throw words.unsupported(
                    "This ALTER TABLE is not supported: it can ADD, DROP, RENAME and ALTER ... TYPE. For more, use "
                            + "CREATE OR REPLACE TABLE t AS SELECT * REPLACE (...) FROM t.");
        }
        words.skip("COLUMN");
        boolean optional = action.is("ADD") ? words.accept("IF", "NOT", "EXISTS") : words.accept("IF", "EXISTS");
        boolean exists = table.columnNames().stream().anyMatch(words.peek().text()::equalsIgnoreCase);
        if (action.is("ADD")) {
            ColumnDefinition added = ColumnDefinition.read(statement);
            columns.add(added);
            String fallback = added.fallback();
            values.add(
                    fallback == null
                            ? SqlLiteral.createNull(place)
                            : statement.syntax().embed(fallback, place, Parser::expression));
            return !(optional && exists);
        }
        SqlIdentifier name = words.identifier("a column");
        if (optional && !exists) {
            return false;
        }
        int column = statement.lookUp(name, table::columnIndex);
        if (action.is("RENAME")) {
            words.expect("TO");
            columns.set(
                    column,
                    columns.get(column).named(words.identifier("the new name").getSimple()));
        } else if (action.is("ALTER")) {
            words.skip("SET", "DATA");
            if (!words.accept("TYPE")) {
                throw words.unsupported(
                        "Changing a column's DEFAULT or NOT NULL is not supported. Add a new column, and drop this one.");
            }
            ColumnDefinition old = columns.get(column);
            Column changed = new Column(old.column().name(), ColumnDefinition.readType(statement, name));
            columns.set(column, new ColumnDefinition(changed, old.notNull(), old.fallback()));
            values.set(column, words.accept("USING") ? words.expression() : values.get(column));
        } else if (columns.size() == 1) {
            throw statement
                    .syntax()
                    .error(name, SqlError.Kind.INVALID, "A table's last column cannot be dropped. Drop the table.");
        } else {
            columns.remove(column);
            values.remove(column);
        }
        return true;
    }

    private static long replace(Tables tables, NamedTable old, Supplier<NamedTable> change) {
        tables.catalog().requireCurrent(old);
        NamedTable changed = change.get();
        tables.update(tables.isTemporary(old.name()), catalog -> {
            Catalog others = catalog.without(old.name());
            others.requireFree(changed.name(), "");
            return others.with(changed);
        });
        return 0;
    }
}
