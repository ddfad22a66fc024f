package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.aggregate.Accumulator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Term.Subquery;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins correlated subqueries to the rows that they read. A method that cannot do so returns null, and joins nothing. */
final class SubqueryJoins {
    private final Pullup pullup;
    private final UnaryOperator<List<Term>> guarded;
    private Node rows;

    /** Takes a way to add to a join's conditions what guards its subquery. */
    SubqueryJoins(Node rows, UnaryOperator<List<Term>> guarded) {
        this.rows = rows;
        this.pullup = new Pullup(rows.outputs());
        this.guarded = guarded;
    }

    /** Returns the rows with the joins so far. */
    Node rows() {
        return rows;
    }

    boolean isCorrelated(Subquery subquery) {
        return pullup.readsOuter(subquery);
    }

    @Nullable
    Term exists(Node node) {
        if (node instanceof Node.Sort sort
                && sort.limit().offset() == null
                && sort.limit().fetch() != null) {
            Term any = exists(sort.input());
            Query limited = new Query(new Node.Sort(Node.Values.UNIT, List.of(), sort.limit()), List.of());
            return any == null ? null : Terms.and(List.of(new Subquery(Subquery.Form.EXISTS, limited), any));
        }
        Query row = node instanceof Node.Filter ? oneRow(new Query(node, List.of(Terms.TRUE))) : null;
        if (row != null) {
            return Terms.test("IS TRUE", row.fields().getFirst());
        }
        List<Term> conditions = new ArrayList<>();
        Node right = pullup.pullWithFailing(pullup.withSemiJoinsInner(Pullup.withRepeats(node)), conditions);
        if (right == null) {
            return null;
        }
        Symbol mark = new Symbol("matched", ValueType.BOOLEAN);
        rows = new Node.Join(Kind.MARK, rows, right, guarded.apply(conditions), mark, Double.NaN);
        return mark;
    }

    @Nullable
    Term scalar(Query query) {
        Query row = oneRow(query);
        if (row != null) {
            return row.fields().getFirst();
        }
        Term field = query.fields().getFirst();
        Measure any = Measure.of("$ANY_ROW", field.type(), field);
        Measure count = Measure.of("COUNT", ValueType.BIGINT);
        Map<Symbol, Measure> measures = new LinkedHashMap<>();
        Stream.of(any, count).forEach(measure -> measures.put(measure.symbol(), measure));
        Term single = Terms.call("$SINGLE", field.type(), List.copyOf(measures.keySet()));
        row = oneRow(new Query(new Node.Aggregate(query.node(), Map.of(), measures), List.of(single)));
        return row == null ? null : row.fields().getFirst();
    }

    /** Joins an aggregate without keys, as one with a group for each outer value. */
    private @Nullable Query oneRow(Query query) {
        if (query.node() instanceof Node.Filter having
                && query.fields().size() == 1
                && having.conditions().stream().allMatch(Terms::isMovable)) {
            Term field = query.fields().getFirst();
            return oneRow(new Query(
                    having.input(),
                    List.of(Terms.choose(Terms.and(having.conditions()), field, Terms.literal(field.type(), null)))));
        }
        if (!(query.node() instanceof Node.Aggregate aggregate)
                || !aggregate.keys().isEmpty()) {
            return null;
        }
        List<Term> conditions = new ArrayList<>();
        Node groups = pullup.pullThrough(aggregate, conditions);
        if (groups == null) {
            return null;
        }
        // The groups that no outer row asks for are computed too. If any fails, each row runs the subquery after all.
        boolean canFail = groups.has(Terms::canFailOrOverflow)
                || aggregate.measures().values().stream()
                        .anyMatch(measure -> measure.name().equals("SINGLE_VALUE"));
        Symbol failed = canFail ? new Symbol("failed", ValueType.BOOLEAN) : null;
        Map<Symbol, Term> results = new HashMap<>();
        aggregate.measures().forEach((symbol, measure) -> {
            Term joined = Terms.orElse(symbol, ofNoRows(measure));
            Query alone = new Query(aggregate, List.of(symbol));
            results.put(
                    symbol,
                    failed == null ? joined : Terms.choose(failed, new Subquery(Subquery.Form.SCALAR, alone), joined));
        });
        rows = new Node.Join(Kind.LEFT, rows, groups, guarded.apply(conditions), failed, Double.NaN);
        return new Query(
                rows,
                query.fields().stream()
                        .map(field -> Terms.substitute(field, results))
                        .toList());
    }

    private static @Nullable Object ofNoRows(Measure measure) {
        Accumulator empty = measure.aggregate().factory().get();
        empty.resize(1);
        return empty.results(1, new Run(Workers.CALLER_ONLY)).get(0);
    }

    /** Returns the node itself if it cannot become a join. */
    Node lateral(Node.Unnest lateral, Query query) {
        Query joined = query.has(Terms::isVolatileCall)
                ? null
                : query.node() instanceof Node.Aggregate aggregate
                                && aggregate.keys().isEmpty()
                        ? oneRow(query)
                        : join(query, lateral.outer());
        if (joined == null) {
            return lateral;
        }
        Map<Symbol, Term> fields = new LinkedHashMap<>();
        lateral.symbols().forEach(symbol -> fields.put(symbol, joined.fields().get(fields.size())));
        return joined.node().computing(fields);
    }

    private @Nullable Query join(Query query, boolean keepsLeft) {
        if (query.node() instanceof Node.Unnest elements
                && elements.input().equals(Node.Values.UNIT)
                && (!keepsLeft || elements.symbols().containsAll(query.fields()))) {
            return query.with(new Node.Unnest(rows, elements.rows(), elements.symbols(), keepsLeft));
        }
        List<Term> conditions = new ArrayList<>();
        Node right = pullup.pullWithFailing(query.node(), conditions);
        if (right == null) {
            return null;
        }
        Query side = keepsLeft ? query.with(right).optional() : query.with(right);
        return side.with(new Node.Join(keepsLeft ? Kind.LEFT : Kind.INNER, rows, side.node(), conditions));
    }
}
