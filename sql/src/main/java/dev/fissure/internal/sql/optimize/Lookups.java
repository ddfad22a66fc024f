package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Speeds up a subquery that runs for each outer value. A filter on a key that no index holds becomes a join of the outer
 * value with the rows, which are then hashed once for all runs.
 */
final class Lookups {
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=");

    private Lookups() {}

    static Node apply(Node original) {
        Node node = original.mapInputs(Lookups::apply);
        if (node instanceof Node.Join join) {
            return withFixedRight(join);
        }
        if (!(node instanceof Node.Filter filter)
                || node.has(Terms::isVolatileCall)
                || !filter.input().free().isEmpty()) {
            return node;
        }
        Set<Symbol> own = filter.input().outputs();
        List<Term> others = new ArrayList<>(filter.conditions());
        List<Term> links = Pushdown.extract(others, condition -> ownSide(condition, own) != null);
        boolean reachesIndex = filter.input() instanceof Node.Scan
                && links.stream().anyMatch(link -> Predicates.isEquality(link) && ownSide(link, own) instanceof Symbol);
        if (reachesIndex || (links.size() < 2 && links.stream().noneMatch(Predicates::isEquality))) {
            return node;
        }
        Node outerRow = Node.Values.UNIT.where(Pushdown.extract(others, condition -> !Terms.reads(condition, own)));
        Node rows = filter.input()
                .where(Pushdown.extract(
                        others, condition -> own.containsAll(Terms.symbols(condition)) && !Terms.canFail(condition)));
        Map<Symbol, Term> wanted = new LinkedHashMap<>();
        for (Term link : links) {
            others.add(link.map(side -> {
                if (Terms.reads(side, own)) {
                    return side;
                }
                Symbol value = Symbol.standingFor(side);
                wanted.put(value, side);
                return value;
            }));
        }
        return new Node.Join(Kind.INNER, outerRow.computing(wanted), rows, others);
    }

    /** A join with a key checks an inequality with the outer value for its pairs, so that its right side is hashed once. */
    private static Node withFixedRight(Node.Join join) {
        if (!Set.of(Kind.INNER, Kind.LEFT, Kind.MARK).contains(join.kind())
                || join.conditions().stream().noneMatch(Predicates::isEquality)
                || join.conditions().stream().anyMatch(Terms::canFail)
                || !(join.right() instanceof Node.Filter filter)
                || !filter.input().free().isEmpty()
                || !filter.conditions().stream().allMatch(each -> Terms.isMovable(each) && !Terms.canFail(each))) {
            return join;
        }
        Set<Symbol> own = filter.input().outputs();
        List<Term> staying = new ArrayList<>(filter.conditions());
        List<Term> links = Pushdown.extract(staying, condition -> !own.containsAll(Terms.symbols(condition)));
        return links.stream().anyMatch(Predicates::isEquality)
                ? join
                : join.with(
                        join.left(),
                        filter.input().where(staying),
                        Stream.concat(join.conditions().stream(), links.stream())
                                .toList());
    }

    /** Returns the side of a comparison that reads just the rows, if the other side reads just the outer value. */
    private static @Nullable Term ownSide(Term condition, Set<Symbol> own) {
        if (!Predicates.isEquality(condition) && COMPARISONS.stream().noneMatch(condition::calls)) {
            return null;
        }
        for (int side = 0; side < 2; side++) {
            Set<Symbol> here = Terms.symbols(condition.operands().get(side));
            Set<Symbol> there = Terms.symbols(condition.operands().get(1 - side));
            if (!here.isEmpty() && own.containsAll(here) && !there.isEmpty() && Collections.disjoint(there, own)) {
                return condition.operands().get(side);
            }
        }
        return null;
    }
}
