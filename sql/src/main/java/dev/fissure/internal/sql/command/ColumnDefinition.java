package dev.fissure.internal.sql.command;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.parse.TypeNames;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.table.column.Constraints;
import dev.fissure.internal.table.column.UniqueKey;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * A column as CREATE TABLE and ALTER TABLE declare it.
 *
 * @param fallback the text of its DEFAULT, or null
 */
record ColumnDefinition(
        Column column, boolean notNull, @Nullable String fallback) {

    static ColumnDefinition of(NamedTable table, int index) {
        return new ColumnDefinition(
                new Column(
                        table.columnNames().get(index),
                        table.columns().get(index).type()),
                !table.isNullable(index),
                table.defaultOf(index));
    }

    /** Reads a column, and adds the keys that are declared with it. */
    static ColumnDefinition read(ParsedStatement statement, KeyDefinitions keys) {
        Parser words = statement.words();
        SqlIdentifier name = words.identifier("a column");
        ColumnType type = readType(statement, name);
        boolean notNull = false;
        String fallback = null;
        while (true) {
            if (words.accept("NOT", "NULL")) {
                notNull = true;
            } else if (words.accept("DEFAULT")) {
                fallback = readDefault(statement);
            } else if (!words.accept("NULL") && !keys.readOfColumn(words, name)) {
                return new ColumnDefinition(new Column(name.getSimple(), type), notNull, fallback);
            }
        }
    }

    /** Reads what follows ALTER COLUMN and this column's name, unless that is a type. */
    ColumnDefinition readChange(ParsedStatement statement) {
        Parser words = statement.words();
        boolean sets = words.accept("SET");
        if (!sets && !words.accept("DROP")) {
            throw words.expected("TYPE, SET or DROP");
        } else if (words.accept("NOT", "NULL")) {
            return new ColumnDefinition(column, sets, fallback);
        } else if (words.accept("DEFAULT")) {
            return new ColumnDefinition(column, notNull, sets ? readDefault(statement) : null);
        }
        throw words.expected("DEFAULT or NOT NULL");
    }

    static ColumnType readType(ParsedStatement statement, SqlNode column) {
        ValueType type = TypeNames.read(statement.words());
        if (!SqlTypes.of(SqlTypes.toColumnType(type)).equals(type)) {
            String advice = type.kind() == ValueType.Kind.DECIMAL
                    ? "A column's decimals have at most " + ColumnType.MAX_DECIMAL_PRECISION + " digits."
                    : "Use TIMESTAMP or TEXT.";
            throw statement
                    .syntax()
                    .error(column, SqlError.Kind.UNSUPPORTED, "A column cannot be " + type + ". " + advice);
        }
        return SqlTypes.toColumnType(type);
    }

    private static String readDefault(ParsedStatement statement) {
        Parser words = statement.words();
        int first = words.position();
        SqlParserPos place = words.here();
        var unused = words.term();
        String text = words.text().source(first, words.position() - 1);
        SqlNode value = statement.defaultValue(text, place);
        // Planning it now reports a fault in it before any row needs it.
        var unusedConstant = statement.constant(value);
        return text;
    }

    ColumnDefinition named(String name) {
        return new ColumnDefinition(new Column(name, column.type()), notNull, fallback);
    }

    static List<String> names(List<ColumnDefinition> columns) {
        return columns.stream().map(definition -> definition.column.name()).toList();
    }

    static Constraints constraints(List<ColumnDefinition> columns, List<UniqueKey> keys) {
        Set<String> notNull = new HashSet<>();
        Map<String, String> defaults = new HashMap<>();
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (ColumnDefinition definition : columns) {
            String column = definition.column.name();
            if (!names.add(column)) {
                throw new SqlError(SqlError.Kind.INVALID, "The column " + column + " is given twice.");
            }
            if (definition.notNull) {
                notNull.add(column);
            }
            if (definition.fallback != null) {
                defaults.put(column, definition.fallback);
            }
        }
        return new Constraints(notNull, defaults, keys);
    }

    /** Returns a table with these columns and keys, and with some rows or none. */
    static NamedTable build(String name, List<ColumnDefinition> columns, List<UniqueKey> keys, @Nullable Rows rows) {
        Constraints constraints = constraints(columns, keys);
        NamedTable table = NamedTable.stored(
                name,
                QueryTables.build(
                        name, columns.stream().map(ColumnDefinition::column).toList(), constraints.notNull(), rows));
        return table.constrained(table.get().view().snapshot(), constraints);
    }
}
