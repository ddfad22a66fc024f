package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.sort.SortKey;
import java.util.List;
import java.util.function.UnaryOperator;

/** One key of an ORDER BY. */
public record Order(Term term, boolean descending, boolean nullsFirst) {
    static List<Order> map(List<Order> keys, UnaryOperator<Term> change) {
        return keys.stream()
                .map(key -> new Order(change.apply(key.term), key.descending, key.nullsFirst))
                .toList();
    }

    public SortKey at(int field) {
        return new SortKey(field, descending, nullsFirst);
    }
}
