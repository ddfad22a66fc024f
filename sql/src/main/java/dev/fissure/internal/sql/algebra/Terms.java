package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.expression.Call;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.function.ScalarFunction;
import dev.fissure.internal.sql.run.Comparison;
import dev.fissure.internal.sql.run.Constant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds terms, and answers questions about them. */
public final class Terms {
    public static final Term TRUE = literal(ValueType.BOOLEAN, true);
    public static final Term FALSE = literal(ValueType.BOOLEAN, false);

    private Terms() {}

    public static Term literal(ValueType type, @Nullable Object value) {
        return new Term.Value(type, new Constant.Fixed(value));
    }

    /** Calls a function, after the casts of its operands that it asks for. */
    public static Term call(String name, ValueType type, List<Term> operands) {
        ScalarFunction function = Functions.scalar(name);
        if (!function.has(Call.Trait.SEES_NULLS)
                && operands.stream().anyMatch(operand -> operand.equals(literal(operand.type(), null)))) {
            return literal(type, null);
        }
        return new Term.Apply(type, function, converted(operands, type, function.conversion()));
    }

    public static Term test(String name, Term... operands) {
        return call(name, ValueType.BOOLEAN, List.of(operands));
    }

    public static List<Term> converted(List<Term> operands, ValueType result, ScalarFunction.Conversion conversion) {
        List<ValueType> types = types(operands);
        return IntStream.range(0, operands.size())
                .mapToObj(position -> cast(operands.get(position), conversion.of(result, types, position)))
                .toList();
    }

    public static Term cast(Term term, ValueType type) {
        if (term.type().equals(type)) {
            return term;
        } else if (term.type().equals(ValueType.NULL) || term.equals(literal(term.type(), null))) {
            return literal(type, null);
        } else if (term instanceof Term.Value value && value.type().isExact() && type.isFloating()) {
            // The plan then holds for a decimal literal of any scale.
            return new Term.Value(type, value.constant());
        }
        return call("CAST", type, List.of(term));
    }

    public static Term not(Term condition) {
        if (condition.calls("<>")) {
            return call("=", ValueType.BOOLEAN, condition.operands());
        }
        return condition.calls("NOT") ? condition.operands().getFirst() : test("NOT", condition);
    }

    public static Term isNotFalse(Term condition) {
        return not(test("IS TRUE", not(condition)));
    }

    /** Returns the condition of which a term says that it is not false, or null if it says something else. */
    public static @Nullable Term unlessFalse(Term term) {
        Term isFalse = term.calls("NOT") ? term.operands().getFirst() : term;
        return term.calls("NOT") && isFalse.calls("IS TRUE")
                ? not(isFalse.operands().getFirst())
                : null;
    }

    public static Term isNull(Term term) {
        return test("IS NULL", term);
    }

    public static Term and(List<Term> conditions) {
        return junction(true, conditions);
    }

    public static Term or(List<Term> conditions) {
        return junction(false, conditions);
    }

    public static Term junction(boolean all, List<Term> conditions) {
        List<Term> flat = conditions.stream()
                .flatMap(condition -> parts(all, cast(condition, ValueType.BOOLEAN)).stream())
                .toList();
        return flat.isEmpty()
                ? literal(ValueType.BOOLEAN, all)
                : flat.size() == 1 ? flat.getFirst() : new Term.Junction(all, flat);
    }

    /** Returns the conditions that a term joins by AND if {@code all}, or else by OR. */
    public static List<Term> parts(boolean all, Term term) {
        if (term instanceof Term.Junction junction && junction.all() == all) {
            return junction.operands();
        }
        return term.equals(literal(ValueType.BOOLEAN, all)) ? List.of() : List.of(term);
    }

    public static Term choose(Term condition, Term then, Term otherwise) {
        return new Term.Case(then.type(), List.of(condition, then, cast(otherwise, then.type())));
    }

    public static Term orElse(Term term, @Nullable Object otherwise) {
        return otherwise == null ? term : choose(isNull(term), literal(term.type(), otherwise), term);
    }

    public static List<ValueType> types(Collection<? extends Term> terms) {
        return terms.stream().map(Term::type).toList();
    }

    /** Returns a new set of the symbols that some terms read. */
    public static Set<Symbol> symbols(Collection<? extends Term> terms) {
        Set<Symbol> symbols = new LinkedHashSet<>();
        terms.forEach(term -> addSymbols(term, symbols));
        return symbols;
    }

    public static Set<Symbol> symbols(Term term) {
        return symbols(List.of(term));
    }

    private static void addSymbols(Term term, Set<Symbol> symbols) {
        switch (term) {
            case Symbol symbol -> symbols.add(symbol);
            case Term.Subquery subquery -> symbols.addAll(subquery.outer());
            default -> term.operands().forEach(operand -> addSymbols(operand, symbols));
        }
    }

    public static boolean reads(Term term, Set<Symbol> symbols) {
        return symbols(term).stream().anyMatch(symbols::contains);
    }

    /** Returns how often a term reads a symbol. A subquery may do so for many rows, and counts twice. */
    public static int readings(Term term, Symbol symbol) {
        return term instanceof Term.Subquery subquery
                ? (subquery.outer().contains(symbol) ? 2 : 0)
                : term.equals(symbol)
                        ? 1
                        : term.operands().stream()
                                .mapToInt(operand -> readings(operand, symbol))
                                .sum();
    }

    /** Takes a term none of whose subqueries reads one of the symbols. */
    public static Term substitute(Term term, Map<Symbol, ? extends Term> values) {
        Term value = term instanceof Symbol symbol ? values.get(symbol) : null;
        return value != null ? value : term.map(operand -> substitute(operand, values));
    }

    /** Whether a term, any part of it, or any term of a subquery in it passes a test. */
    public static boolean has(Term term, Predicate<Term> test) {
        return test.test(term)
                || (term instanceof Term.Subquery subquery && subquery.query().has(test))
                || term.operands().stream().anyMatch(operand -> has(operand, test));
    }

    public static boolean isVolatileCall(Term term) {
        return term instanceof Term.Apply call && call.function().has(Call.Trait.VOLATILE);
    }

    public static boolean isVolatile(Term term) {
        return has(term, Terms::isVolatileCall);
    }

    public static boolean hasSubquery(Term term) {
        return has(term, Term.Subquery.class::isInstance);
    }

    /** Whether a term gives the same wherever it is moved or copied to, at no great cost. */
    public static boolean isMovable(Term term) {
        return !hasSubquery(term) && !isVolatile(term);
    }

    /** Whether some row, short of one that overflows, makes a term fail where others do not. */
    public static boolean canFail(Term term) {
        return !(term instanceof Term.Hint)
                && has(
                        term,
                        part -> part instanceof Term.Apply call
                                && call.function().canFail()
                                && !isWidening(call)
                                && !(call.calls("/") && call.type().isFloating())
                                && !dividesByConstant(call));
    }

    /** Whether a call itself can fail for some row, be it only by overflowing. */
    public static boolean canFailOrOverflow(Term term) {
        ValueType.Kind kind = term.type().kind();
        boolean isBounded = !term.type().isFloating() && kind != ValueType.Kind.BOOLEAN && kind != ValueType.Kind.TEXT;
        return term instanceof Term.Apply
                && !symbols(term).isEmpty()
                && (canFail(term) || (isBounded && !isWidening(term)));
    }

    /** Whether a term is a division that fails for all rows or for none. */
    public static boolean dividesByConstant(Term term) {
        return (term.calls("/") || term.calls("MOD") || term.calls("%"))
                && symbols(term.operands().getLast()).isEmpty();
    }

    /** Whether a term is a cast that every value survives. */
    public static boolean isWidening(Term term) {
        if (!term.calls("CAST")) {
            return false;
        }
        ValueType from = term.operands().getFirst().type();
        ValueType to = term.type();
        return (from.isNumber() && to.equals(ValueType.DOUBLE))
                || (from.kind() == ValueType.Kind.DATE && to.equals(ValueType.TIMESTAMP))
                || (from.isExact()
                        && to.isExact()
                        && to.scale() >= from.scale()
                        && (to.isInteger()
                                ? wholeDigits(to) > wholeDigits(from)
                                : wholeDigits(to) >= wholeDigits(from)));
    }

    private static int wholeDigits(ValueType type) {
        return type.kind() == ValueType.Kind.INTEGER
                ? 10
                : type.kind() == ValueType.Kind.BIGINT ? 19 : type.precision() - type.scale();
    }

    /** Whether a term is NULL whenever all of some symbols are. */
    public static boolean isNullWithout(Term term, Set<Symbol> symbols) {
        return switch (term) {
            case Symbol symbol -> symbols.contains(symbol);
            case Term.Apply call ->
                !call.function().has(Call.Trait.SEES_NULLS)
                        && call.operands().stream().anyMatch(operand -> isNullWithout(operand, symbols));
            case Term.Test test ->
                test.comparison().relation() != Comparison.Relation.NOT_DISTINCT
                        && isNullWithout(test.operand(), symbols);
            case Term.Junction junction ->
                junction.operands().stream().allMatch(operand -> isNullWithout(operand, symbols));
            case Term.Case choice ->
                choice.operands().size() == 3
                        && isNullWithout(choice.operands().getFirst(), symbols)
                        && isNullWithout(choice.operands().getLast(), symbols);
            case Term.Value value -> value.equals(literal(value.type(), null));
            case Term.Hint hint -> false;
            case Term.Subquery subquery -> false;
        };
    }

    public static int size(Term term) {
        return 1 + term.operands().stream().mapToInt(Terms::size).sum();
    }
}
