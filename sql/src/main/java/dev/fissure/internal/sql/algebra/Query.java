package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.vector.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Some rows, and the terms that make a field of each. The terms are computed only where they are used. */
public record Query(Node node, List<Term> fields) {
    public Query with(Node other) {
        return new Query(other, fields);
    }

    /** Returns this query as the side of an outer join, whose fields must all be NULL where it has no row. */
    public Query optional() {
        Set<Symbol> own = node.outputs();
        Symbol present = new Symbol("present", ValueType.BOOLEAN);
        List<Term> guarded = fields.stream()
                .map(field -> Terms.isNullWithout(field, own)
                        ? field
                        : Terms.choose(present, field, Terms.literal(field.type(), null)))
                .toList();
        return guarded.equals(fields) ? this : new Query(node.computing(Map.of(present, Terms.TRUE)), guarded);
    }

    /** Returns the symbols of enclosing queries that this one reads. */
    public Set<Symbol> free() {
        Set<Symbol> free = Terms.symbols(fields);
        node.outputs().forEach(free::remove);
        free.addAll(node.free());
        return free;
    }

    /** Whether any term in it, or any part of one, passes a test. */
    public boolean has(Predicate<Term> test) {
        return fields.stream().anyMatch(field -> Terms.has(field, test)) || node.has(test);
    }
}
