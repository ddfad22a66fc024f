package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.text.Suggestions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;

/** Finds the columns that a star stands for, and those that its EXCLUDE, REPLACE and RENAME name. */
record Stars(Syntax syntax, Scope columns) {
    /** Returns none if only Calcite can name them. */
    List<Scope.Field> fields(SqlIdentifier star) {
        String table = star.names.size() > 1 ? star.names.get(star.names.size() - 2) : null;
        return table == null && !columns.complete()
                ? List.of()
                : columns.fields().stream()
                        .filter(field -> table == null ? !field.hidden() : table.equalsIgnoreCase(field.table()))
                        .toList();
    }

    Map<Scope.Field, SqlNode> changes(List<Scope.Field> fields, SqlNodeList changes, UnaryOperator<SqlNode> column) {
        Map<Scope.Field, SqlNode> byField = new HashMap<>();
        for (SqlNode change : changes) {
            SqlIdentifier name = (SqlIdentifier) column.apply(change);
            String last = name.names.getLast();
            List<Scope.Field> found = fields.stream()
                    .filter(field -> field.name().equalsIgnoreCase(last)
                            && (name.isSimple() || name.names.getFirst().equalsIgnoreCase(field.table())))
                    .toList();
            if (found.isEmpty()) {
                String hint = Suggestions.didYouMean(
                        last, fields.stream().map(Scope.Field::name).toList());
                throw syntax.error(name, SqlError.Kind.UNKNOWN_COLUMN, "Unknown column \"" + last + "\"." + hint);
            }
            found.forEach(field -> byField.put(field, change));
        }
        return byField;
    }
}
