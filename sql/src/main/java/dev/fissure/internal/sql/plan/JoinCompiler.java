package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.join.Join;
import dev.fissure.internal.engine.join.Tentative;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.optimize.Predicates;
import dev.fissure.internal.sql.plan.Band.Pair;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles one join: its equalities become keys, its bands become spans, and the rest is checked for each pair. */
final class JoinCompiler {
    private final Compiler compiler;
    private final Node.Join join;
    private final Set<Symbol> leftSymbols;
    private final Set<Symbol> rightSymbols;
    private final List<Pair> keys = new ArrayList<>();
    private final List<Term> residual = new ArrayList<>();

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
        if (keys.stream().anyMatch(key -> !mayBeGivenUp(key))) {
            keys.stream()
                    .filter(this::mayBeGivenUp)
                    .forEach(key -> residual.add(Terms.test(key.operator(), key.left(), key.right())));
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

    private boolean mayBeGivenUp(Pair key) {
        return !isNearest() && (Terms.canFail(key.left()) || Terms.canFail(key.right()));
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

    Stage compile(Set<Symbol> needed) {
        Set<Symbol> read = Compiler.with(needed, join.conditions());
        Stage left = compiler.compile(join.left(), read).narrowed(read);
        Stage right = compiler.compile(join.right(), read).narrowed(read);
        List<Term> implied = isNearest() ? List.of() : ImpliedBounds.of(residual, leftSymbols);
        List<Band> bands = Band.of(Compiler.concat(residual, implied), this::pair, isNearest());
        String name = !keys.isEmpty() ? "HashJoin" : bands.isEmpty() ? "LoopJoin" : "RangeJoin";
        Step step = new Step(name, List.of(left.step(), right.step()))
                .with(
                        "kind",
                        printer -> join.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .with(
                        "condition",
                        printer -> join.conditions().isEmpty() ? "" : printer.conjunction(join.conditions()));
        List<Symbol> pairs = Compiler.concat(left.layout(), right.layout());
        Expression check = residual.isEmpty() ? null : new Scope(compiler, pairs, step).condition(residual);
        Join operator = new Join(
                join.kind(),
                side(join.left(), left, true, bands, step),
                side(join.right(), right, false, bands, step),
                check,
                estimate());
        Symbol mark = join.mark();
        if (mark == null) {
            return Stage.of(step, pairs, operator);
        }
        return join.kind() == Join.Kind.MARK
                ? Stage.of(step, Compiler.concat(left.layout(), List.of(mark)), operator)
                : Stage.of(step, Compiler.concat(pairs, List.of(mark)), new Tentative(operator));
    }

    private Join.Side side(Node node, Stage stage, boolean isLeft, List<Band> bands, Step step) {
        Scope scope = new Scope(compiler, stage.layout(), step);
        Function<Pair, Term> own =
                pair -> guarded(isLeft ? pair.left() : pair.right(), isLeft ? rightSymbols : leftSymbols);
        List<Join.Key> values = keys.stream()
                .map(key -> new Join.Key(
                        scope.compile(own.apply(key)), !key.operator().equals("="), mayBeGivenUp(key)))
                .toList();
        Map<Term, Expression> ends = new LinkedHashMap<>();
        List<Join.Span> spans = bands.stream()
                .map(band -> band.span(isLeft, pair -> ends.computeIfAbsent(own.apply(pair), scope::compile)))
                .toList();
        Query sideRows = new Query(node, Compiler.concat(keys.stream().map(own).toList(), ends.keySet()));
        return new Join.Side(
                stage.operator(), stage.types(), values, spans, sideRows.free().isEmpty());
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
