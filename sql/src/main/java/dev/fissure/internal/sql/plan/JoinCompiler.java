package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.join.Join;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.optimize.Predicates;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles one join: its equalities become keys, a pair of inequalities becomes spans, and the rest is checked for each pair. */
final class JoinCompiler {
    private final Compiler compiler;
    private final Node.Join join;
    private final Set<Symbol> leftSymbols;
    private final Set<Symbol> rightSymbols;
    private final List<Pair> keys = new ArrayList<>();
    private final List<Term> residual = new ArrayList<>();

    /** A comparison of a term of the left side with one of the right. */
    private record Pair(Term left, String operator, Term right) {
        boolean leftIsLess() {
            return operator.startsWith("<");
        }
    }

    JoinCompiler(Compiler compiler, Node.Join join) {
        this.compiler = compiler;
        this.join = join;
        leftSymbols = join.left().outputs();
        rightSymbols = join.right().outputs();
        for (Term condition : join.conditions()) {
            Pair pair = Predicates.isEquality(condition) ? pair(condition) : null;
            if (pair != null) {
                keys.add(pair);
            } else {
                residual.add(condition);
            }
        }
        // As a key, a condition on one side keeps the rows that fail it from meeting any of the other side.
        for (Term condition : keys.isEmpty() && !isNearest() ? List.copyOf(residual) : List.<Term>of()) {
            boolean onLeft = !Terms.reads(condition, rightSymbols);
            if ((onLeft || !Terms.reads(condition, leftSymbols))
                    && Terms.isMovable(condition)
                    && !Terms.canFail(condition)) {
                keys.add(new Pair(onLeft ? condition : Terms.TRUE, "=", onLeft ? Terms.TRUE : condition));
                residual.remove(condition);
            }
        }
    }

    private boolean isNearest() {
        return join.kind() == Join.Kind.NEAREST || join.kind() == Join.Kind.LEFT_NEAREST;
    }

    private @Nullable Pair pair(Term condition) {
        if (!(condition instanceof Term.Apply call) || Terms.isVolatile(condition)) {
            return null;
        }
        String operator = call.function().name();
        Term first = call.operands().getFirst();
        Term second = call.operands().getLast();
        if (isOn(first, leftSymbols, rightSymbols) && isOn(second, rightSymbols, leftSymbols)) {
            return new Pair(first, operator, second);
        }
        String mirrored = operator.startsWith("<") ? operator.replace('<', '>') : operator.replace('>', '<');
        return isOn(second, leftSymbols, rightSymbols) && isOn(first, rightSymbols, leftSymbols)
                ? new Pair(second, mirrored, first)
                : null;
    }

    private static boolean isOn(Term term, Set<Symbol> side, Set<Symbol> other) {
        return Terms.reads(term, side) && !Terms.reads(term, other);
    }

    /** Returns one inequality, or two that bound the same value from both sides, or none. */
    private List<Pair> band() {
        List<Pair> bounds = new ArrayList<>();
        for (Term condition : residual) {
            Pair pair = Stream.of("<", "<=", ">", ">=").anyMatch(condition::calls) ? pair(condition) : null;
            if (pair != null) {
                bounds.add(pair);
            }
        }
        List<Pair> best = bounds.isEmpty() ? List.of() : List.of(bounds.getLast());
        int bestKinship = -1;
        for (Pair below : bounds) {
            for (Pair above : bounds) {
                boolean oneOrder = below.left.type().equals(above.left.type())
                        || (below.left.type().isPrimitive() && above.left.type().isPrimitive());
                int kinship = kinship(below.left, above.left) + kinship(below.right, above.right);
                if (!isNearest() && below.leftIsLess() && !above.leftIsLess() && oneOrder && kinship > bestKinship) {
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

    Stage compile(Set<Symbol> needed) {
        Set<Symbol> read = Compiler.with(needed, join.conditions());
        Stage left = compiler.compile(join.left(), read).narrowed(read);
        Stage right = compiler.compile(join.right(), read).narrowed(read);
        List<Pair> band = band();
        String name = !keys.isEmpty() ? "HashJoin" : band.isEmpty() ? "LoopJoin" : "RangeJoin";
        Step step = new Step(name, List.of(left.step(), right.step()))
                .with(
                        "kind",
                        printer -> join.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .with(
                        "condition",
                        printer -> join.conditions().isEmpty() ? "" : printer.conjunction(join.conditions()));
        List<Symbol> pairs = Compiler.concat(left.layout(), right.layout());
        Expression check = residual.isEmpty() ? null : new Scope(compiler, pairs, step).condition(residual);
        Symbol mark = join.mark();
        return Stage.of(
                step,
                mark == null ? pairs : Compiler.concat(left.layout(), List.of(mark)),
                new Join(
                        join.kind(),
                        side(join.left(), left, true, band, step),
                        side(join.right(), right, false, band, step),
                        check,
                        estimate()));
    }

    private Join.Side side(Node node, Stage stage, boolean isLeft, List<Pair> band, Step step) {
        Scope scope = new Scope(compiler, stage.layout(), step);
        Function<Pair, Term> own =
                pair -> guarded(isLeft ? pair.left : pair.right, isLeft ? rightSymbols : leftSymbols);
        List<Join.Key> values = keys.stream()
                .map(key -> new Join.Key(scope.compile(own.apply(key)), !key.operator.equals("=")))
                .toList();
        List<Expression> ends = scope.compile(band.stream().map(own).toList());
        Join.Span span = switch (band.size()) {
            case 0 -> null;
            // The right side gets the low end, by which a kept side is sorted.
            case 1 ->
                new Join.Span(
                        isLeft ? null : ends.getFirst(),
                        isLeft ? ends.getFirst() : null,
                        band.getFirst().leftIsLess());
            default -> new Join.Span(ends.get(isLeft ? 0 : 1), ends.get(isLeft ? 1 : 0), false);
        };
        Query sideRows =
                new Query(node, Compiler.concat(keys, band).stream().map(own).toList());
        return new Join.Side(
                stage.operator(), stage.types(), values, span, sideRows.free().isEmpty());
    }

    /** A key or a bound is computed for every row of its side, but may fail only for those that the side's conditions keep. */
    private Term guarded(Term value, Set<Symbol> otherSide) {
        List<Term> guards = join.conditions().stream()
                .filter(condition -> !Terms.reads(condition, otherSide) && Terms.isMovable(condition))
                .toList();
        return guards.isEmpty() || !Terms.canFail(value)
                ? value
                : Terms.choose(Terms.and(Predicates.inSafeOrder(guards)), value, Terms.literal(value.type(), null));
    }

    private DoubleBinaryOperator estimate() {
        double selectivity = join.selectivity();
        if (join.kind() == Join.Kind.MARK || isNearest()) {
            return (left, right) -> left;
        }
        return !Double.isNaN(selectivity)
                ? (left, right) -> left * right * selectivity
                : join.conditions().isEmpty() ? (left, right) -> left * right : Math::max;
    }
}
