package dev.fissure.internal.table.filter;

import dev.fissure.internal.table.column.KeyRun;
import java.util.BitSet;

/**
 * A filter bound to one snapshot of a table. It has no NOT and no unknown left: it keeps the rows where the filter is
 * true. It knows nothing of deleted rows. Immutable.
 */
public sealed interface Predicate permits ColumnPredicate, Conjunction, Disjunction {
    /**
     * Writes the matching positions of a stretch, in order, from {@code at} on, and returns where they end. There must
     * be room for all of the stretch.
     */
    int select(KeyRun run, int from, int to, int[] positions, int at);

    /** Keeps the matching ones of the rising positions from {@code at} up to {@code end}, and returns their new end. */
    int refine(KeyRun run, int[] positions, int at, int end);

    void addColumnsTo(BitSet columns);

    default boolean isTrue() {
        return this instanceof Conjunction all && all.parts().isEmpty();
    }

    default boolean isFalse() {
        return this instanceof Disjunction any && any.parts().isEmpty();
    }
}
