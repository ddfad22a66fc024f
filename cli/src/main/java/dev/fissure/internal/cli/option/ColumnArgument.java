package dev.fissure.internal.cli.option;

import dev.fissure.table.Column;
import dev.fissure.table.Table;
import java.util.List;

/** A column's name as a user types it, which may be in any case, as in SQL. */
public final class ColumnArgument {
    private ColumnArgument() {}

    /** The name as the table spells it. If no one column fits, it stays as typed, for the table to refuse or accept. */
    public static String resolve(Table table, String typed) {
        List<String> matches = table.columns().stream()
                .map(Column::name)
                .filter(typed::equalsIgnoreCase)
                .toList();
        return matches.size() == 1 ? matches.getFirst() : typed;
    }
}
