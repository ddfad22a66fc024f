package dev.fissure.internal.sql.validate;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.impl.AbstractTable;

/** A table as Calcite's schema sees it, for UPDATE and DELETE with the row's id as one more column. */
public final class CalciteTable extends AbstractTable {
    private final NamedTable table;
    private final List<Column> columns;

    CalciteTable(NamedTable table, boolean withRowId) {
        this.table = table;
        columns = new ArrayList<>(table.columns());
        if (withRowId) {
            columns.add(new Column(Analysis.ROW_ID, ColumnType.INTEGER));
        }
    }

    public NamedTable table() {
        return table;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
        RelDataTypeFactory.Builder row = types.builder();
        List<String> names = table.columnNames();
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            String name = index < names.size() ? names.get(index) : column.name();
            row.add(name, SqlTypes.toCalcite(SqlTypes.of(column.type()), types, true));
        }
        return row.build();
    }
}
