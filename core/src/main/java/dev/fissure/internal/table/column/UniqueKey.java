package dev.fissure.internal.table.column;

import java.util.List;
import java.util.function.UnaryOperator;

/** Columns in which no two rows may have the same values. A row with a NULL among them equals no other. */
public record UniqueKey(String name, List<String> columns, boolean primary) {
    public UniqueKey {
        columns = List.copyOf(columns);
    }

    public UniqueKey renaming(UnaryOperator<String> newName) {
        return new UniqueKey(name, columns.stream().map(newName).toList(), primary);
    }
}
