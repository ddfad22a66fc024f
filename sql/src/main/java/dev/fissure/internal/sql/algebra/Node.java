package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.run.RowLimit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A step of a query. It gives its rows some symbols, which any step above it may read. Maps keep their order. */
public sealed interface Node {

    /** A table: a symbol for each column, and a last one for the row's id. */
    record Scan(NamedTable table, List<Symbol> symbols) implements Node {}

    /** Rows that are written out. */
    record Values(List<Symbol> symbols, List<List<Term>> rows) implements Node {
        /** One row with no symbols, which is what a SELECT without FROM reads. */
        public static final Values UNIT = new Values(List.of(), List.of(List.of()));
    }

    /** The rows for which all conditions are true. */
    record Filter(Node input, List<Term> conditions) implements Node {}

    /** The same rows with more symbols, for terms that must be computed once, or are too long to repeat. */
    record Compute(Node input, Map<Symbol, Term> terms) implements Node {}

    /**
     * A join. For the nearest kinds, the last condition is the one that says what is near.
     *
     * @param mark for a mark join, the symbol that says whether a left row has a match; for a left join that may do
     *     without its right side, the one that says whether computing that side failed
     * @param selectivity a guess at the share of all pairs that match, or NaN
     */
    record Join(
            Kind kind,
            Node left,
            Node right,
            List<Term> conditions,
            @Nullable Symbol mark,
            double selectivity) implements Node {
        public Join(Kind kind, Node left, Node right, List<Term> conditions) {
            this(kind, left, right, conditions, null, Double.NaN);
        }

        public Join with(Node newLeft, Node newRight, List<Term> newConditions) {
            return new Join(kind, newLeft, newRight, newConditions, mark, selectivity);
        }
    }

    /** A row for each distinct row of the keys. With no keys there is exactly one. */
    record Aggregate(Node input, Map<Symbol, Term> keys, Map<Symbol, Measure> measures) implements Node {}

    /**
     * The same rows with the results of some window functions.
     *
     * @param mostRank if not null, rows of a later rank than this are not wanted, and may get wrong results
     */
    record Window(
            Node input,
            List<Term> partition,
            List<Order> order,
            Map<Symbol, WindowCall> calls,
            @Nullable Constant mostRank)
            implements Node {}

    /** ORDER BY, LIMIT, or both. */
    record Sort(Node input, List<Order> keys, RowLimit limit) implements Node {}

    /** UNION ALL. */
    record Union(List<Symbol> symbols, List<Query> branches) implements Node {}

    /** WITH RECURSIVE. The step reads the rows of the last round through a {@link LastRound} with the same name. */
    record Recursion(List<Symbol> symbols, Symbol name, Query seed, Query step, boolean all) implements Node {}

    /** The rows that the last round of a recursion gave. */
    record LastRound(List<Symbol> symbols, Symbol name) implements Node {}

    /** A query that is computed once, however many nodes read it. They all hold the same object. */
    record Shared(List<Symbol> symbols, Query query) implements Node {}

    /** Each row once for each row in a list of its own. If {@code outer}, a row with an empty list stays. */
    record Unnest(Node input, Term rows, List<Symbol> symbols, boolean outer) implements Node {}

    /** Returns this node with each of its inputs changed, and each of its own terms. */
    default Node map(UnaryOperator<Node> inputs, UnaryOperator<Term> terms) {
        UnaryOperator<List<Term>> each = list -> list.stream().map(terms).toList();
        UnaryOperator<Query> query = branch -> new Query(inputs.apply(branch.node()), each.apply(branch.fields()));
        return switch (this) {
            case Values node ->
                new Values(node.symbols, node.rows.stream().map(each).toList());
            case Filter node -> new Filter(inputs.apply(node.input), each.apply(node.conditions));
            case Compute node -> new Compute(inputs.apply(node.input), mapValues(node.terms, terms));
            case Join node -> node.with(inputs.apply(node.left), inputs.apply(node.right), each.apply(node.conditions));
            case Aggregate node ->
                new Aggregate(
                        inputs.apply(node.input),
                        mapValues(node.keys, terms),
                        mapValues(node.measures, measure -> measure.map(terms)));
            case Window node ->
                new Window(
                        inputs.apply(node.input),
                        each.apply(node.partition),
                        Order.map(node.order, terms),
                        mapValues(node.calls, call -> call.map(terms)),
                        node.mostRank);
            case Sort node -> new Sort(inputs.apply(node.input), Order.map(node.keys, terms), node.limit);
            case Union node ->
                new Union(node.symbols, node.branches.stream().map(query).toList());
            case Recursion node ->
                new Recursion(node.symbols, node.name, query.apply(node.seed), query.apply(node.step), node.all);
            case Unnest node -> new Unnest(inputs.apply(node.input), terms.apply(node.rows), node.symbols, node.outer);
            case Scan node -> node;
            case LastRound node -> node;
            case Shared node -> node;
        };
    }

    default Node mapInputs(UnaryOperator<Node> change) {
        return map(change, term -> term);
    }

    default List<Node> inputs() {
        List<Node> found = new ArrayList<>();
        mapInputs(input -> noted(found, input));
        return found;
    }

    /** Returns the terms that this node itself computes. */
    default List<Term> ownTerms() {
        List<Term> found = new ArrayList<>();
        map(input -> input, term -> noted(found, term));
        return found;
    }

    /** Returns a new set of the symbols that steps above this one may read. */
    default Set<Symbol> outputs() {
        Set<Symbol> outputs = switch (this) {
            case Aggregate node -> new LinkedHashSet<>(node.keys.keySet());
            case Union node -> new LinkedHashSet<>();
            case Recursion node -> new LinkedHashSet<>();
            default -> {
                List<Node> inputs = inputs();
                Set<Symbol> passed = inputs.isEmpty()
                        ? new LinkedHashSet<>()
                        : inputs.getFirst().outputs();
                if (this instanceof Join join && join.kind != Kind.MARK) {
                    passed.addAll(join.right.outputs());
                }
                yield passed;
            }
        };
        outputs.addAll(
                switch (this) {
                    case Scan node -> node.symbols;
                    case Values node -> node.symbols;
                    case Compute node -> node.terms.keySet();
                    case Join node -> node.mark == null ? List.of() : List.of(node.mark);
                    case Aggregate node -> node.measures.keySet();
                    case Window node -> node.calls.keySet();
                    case Union node -> node.symbols;
                    case Recursion node -> node.symbols;
                    case LastRound node -> node.symbols;
                    case Shared node -> node.symbols;
                    case Unnest node -> node.symbols;
                    case Filter node -> List.of();
                    case Sort node -> List.of();
                });
        return outputs;
    }

    /** Returns a new set of the symbols of enclosing queries that it reads, the names of recursions among them. */
    default Set<Symbol> free() {
        Set<Symbol> free = Terms.symbols(ownTerms());
        for (Node input : inputs()) {
            if (!free.isEmpty()) {
                free.removeAll(input.outputs());
            }
        }
        inputs().forEach(input -> free.addAll(input.free()));
        if (this instanceof LastRound round) {
            free.add(round.name);
        } else if (this instanceof Recursion recursion) {
            free.remove(recursion.name);
        }
        return free;
    }

    /** Whether any term here or below, or any part of one, passes a test. */
    default boolean has(Predicate<Term> test) {
        return ownTerms().stream().anyMatch(term -> Terms.has(term, test))
                || inputs().stream().anyMatch(input -> input.has(test));
    }

    default Node where(List<Term> conditions) {
        return conditions.isEmpty() ? this : new Filter(this, List.copyOf(conditions));
    }

    default Node computing(Map<Symbol, Term> terms) {
        return terms.isEmpty() ? this : new Compute(this, terms);
    }

    private static <T> T noted(List<T> list, T element) {
        list.add(element);
        return element;
    }

    private static <T> Map<Symbol, T> mapValues(Map<Symbol, T> map, UnaryOperator<T> change) {
        Map<Symbol, T> changed = new LinkedHashMap<>(map);
        changed.replaceAll((symbol, value) -> change.apply(value));
        return changed;
    }
}
