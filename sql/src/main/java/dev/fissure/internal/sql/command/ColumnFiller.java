package dev.fissure.internal.sql.command;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;

/** Fills one column of a new table from vectors, without boxing those that have the column's type already. */
final class ColumnFiller {
    private final ColumnBuilder builder;
    private final Assignment assignment;

    ColumnFiller(Column column, Assignment assignment) {
        this.builder = new ColumnBuilder(column);
        this.assignment = assignment;
    }

    void append(Vector values) {
        int size = values.size();
        boolean plain = values.nulls() == null && values.type().equals(assignment.type());
        if (plain && values.type().equals(ValueType.DOUBLE)) {
            builder.appendDoubles(values.doubles(), 0, size);
        } else if (plain && values.form() == Vector.Form.LONGS) {
            builder.appendLongs(values.longs(), 0, size);
        } else if (plain && values.form() == Vector.Form.CODES) {
            for (int at = 0; at < size; at++) {
                byte[] utf8 = values.texts().utf8((int) values.longs()[at]);
                builder.appendUtf8(utf8, 0, utf8.length);
            }
        } else {
            for (int at = 0; at < size; at++) {
                builder.append(assignment.fit(values.get(at)));
            }
        }
    }

    ColumnHandle build() {
        return ColumnHandle.of(builder.build());
    }
}
