package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.join.Join;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons between the sides of a join that hold only where two intervals overlap, so that a sorted side can be
 * searched.
 *
 * @param bounds one inequality, or two that bound the same value from both sides
 * @param nullsMatch whether a NULL meets every value
 */
record Band(List<Pair> bounds, boolean nullsMatch) {
    /** Each costs a sort of the side that is kept. */
    private static final int MOST = 4;

    /** A comparison of a term of the left side with one of the right. */
    record Pair(Term left, String operator, Term right) {
        boolean leftIsLess() {
            return operator.startsWith("<");
        }
    }

    /** Takes a way to read a comparison as a pair. Each row of a run searches the band that leaves it the fewest others. */
    static List<Band> of(List<Term> conditions, Function<Term, @Nullable Pair> asPair, boolean isNearest) {
        List<Band> bands = new ArrayList<>();
        List<Pair> bounds = new ArrayList<>();
        for (Term condition : conditions) {
            Term equality = Terms.unlessFalse(condition);
            Pair equal = equality != null && equality.calls("=") ? asPair.apply(equality) : null;
            Pair bound = Stream.of("<", "<=", ">", ">=").anyMatch(condition::calls) ? asPair.apply(condition) : null;
            if (equal != null && !isNearest) {
                bands.add(new Band(List.of(equal, equal), true));
            } else if (bound != null) {
                bounds.add(bound);
            }
        }
        for (List<Pair> two = closest(bounds); !two.isEmpty() && !isNearest; two = closest(bounds)) {
            bands.add(new Band(two, false));
            bounds.removeAll(two);
        }
        if (bands.isEmpty() && !bounds.isEmpty()) {
            return List.of(new Band(List.of(bounds.getLast()), false));
        }
        // A bound is computed for all rows, so one that can fail is left to the pairs if another will do.
        List<Band> safe =
                bands.stream().filter(band -> !band.canFail()).limit(MOST).toList();
        return safe.isEmpty() ? bands.stream().limit(MOST).toList() : safe;
    }

    private boolean canFail() {
        return bounds.stream().anyMatch(pair -> Terms.canFail(pair.left) || Terms.canFail(pair.right));
    }

    /** Returns the bound from below and the one from above that have most in common, or none. */
    private static List<Pair> closest(List<Pair> bounds) {
        List<Pair> best = List.of();
        int bestKinship = -1;
        for (Pair below : bounds) {
            for (Pair above : bounds) {
                boolean oneOrder = below.left.type().equals(above.left.type())
                        || (below.left.type().isPrimitive() && above.left.type().isPrimitive());
                int kinship = kinship(below.left, above.left) + kinship(below.right, above.right);
                if (below.leftIsLess() && !above.leftIsLess() && oneOrder && kinship > bestKinship) {
                    best = List.of(below, above);
                    bestKinship = kinship;
                }
            }
        }
        return best;
    }

    private static int kinship(Term one, Term other) {
        return one.equals(other) ? 2 : Terms.reads(one, Terms.symbols(other)) ? 1 : 0;
    }

    /** Returns the interval of one side, given that side's term of each pair. */
    Join.Span span(boolean isLeft, Function<Pair, Expression> own) {
        Expression first = own.apply(bounds.getFirst());
        if (bounds.size() == 1) {
            // The right side gets the low end, by which a kept side is sorted.
            return new Join.Span(
                    isLeft ? null : first,
                    isLeft ? first : null,
                    bounds.getFirst().leftIsLess(),
                    false);
        }
        Expression last = own.apply(bounds.getLast());
        return new Join.Span(isLeft ? first : last, isLeft ? last : first, false, nullsMatch);
    }
}
