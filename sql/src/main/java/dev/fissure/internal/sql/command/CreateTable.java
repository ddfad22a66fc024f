package dev.fissure.internal.sql.command;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.parse.TypeNames;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.ddl.SqlColumnDeclaration;
import org.apache.calcite.sql.ddl.SqlCreateTable;
import org.jspecify.annotations.Nullable;

/** CREATE TABLE, with its columns, with a query, or with both. */
final class CreateTable implements Command {
    private final Tables tables;
    private final String name;
    private final boolean replace;
    private final boolean ifNotExists;
    private final List<Column> declared = new ArrayList<>();
    private final Set<String> notNull = new HashSet<>();
    private final @Nullable QueryPlan query;

    CreateTable(SqlCreateTable create, ParsedStatement statement, Tables tables) {
        this.tables = tables;
        name = statement.lookUp(create.name, text -> text);
        replace = create.getReplace();
        ifNotExists = create.ifNotExists;
        if (create.columnList != null) {
            for (SqlNode column : create.columnList) {
                declare((SqlColumnDeclaration) column, statement);
            }
        }
        query = create.query == null ? null : statement.query(create.query);
        if (query == null && declared.isEmpty()) {
            throw statement.error(create.name, SqlError.Kind.SYNTAX, "Syntax error: a table needs columns or a query.");
        }
        if (query != null && !declared.isEmpty() && query.columns().size() != declared.size()) {
            throw statement.error(
                    create.name,
                    SqlError.Kind.INVALID,
                    "The table has " + declared.size() + " columns, but its query has "
                            + query.columns().size() + ".");
        }
    }

    private void declare(SqlColumnDeclaration column, ParsedStatement statement) {
        String columnName = statement.lookUp(column.name, text -> text);
        if (declared.stream().anyMatch(earlier -> earlier.name().equalsIgnoreCase(columnName))) {
            throw statement.error(column.name, SqlError.Kind.INVALID, "The column " + columnName + " is given twice.");
        }
        ValueType type = TypeNames.resolve(column.dataType, statement.syntax());
        if (!SqlTypes.of(SqlTypes.toColumnType(type)).equals(type)) {
            String advice = type.precision() > 0
                    ? "A column's decimals have at most " + ColumnType.MAX_DECIMAL_PRECISION + " digits."
                    : "Use TIMESTAMP or TEXT.";
            throw statement.error(column.name, SqlError.Kind.UNSUPPORTED, "A column cannot be " + type + ". " + advice);
        }
        declared.add(new Column(columnName, SqlTypes.toColumnType(type)));
        if (Boolean.FALSE.equals(column.dataType.getNullable())) {
            notNull.add(columnName);
        }
    }

    @Override
    public Outcome run(Arguments arguments) {
        return tables.change(() -> {
            boolean exists = tables.catalog().find(name) != null;
            if (exists && ifNotExists) {
                return new Outcome.Count(0);
            }
            if (exists && replace) {
                tables.catalog().getWritable(name);
            } else {
                tables.requireFree(name, " Use CREATE OR REPLACE TABLE to replace it.");
            }
            Rows rows = query == null ? null : query.run(arguments);
            List<Column> columns = rows != null && declared.isEmpty() ? QueryTables.columns(rows) : declared;
            Table table = QueryTables.build(name, columns, notNull, rows);
            tables.put(NamedTable.stored(name, table, notNull));
            return new Outcome.Count(table.rowCount());
        });
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return Command.explain("CreateTable(table=[" + name + "])", query, arguments);
    }
}
