package dev.fissure.internal.table.column;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is declared of a table's columns beyond their types. Columns are named exactly as in the table.
 *
 * @param defaults the SQL text of each DEFAULT, which a table only keeps
 */
public record Constraints(Set<String> notNull, Map<String, String> defaults, List<UniqueKey> keys) {
    public static final Constraints NONE = new Constraints(Set.of(), Map.of(), List.of());

    /** The columns of a primary key become NOT NULL. */
    public Constraints {
        notNull = Stream.concat(
                        notNull.stream(),
                        keys.stream().filter(UniqueKey::primary).flatMap(key -> key.columns().stream()))
                .collect(Collectors.toUnmodifiableSet());
        defaults = Map.copyOf(defaults);
        keys = List.copyOf(keys);
    }

    public Constraints withKeys(List<UniqueKey> newKeys) {
        return new Constraints(notNull, defaults, newKeys);
    }
}
