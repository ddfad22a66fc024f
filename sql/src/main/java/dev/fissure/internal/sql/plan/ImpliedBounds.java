package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Comparisons between the sides of a join that follow from its conditions, as b.x - r <= a.x does from abs(a.x - b.x) < r.
 * They serve only to find a {@link Band}: the conditions as written still decide.
 */
final class ImpliedBounds {
    /** Well above the relative error of a few roundings in each type. */
    private static final double DOUBLE_SLACK = 1e-14;

    private static final double REAL_SLACK = 1e-6;

    private final Map<Term, Term> lows = new LinkedHashMap<>();
    private final Map<Term, Term> highs = new LinkedHashMap<>();

    private ImpliedBounds(List<Term> conditions) {
        conditions.stream().filter(Terms::isMovable).forEach(this::note);
    }

    /** Takes the symbols of the join's left side. */
    static List<Term> of(List<Term> conditions, Set<Symbol> left) {
        List<Term> implied = new ArrayList<>();
        new ImpliedBounds(conditions).addOfDifferences(left, implied);
        conditions.forEach(condition -> addOfEitherRange(condition, implied));
        return implied;
    }

    private void note(Term condition) {
        List<Term> operands = condition.operands();
        if (condition.calls("<") || condition.calls("<=")) {
            noteOrder(operands.getFirst(), operands.getLast());
        } else if (condition.calls(">") || condition.calls(">=")) {
            noteOrder(operands.getLast(), operands.getFirst());
        } else if (condition instanceof Term.Test test && test.operand().type().isNumber()) {
            Term first =
                    new Term.Value(ValueType.DOUBLE, test.comparison().bounds().getFirst());
            switch (test.comparison().relation()) {
                case LESS_THAN, AT_MOST -> highs.put(test.operand(), first);
                case GREATER_THAN, AT_LEAST -> lows.put(test.operand(), first);
                case BETWEEN -> {
                    lows.put(test.operand(), first);
                    highs.put(
                            test.operand(),
                            new Term.Value(
                                    ValueType.DOUBLE, test.comparison().bounds().getLast()));
                }
                case IN, NOT_DISTINCT -> {}
            }
        }
    }

    private void noteOrder(Term less, Term greater) {
        highs.put(less, greater);
        lows.put(greater, less);
    }

    private static Term bare(Term term) {
        return Terms.isWidening(term) ? term.operands().getFirst() : term;
    }

    private void addOfDifferences(Set<Symbol> left, List<Term> implied) {
        Map<Term, Term> bareLows = new LinkedHashMap<>();
        lows.forEach((limited, low) -> bareLows.put(bare(limited), low));
        highs.forEach((limited, high) -> {
            Term term = bare(limited);
            Term difference = term.calls("ABS") ? term.operands().getFirst() : term;
            if (!isDifferenceOfNumbers(difference) || !high.type().isNumber()) {
                return;
            }
            Term low = term.calls("ABS") ? negated(high) : bareLows.get(term);
            if (low == null || !low.type().isNumber()) {
                return;
            }
            Term first = difference.operands().getFirst();
            Term second = difference.operands().getLast();
            double slack = difference.type().kind() == ValueType.Kind.REAL ? REAL_SLACK : DOUBLE_SLACK;
            // The limits are added to the operand of whose side they are.
            boolean areLeft = Terms.reads(low, left) || Terms.reads(high, left);
            implied.addAll(
                    areLeft == Terms.reads(second, left)
                            ? near(first, second, low, high, slack)
                            : near(second, first, negated(high), negated(low), slack));
        });
    }

    private static boolean isDifferenceOfNumbers(Term term) {
        return term.calls("-")
                && term.operands().size() == 2
                && term.operands().stream().allMatch(operand -> operand.type().isNumber() && !Terms.canFail(operand));
    }

    /** Bounds a value a little more widely than by its distances from an origin. An end that comes out as NaN is open. */
    private static List<Term> near(Term value, Term origin, Term low, Term high, double slack) {
        Term size =
                inDoubles("+", inDoubles("ABS", origin), inDoubles("+", inDoubles("ABS", low), inDoubles("ABS", high)));
        Term margin = inDoubles("+", inDoubles("*", size, number(slack)), number(Float.MIN_NORMAL));
        Term least = inDoubles("-", inDoubles("+", origin, low), margin);
        Term greatest = inDoubles("+", inDoubles("+", origin, high), margin);
        Term point = Terms.cast(value, ValueType.DOUBLE);
        Term isOpen = Terms.test("=", least, number(Double.NaN));
        return List.of(
                Terms.test(">=", point, Terms.choose(isOpen, number(Double.NEGATIVE_INFINITY), least)),
                Terms.test("<=", point, greatest));
    }

    private static Term negated(Term term) {
        return inDoubles("-", number(0), term);
    }

    private static Term number(double value) {
        return Terms.literal(ValueType.DOUBLE, value);
    }

    private static Term inDoubles(String function, Term... operands) {
        return Terms.call(
                function,
                ValueType.DOUBLE,
                Terms.converted(List.of(operands), ValueType.DOUBLE, (result, types, position) -> result));
    }

    /** A value in one of two ranges, as BETWEEN SYMMETRIC has it, lies between their outer ends. */
    private static void addOfEitherRange(Term condition, List<Term> implied) {
        List<List<Term>> branches = Terms.parts(false, condition).stream()
                .map(branch -> Terms.parts(true, branch))
                .toList();
        if (branches.size() != 2
                || Terms.canFail(condition)
                || !branches.stream()
                        .allMatch(
                                parts -> parts.size() == 2 && parts.stream().allMatch(Term.Apply.class::isInstance))) {
            return;
        }
        ImpliedBounds one = new ImpliedBounds(branches.getFirst());
        ImpliedBounds other = new ImpliedBounds(branches.getLast());
        for (Term value : one.lows.keySet()) {
            addOuter(value, ">=", one.lows, other.lows, implied);
            addOuter(value, "<=", one.highs, other.highs, implied);
        }
    }

    private static void addOuter(
            Term value, String operator, Map<Term, Term> ends, Map<Term, Term> otherEnds, List<Term> implied) {
        Term end = ends.get(value);
        Term other = otherEnds.get(value);
        if (end != null && other != null && end.type().equals(other.type())) {
            Term isOuter = Terms.or(List.of(Terms.isNull(other), Terms.test(operator, other, end)));
            implied.add(Terms.test(operator, value, Terms.choose(isOuter, end, other)));
        }
    }
}
