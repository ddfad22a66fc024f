package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.run.RowLimit;
import java.util.IdentityHashMap;
import java.util.List;

/** Guesses how many rows a node gives. Filters of tables are tried on a sample, and the rest is rules of thumb. */
final class Estimates {
    private static final double UNKNOWN_ROWS = 100;

    private final Statistics statistics;
    private final IdentityHashMap<Node, Double> known = new IdentityHashMap<>();

    Estimates(Statistics statistics) {
        this.statistics = statistics;
    }

    double rows(Node node) {
        Double rows = known.get(node);
        if (rows == null) {
            rows = Math.max(1, guess(node));
            known.put(node, rows);
        }
        return rows;
    }

    private double guess(Node node) {
        return switch (node) {
            case Node.Scan scan -> statistics.rows(scan);
            case Node.Values values -> values.rows().size();
            case Node.Filter filter -> {
                double tried = filter.input() instanceof Node.Scan scan
                        ? statistics.selectivity(scan, filter.conditions())
                        : Double.NaN;
                yield rows(filter.input())
                        * (Double.isNaN(tried) ? Predicates.guessSelectivity(filter.conditions()) : tried);
            }
            case Node.Join join when join.kind() == Kind.MARK -> rows(join.left());
            case Node.Join join ->
                Double.isNaN(join.selectivity())
                        ? Math.max(rows(join.left()), rows(join.right()))
                        : rows(join.left()) * rows(join.right()) * join.selectivity();
            case Node.Aggregate aggregate ->
                Math.min(
                        rows(aggregate.input()),
                        distinct(aggregate.input(), List.copyOf(aggregate.keys().values())));
            case Node.Sort sort when !sort.limit().equals(RowLimit.NONE) -> Math.min(UNKNOWN_ROWS, rows(sort.input()));
            case Node.Shared shared -> rows(shared.query().node());
            case Node.LastRound round -> UNKNOWN_ROWS;
            default -> node.inputs().stream().mapToDouble(this::rows).sum();
        };
    }

    /**
     * Guesses how many keys the rows of two sides are spread over, so that one pair in so many matches. A sample cannot
     * tell a key that repeats a few times from a unique one, but the smaller table has no more keys than rows.
     */
    double keyCount(Node left, List<Term> leftKeys, Node right, List<Term> rightKeys) {
        double keys = Math.max(distinct(left, leftKeys), distinct(right, rightKeys));
        return Math.max(1, Math.min(keys, Math.min(unfiltered(left), unfiltered(right))));
    }

    private double unfiltered(Node node) {
        return node instanceof Node.Filter || (node instanceof Node.Join join && join.kind() == Kind.MARK)
                ? unfiltered(node.inputs().getFirst())
                : rows(node);
    }

    private double distinct(Node node, List<Term> keys) {
        return keys.stream()
                .mapToDouble(key -> Terms.symbols(key).stream()
                        .mapToDouble(symbol -> distinct(node, symbol))
                        .max()
                        .orElse(1))
                .reduce(1, (product, next) -> product * next);
    }

    private double distinct(Node node, Symbol symbol) {
        if (node instanceof Node.Scan scan && scan.symbols().contains(symbol)) {
            return statistics.distinctValues(scan, symbol);
        }
        return node.inputs().stream()
                .filter(input -> input.outputs().contains(symbol))
                .findFirst()
                .map(input -> distinct(input, symbol))
                .orElseGet(() -> rows(node));
    }
}
