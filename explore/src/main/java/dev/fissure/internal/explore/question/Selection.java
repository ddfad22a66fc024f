package dev.fissure.internal.explore.question;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table that meet some conditions. Each compares a bare column, so that it reaches an index. */
record Selection(String table, List<String> conditions) {
    Selection and(String condition) {
        return new Selection(
                table, Stream.concat(conditions.stream(), Stream.of(condition)).toList());
    }

    Selection among(Field field, List<@Nullable String> values) {
        List<String> literals = new ArrayList<>();
        for (String value : values) {
            if (value != null) {
                literals.add(field.literal(value));
            }
        }
        String isNull = field.sql() + " IS NULL";
        if (literals.isEmpty()) {
            return values.isEmpty() ? this : and(isNull);
        }
        String in = field.sql() + " IN (" + String.join(", ", literals) + ")";
        return and(literals.size() == values.size() ? in : "(" + in + " OR " + isNull + ")");
    }

    String select(String outputs) {
        return "SELECT " + outputs + " FROM " + table
                + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
    }
}
