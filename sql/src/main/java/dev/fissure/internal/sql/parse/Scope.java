package dev.fissure.internal.sql.parse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The names that an expression can see. It knows no types, which are Calcite's to find.
 *
 * @param complete false if some table has columns that only Calcite can name, as after a PIVOT
 * @param aliases the select items that may stand for a name which is no column's
 * @param queries the names of the columns of each WITH query, or none where they are not known
 */
record Scope(
        @Nullable Scope outer,
        List<Field> fields,
        boolean complete,
        Map<String, Supplier<SqlNode>> aliases,
        Map<String, List<String>> queries) {
    static final Scope EMPTY = new Scope(null, List.of(), true, Map.of(), Map.of());

    /**
     * A column of a table, or with no table the one that USING makes of two.
     *
     * @param hidden whether only its table's name reaches it, because USING has merged it
     */
    record Field(@Nullable String table, String name, boolean hidden, Function<SqlParserPos, SqlNode> value) {
        static Field of(String table, String name) {
            return new Field(table, name, false, position -> new SqlIdentifier(List.of(table, name), position));
        }

        boolean answersTo(String word) {
            return !hidden && name.equalsIgnoreCase(word);
        }
    }

    static <T> Map<String, T> byName(Map<String, T> known) {
        Map<String, T> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        copy.putAll(known);
        return copy;
    }

    Scope inner(List<Field> columns, boolean all) {
        return new Scope(this, columns, all, Map.of(), queries);
    }

    Scope withAlias(String name, Supplier<SqlNode> value) {
        Map<String, Supplier<SqlNode>> more = byName(aliases);
        more.put(name, value);
        return new Scope(outer, fields, complete, more, queries);
    }

    Scope withQuery(String name, List<String> columns) {
        Map<String, List<String>> more = byName(queries);
        more.put(name, columns);
        return new Scope(outer, fields, complete, aliases, more);
    }

    /** Returns what a bare name stands for, or null if Calcite can find that itself. */
    @Nullable
    SqlNode find(SqlIdentifier name) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            List<Field> found = scope.fields.stream()
                    .filter(field -> field.answersTo(name.getSimple()))
                    .toList();
            if (found.size() == 1 && found.getFirst().table == null) {
                return found.getFirst().value.apply(name.getParserPosition());
            } else if (!found.isEmpty() || !scope.complete) {
                return null;
            }
        }
        Supplier<SqlNode> alias = aliases.get(name.getSimple());
        return alias == null ? null : alias.get();
    }
}
