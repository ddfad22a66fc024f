package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.parse.Nodes;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.table.column.Constraints;
import dev.fissure.internal.table.column.UniqueKey;
import dev.fissure.internal.text.Suggestions;
import dev.fissure.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** ALTER TABLE. A new name or key keeps the indexes; a change of the columns copies the rows into a new table. */
final class AlterTable {
    private AlterTable() {}

    static Command read(ParsedStatement statement) {
        Parser words = statement.words();

        words.expect("TABLE");
        if (words.accept("IF", "EXISTS")
                && !statement
                        .catalog()
                        .has(words.peek(words.peek(1).is(".") ? 2 : 0).text())) {
            // Without the table, there is nothing to check the rest against.
            while (!words.atEnd()) {
                words.next();
            }
            return Definition.nothing();
        }
        SqlParserPos place = words.here();
        NamedTable table = statement.writableTable();
        if (words.accept("RENAME", "TO")) {
            String name = words.identifier("the new name").getSimple();
            return replace(statement, table, null, arguments -> table.named(name));
        }
        KeyDefinitions keys = new KeyDefinitions(table);
        Token action = words.peek();
        if (!words.accept("ADD") && !words.accept("DROP") && !words.accept("RENAME") && !words.accept("ALTER")) {
            throw words.unsupported(
                    "This ALTER TABLE is not supported: it can ADD, DROP, RENAME and ALTER a column. For more, use "
                            + "CREATE OR REPLACE TABLE t AS SELECT * REPLACE (...) FROM t.");
        } else if (action.is("ADD") && keys.readOfTable(words)) {
            return setKeys(statement, table, keys);
        } else if (action.is("DROP")
                && ((words.peek().is("CONSTRAINT") && words.peek(1).isName())
                        || words.peek(1).is("KEY"))
                && !words.peek().is("COLUMN")) {
            return dropKey(statement, table, keys);
        }
        List<ColumnDefinition> columns = new ArrayList<>();
        List<SqlNode> values = new ArrayList<>();
        for (String column : table.columnNames()) {
            columns.add(ColumnDefinition.of(table, columns.size()));
            values.add(new SqlIdentifier(column, place));
        }
        if (!change(statement, action, table, columns, values, keys)) {
            return Definition.nothing();
        }
        List<UniqueKey> newKeys = keys.finish(statement, ColumnDefinition.names(columns));
        if (keepsRows(table, columns, values)) {
            Constraints constraints = ColumnDefinition.constraints(columns, newKeys);
            return replace(
                    statement,
                    table,
                    null,
                    arguments ->
                            table.constrained(arguments.tables().view(table).snapshot(), constraints));
        }
        QueryPlan query = statement.plan(Nodes.select(values, new SqlIdentifier(table.name(), place), null));
        return replace(
                statement,
                table,
                query,
                arguments -> ColumnDefinition.build(table.name(), columns, newKeys, query.run(arguments)));
    }

    private static boolean keepsRows(NamedTable table, List<ColumnDefinition> columns, List<SqlNode> values) {
        return columns.stream().map(ColumnDefinition::column).toList().equals(table.columns())
                && IntStream.range(0, values.size())
                        .allMatch(at -> values.get(at) instanceof SqlIdentifier name
                                && name.names.equals(List.of(table.columnNames().get(at))));
    }

    static Command setKeys(ParsedStatement statement, NamedTable table, KeyDefinitions definitions) {
        List<UniqueKey> keys = definitions.finish(statement, table.columnNames());
        return replace(
                statement,
                table,
                null,
                arguments -> table.withKeys(arguments.tables().view(table).snapshot(), keys));
    }

    private static Command dropKey(ParsedStatement statement, NamedTable table, KeyDefinitions keys) {
        Parser words = statement.words();
        Token place = words.peek();
        boolean primary = words.accept("PRIMARY", "KEY");
        if (!primary) {
            words.expect("CONSTRAINT");
        }
        boolean optional = words.accept("IF", "EXISTS");
        String name = primary ? "" : words.identifier("the name of a key").getSimple();
        if (!keys.drop(key -> primary ? key.primary() : key.name().equalsIgnoreCase(name))
                .isEmpty()) {
            return setKeys(statement, table, keys);
        } else if (optional) {
            return Definition.nothing();
        }
        String missing = primary
                ? "primary key."
                : "key called " + name + "."
                        + Suggestions.didYouMean(
                                name, table.keys().stream().map(UniqueKey::name).toList());
        throw new SqlError(SqlError.Kind.INVALID, "Table " + table.name() + " has no " + missing).at(place.start());
    }

    /** Reads a change into the columns, their values and the keys, and returns false if an IF says that there is none to make. */
    private static boolean change(
            ParsedStatement statement,
            Token action,
            NamedTable table,
            List<ColumnDefinition> columns,
            List<SqlNode> values,
            KeyDefinitions keys) {
        Parser words = statement.words();
        SqlParserPos place = words.here();
        words.skip("COLUMN");
        boolean optional = action.is("ADD") ? words.accept("IF", "NOT", "EXISTS") : words.accept("IF", "EXISTS");
        boolean exists = table.columnNames().stream().anyMatch(words.peek().text()::equalsIgnoreCase);
        if (action.is("ADD")) {
            ColumnDefinition added = ColumnDefinition.read(statement, keys);
            columns.add(added);
            String fallback = added.fallback();
            values.add(fallback == null ? SqlLiteral.createNull(place) : statement.defaultValue(fallback, place));
            return !(optional && exists);
        }
        SqlIdentifier name = words.identifier("a column");
        if (optional && !exists) {
            return false;
        }
        int column = statement.lookUp(name, table::columnIndex);
        String oldName = table.columnNames().get(column);
        if (action.is("RENAME")) {
            words.expect("TO");
            String newName = words.identifier("the new name").getSimple();
            columns.set(column, columns.get(column).named(newName));
            keys.renameColumn(oldName, newName);
        } else if (action.is("ALTER") && !words.accept("TYPE") && !words.accept("SET", "DATA", "TYPE")) {
            columns.set(column, columns.get(column).readChange(statement));
            if (!columns.get(column).notNull()
                    && table.keys().stream()
                            .anyMatch(key -> key.primary() && key.columns().contains(oldName))) {
                throw statement
                        .syntax()
                        .error(
                                name,
                                SqlError.Kind.INVALID,
                                "Column " + oldName + " is in the primary key, so it cannot take NULL.");
            }
        } else if (action.is("ALTER")) {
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
            for (UniqueKey key : keys.drop(each -> each.columns().contains(oldName))) {
                statement
                        .syntax()
                        .notices()
                        .add("The key " + key.name() + " was dropped with its column " + oldName + ".");
            }
        }
        return true;
    }

    private static Command replace(
            ParsedStatement statement,
            NamedTable old,
            @Nullable QueryPlan input,
            Function<Arguments, NamedTable> change) {
        Target target = statement.target(old.name());
        return new Definition(target, "AlterTable(table=[" + old.name() + "])", input, arguments -> {
            NamedTable changed = change.apply(arguments);
            arguments.tables().update(target.temporary(), catalog -> {
                Catalog others = catalog.without(old.name());
                others.requireFree(changed.name(), "");
                return others.with(changed);
            });
            return 0;
        });
    }
}
