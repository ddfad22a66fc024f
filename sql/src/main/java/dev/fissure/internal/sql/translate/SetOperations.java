package dev.fissure.internal.sql.translate;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.sql.SqlKind;

/** Translates UNION, INTERSECT and EXCEPT. All but UNION ALL group the rows of both sides, and count each side's. */
final class SetOperations {
    private static final Term ZERO = Terms.literal(ValueType.BIGINT, 0L);

    private SetOperations() {}

    /** Takes inputs whose fields have the types of the result. */
    static Query translate(SetOp set, List<Query> inputs) {
        if (set.kind != SqlKind.UNION) {
            return inputs.stream()
                    .reduce((left, right) -> compare(set, left, right))
                    .orElseThrow();
        }
        Query all = union(inputs);
        Map<Symbol, Term> keys = Groupings.keys(all.fields());
        return set.all ? all : new Query(new Node.Aggregate(all.node(), keys, Map.of()), List.copyOf(keys.keySet()));
    }

    /** Calcite nests a long union as deep as it is long, and makes one of VALUES that are not all literals. */
    private static Query union(List<Query> inputs) {
        List<Query> branches = new ArrayList<>();
        for (Query input : inputs) {
            branches.addAll(
                    input.node() instanceof Node.Union inner && inner.symbols().equals(input.fields())
                            ? inner.branches()
                            : List.of(input));
        }
        List<Symbol> symbols =
                branches.getFirst().fields().stream().map(Symbol::standingFor).toList();
        boolean written = branches.stream().allMatch(branch -> branch.node().equals(Node.Values.UNIT));
        return new Query(
                written
                        ? new Node.Values(
                                symbols, branches.stream().map(Query::fields).toList())
                        : new Node.Union(symbols, branches),
                List.copyOf(symbols));
    }

    private static Query compare(SetOp set, Query left, Query right) {
        Query both = union(List.of(tagged(left, Terms.TRUE), tagged(right, Terms.FALSE)));
        Term isLeft = both.fields().getLast();
        Map<Symbol, Term> keys =
                Groupings.keys(both.fields().subList(0, left.fields().size()));
        Symbol lefts = new Symbol("left rows", ValueType.BIGINT);
        Symbol rights = new Symbol("right rows", ValueType.BIGINT);
        Map<Symbol, Measure> counts = new LinkedHashMap<>();
        counts.put(lefts, Measure.of("COUNT", ValueType.BIGINT).where(isLeft));
        counts.put(rights, Measure.of("COUNT", ValueType.BIGINT).where(Terms.not(isLeft)));
        Term copies = set.kind == SqlKind.INTERSECT
                ? Terms.choose(Terms.test("<", lefts, rights), lefts, rights)
                : set.all
                        ? Terms.call("-", ValueType.BIGINT, List.of(lefts, rights))
                        : Terms.choose(Terms.test("=", rights, ZERO), lefts, ZERO);
        Node rows = new Node.Aggregate(both.node(), keys, counts).where(List.of(Terms.test(">", copies, ZERO)));
        return new Query(
                set.all
                        ? new Node.Unnest(
                                rows, Terms.call("$EMPTY_ROWS", ValueType.ARRAY, List.of(copies)), List.of(), false)
                        : rows,
                List.copyOf(keys.keySet()));
    }

    private static Query tagged(Query query, Term tag) {
        return new Query(query.node(), Translator.concat(query.fields(), List.of(tag)));
    }
}
