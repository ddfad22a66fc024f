package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.run.RowLimit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves the conditions of a subquery that read the outer row up to its top, where they can be those of a join. */
record Pullup(Set<Symbol> outer) {
    boolean readsOuter(Term term) {
        return Terms.reads(term, outer);
    }

    /** Under EXISTS a repeated row does no harm, so a DISTINCT can go. */
    static Node withRepeats(Node node) {
        return switch (node) {
            case Node.Filter filter
            when filter.conditions().stream().noneMatch(Terms::isVolatile) -> node.mapInputs(Pullup::withRepeats);
            case Node.Aggregate distinct
            when distinct.measures().isEmpty() && !distinct.keys().isEmpty() -> {
                Map<Symbol, Term> computed = new LinkedHashMap<>(distinct.keys());
                computed.entrySet().removeIf(key -> key.getKey().equals(key.getValue()));
                yield distinct.input().computing(computed);
            }
            default -> node;
        };
    }

    /** Under EXISTS a repeated row does no harm, so a semi join that reads the outer row can give up its conditions. */
    Node withSemiJoinsInner(Node node) {
        if (node instanceof Node.Filter filter
                && filter.input() instanceof Node.Join join
                && join.kind() == Kind.MARK
                && (join.conditions().stream().anyMatch(this::readsOuter)
                        || !Collections.disjoint(join.right().free(), outer))) {
            List<Term> others = new ArrayList<>(Predicates.simplify(filter.conditions()));
            if (others.remove(join.mark())) {
                others.addAll(join.conditions());
                return new Node.Join(Kind.INNER, join.left(), join.right(), List.of()).where(others);
            }
        }
        return node;
    }

    /** Pulls up the topmost conditions that can fail as well, so that those on the outer row still guard them. */
    @Nullable
    Node pullWithFailing(Node node, List<Term> conditions) {
        Node rows = hasFailingGroups(node) ? null : pull(node, conditions);
        if (!(rows instanceof Node.Filter filter)) {
            return rows;
        }
        List<Term> staying = new ArrayList<>(filter.conditions());
        conditions.addAll(
                Pushdown.extract(staying, condition -> Terms.canFail(condition) && Terms.isMovable(condition)));
        return filter.input().where(staying);
    }

    /** A join would also compute the groups that no outer row asks for. */
    private boolean hasFailingGroups(Node node) {
        return !Collections.disjoint(node.free(), outer)
                && (node instanceof Node.Aggregate
                        ? node.has(Terms::canFail)
                        : node.inputs().stream().anyMatch(this::hasFailingGroups));
    }

    /** Returns rows that do not depend on the outer row, and adds the conditions that choose among them; or null. */
    private @Nullable Node pull(Node node, List<Term> conditions) {
        if (Collections.disjoint(node.free(), outer)) {
            return node;
        }
        if (node instanceof Node.Filter filter) {
            Node input = pull(filter.input(), conditions);
            List<Term> staying = new ArrayList<>(Predicates.simplify(filter.conditions()));
            conditions.addAll(Pushdown.extract(staying, this::readsOuter));
            return input == null ? null : input.where(staying);
        }
        if (node.ownTerms().stream().anyMatch(this::readsOuter)) {
            return null;
        }
        return switch (node) {
            case Node.Compute compute -> over(node, pull(compute.input(), conditions));
            case Node.Sort sort when sort.limit().equals(RowLimit.NONE) -> over(node, pull(sort.input(), conditions));
            case Node.Aggregate aggregate when !aggregate.keys().isEmpty() -> pullThrough(aggregate, conditions);
            case Node.Join join
            when join.kind() != Kind.RIGHT && join.kind() != Kind.FULL -> {
                Node left = pull(join.left(), conditions);
                Node right = join.kind() == Kind.INNER
                        ? pull(join.right(), conditions)
                        : Collections.disjoint(join.right().free(), outer) ? join.right() : null;
                yield left == null || right == null ? null : join.with(left, right, join.conditions());
            }
            default -> null;
        };
    }

    private static @Nullable Node over(Node node, @Nullable Node input) {
        return input == null ? null : node.mapInputs(old -> input);
    }

    /** A condition passes a grouping if it equates an inner term with an outer one: the inner one becomes a key. */
    @Nullable
    Node pullThrough(Node.Aggregate aggregate, List<Term> conditions) {
        List<Term> below = new ArrayList<>();
        Node input = aggregate.ownTerms().stream().anyMatch(this::readsOuter) ? null : pull(aggregate.input(), below);
        if (input == null) {
            return null;
        }
        Set<Symbol> inner = input.outputs();
        Map<Symbol, Term> keys = new LinkedHashMap<>(aggregate.keys());
        for (Term condition : below) {
            List<Term> sides = condition.operands().stream()
                    .filter(side -> Terms.reads(side, inner))
                    .toList();
            if (!Terms.reads(condition, inner)) {
                conditions.add(condition);
            } else if (Predicates.isEquality(condition) && sides.size() == 1 && !readsOuter(sides.getFirst())) {
                Symbol key = Symbol.standingFor(sides.getFirst());
                keys.put(key, sides.getFirst());
                conditions.add(condition.map(side -> side.equals(sides.getFirst()) ? key : side));
            } else {
                return null;
            }
        }
        return new Node.Aggregate(input, keys, aggregate.measures());
    }
}
