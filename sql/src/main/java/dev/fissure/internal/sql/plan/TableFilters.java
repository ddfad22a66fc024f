package dev.fissure.internal.sql.plan;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Comparison;
import dev.fissure.internal.sql.run.Comparison.Relation;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.table.Filter;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates the conditions that a table can decide. Each gives the same truth value there, unknown included. */
final class TableFilters {
    /** A decimal of so many digits keeps them all in a double. */
    private static final double DIGITS_IN_DOUBLE = 1e15;

    private static final Map<String, Relation> RELATIONS = Map.of(
            "=",
            Relation.IN,
            "<>",
            Relation.IN,
            "<",
            Relation.LESS_THAN,
            "<=",
            Relation.AT_MOST,
            ">",
            Relation.GREATER_THAN,
            ">=",
            Relation.AT_LEAST,
            "IS NOT DISTINCT FROM",
            Relation.NOT_DISTINCT);

    private final Node.Scan scan;
    private final Set<Symbol> symbols;
    private final Scope constants;

    /**
     * The way to a condition's filter in each run.
     *
     * @param exact gives the filter, or declines with null, as it does when a bound fails to compute
     * @param hint then gives a filter that keeps at least the rows that match
     */
    record Translation(Function<Run, @Nullable Filter> exact, Function<Run, Filter> hint, boolean mayDecline) {
        Translation(Function<Run, @Nullable Filter> exact, boolean mayDecline) {
            this(exact, run -> Filter.all(), mayDecline);
        }
    }

    /** Makes a filter of bounds that are all known, or declines. */
    private interface OfBounds {
        @Nullable
        Filter apply(List<@Nullable Object> bounds);
    }

    TableFilters(Node.Scan scan, Scope constants) {
        this.scan = scan;
        this.symbols = scan.outputs();
        this.constants = constants;
    }

    /** Whether a condition that was translated gives the table anything to go by. A pattern may not. */
    static boolean narrows(Term condition, Arguments arguments) {
        return !Terms.has(
                condition,
                part -> part.calls("LIKE")
                        && part.operands().getLast() instanceof Term.Value pattern
                        && pattern.constant().value(arguments) instanceof String text
                        && prefix(text).isEmpty());
    }

    /** Returns null if the condition must stay with the engine. */
    @Nullable
    Translation translate(Term condition) {
        Term plain = condition instanceof Term.Hint hint ? hint.condition() : condition;
        return canTranslate(plain) ? translation(plain) : null;
    }

    /** This comes first, since translating a bound compiles its subqueries. */
    private boolean canTranslate(Term condition) {
        List<Term> operands = condition.operands();
        if (isConstant(condition) || column(condition) != null) {
            return true;
        } else if (condition instanceof Term.Junction || condition.calls("NOT")) {
            return operands.stream().allMatch(this::canTranslate);
        } else if (condition instanceof Term.Test test) {
            // A decimal literal is rounded to a REAL column, but not to the DOUBLE that such a column is cast to.
            return isComparable(test.operand())
                    && !(test.operand().calls("CAST") && test.operand().type().isFloating());
        } else if (condition instanceof Term.Apply call
                && RELATIONS.containsKey(call.function().name())) {
            return operands.stream().anyMatch(this::isComparable)
                    && operands.stream().anyMatch(this::isConstant);
        }
        boolean isPattern = (condition.calls("LIKE") || condition.calls("STARTS_WITH"))
                && operands.size() == 2
                && isConstant(operands.getLast());
        return (isPattern || condition.calls("IS NULL") || condition.calls("IS TRUE"))
                && column(operands.getFirst()) != null;
    }

    private boolean isConstant(Term term) {
        return !Terms.reads(term, symbols) && (term instanceof Term.Subquery || !Terms.isVolatile(term));
    }

    private boolean isComparable(Term term) {
        return column(term) != null
                || (Terms.isWidening(term) && column(term.operands().getFirst()) != null)
                || (Periods.of(term) != null && column(term.operands().getLast()) != null);
    }

    private @Nullable String column(Term term) {
        int position = term instanceof Symbol ? scan.symbols().indexOf(term) : -1;
        return position < 0 || position == scan.table().columns().size()
                ? null
                : scan.table().columns().get(position).name();
    }

    private Translation translation(Term condition) {
        List<Term> operands = condition.operands();
        if (isConstant(condition)) {
            String anyColumn = scan.table().columns().getFirst().name();
            return ofTerm(
                    condition,
                    truth -> truth.getFirst() instanceof Boolean known
                            ? (known ? Filter.all() : Filter.anyOf(List.of()))
                            : Filter.equal(anyColumn, null));
        } else if (condition instanceof Term.Junction junction) {
            return junction(
                    junction.all(), operands.stream().map(this::translation).toList());
        } else if (condition instanceof Term.Test test) {
            return test(test);
        } else if (condition.calls("NOT")) {
            return not(translation(operands.getFirst()));
        } else if (condition instanceof Term.Apply call
                && RELATIONS.containsKey(call.function().name())) {
            Relation relation = requireNonNull(RELATIONS.get(call.function().name()));
            boolean columnFirst = isConstant(operands.getLast());
            Term compared = columnFirst ? operands.getFirst() : operands.getLast();
            OfBounds filter = compare(compared, columnFirst ? relation : relation.mirrored());
            // A double that is compared with an exact column stands for the decimal that it prints as.
            ValueType type =
                    innermost(compared).type().isExact() ? innermost(compared).type() : compared.type();
            Translation positive = ofTerm(columnFirst ? operands.getLast() : operands.getFirst(), bounds -> {
                bounds.replaceAll(bound -> bound == null ? null : Comparison.comparable(bound, type));
                return filter.apply(bounds);
            });
            return call.calls("<>") ? not(positive) : positive;
        }
        String column = requireNonNull(column(operands.isEmpty() ? condition : operands.getFirst()));
        if (operands.size() == 2) {
            return pattern(column, operands.getLast(), condition.calls("LIKE"));
        }
        Filter fixed = condition.calls("IS NULL")
                ? Filter.isNull(column)
                : (operands.isEmpty() ? Relation.IN : Relation.NOT_DISTINCT).toFilter(column, List.of(true));
        return new Translation(run -> fixed, false);
    }

    private static Term innermost(Term compared) {
        return compared instanceof Symbol ? compared : compared.operands().getLast();
    }

    private Translation test(Term.Test test) {
        Comparison comparison = test.comparison();
        OfBounds filter = compare(test.operand(), comparison.relation());
        boolean mayDecline = !(test.operand() instanceof Symbol)
                || comparison.bounds().stream().anyMatch(constants.compiler()::isComputed);
        return new Translation(
                run -> {
                    Arguments arguments = run.get(Arguments.SLOT);
                    boolean known = !mayDecline
                            || succeeds(run, () -> comparison.bounds().forEach(bound -> bound.value(arguments)));
                    return known ? filter.apply(comparison.values(test.operand().type(), arguments)) : null;
                },
                mayDecline);
    }

    private Translation ofTerm(Term bound, OfBounds filter) {
        Function<Run, @Nullable Object> value = constants.value(bound);
        return new Translation(
                run -> {
                    List<@Nullable Object> known = new ArrayList<>(1);
                    return succeeds(run, () -> known.add(value.apply(run))) ? filter.apply(known) : null;
                },
                true);
    }

    /** A bound that fails must fail only if a row needs it, so the engine gets to try it again. */
    private static boolean succeeds(Run run, Runnable computation) {
        try {
            computation.run();
            return true;
        } catch (SqlError | ArithmeticException | IllegalArgumentException | DateTimeException e) {
            run.checkpoint();
            return false;
        }
    }

    private OfBounds compare(Term compared, Relation relation) {
        Term inner = innermost(compared);
        String column = requireNonNull(column(inner));
        Periods periods = Periods.of(compared);
        if (periods != null) {
            return (List<@Nullable Object> bounds) -> periods.filter(column, relation, bounds);
        }
        boolean rounds = compared.type().isFloating() && inner.type().isExact();
        double most = DIGITS_IN_DOUBLE / Math.pow(10, inner.type().scale());
        return (List<@Nullable Object> bounds) ->
                rounds && bounds.getFirst() instanceof Number bound && Math.abs(bound.doubleValue()) >= most
                        ? null
                        : relation.toFilter(column, bounds);
    }

    private static Translation not(Translation operand) {
        return new Translation(
                run -> {
                    Filter filter = operand.exact.apply(run);
                    return filter == null ? null : Filter.not(filter);
                },
                operand.mayDecline);
    }

    private static Translation junction(boolean all, List<Translation> operands) {
        return new Translation(
                run -> {
                    List<Filter> filters = new ArrayList<>(operands.size());
                    for (Translation operand : operands) {
                        Filter filter = operand.exact.apply(run);
                        if (filter == null) {
                            return null;
                        }
                        filters.add(filter);
                    }
                    return all ? Filter.allOf(filters) : Filter.anyOf(filters);
                },
                operands.stream().anyMatch(Translation::mayDecline));
    }

    private Translation pattern(String column, Term pattern, boolean hasWildcards) {
        Translation range = ofTerm(
                pattern,
                bound -> bound.getFirst() instanceof String text
                        ? startingWith(column, hasWildcards ? prefix(text) : text)
                        : null);
        Translation exact = ofTerm(
                pattern,
                bound -> bound.getFirst() instanceof String text && (!hasWildcards || text.equals(prefix(text) + "%"))
                        ? startingWith(column, hasWildcards ? prefix(text) : text)
                        : null);
        return new Translation(
                exact.exact, run -> Objects.requireNonNullElse(range.exact.apply(run), Filter.all()), true);
    }

    private static String prefix(String pattern) {
        int end = 0;
        while (end < pattern.length() && pattern.charAt(end) != '%' && pattern.charAt(end) != '_') {
            end++;
        }
        return pattern.substring(0, end);
    }

    private static @Nullable Filter startingWith(String column, String prefix) {
        int last = prefix.isEmpty() ? Character.MAX_CODE_POINT : prefix.codePointBefore(prefix.length());
        if (last == Character.MAX_CODE_POINT
                || !StandardCharsets.UTF_8.newEncoder().canEncode(prefix)) {
            return null;
        }
        int next = last + 1 == Character.MIN_SURROGATE ? Character.MAX_SURROGATE + 1 : last + 1;
        return Filter.atLeast(column, prefix)
                .and(Filter.lessThan(
                        column,
                        prefix.substring(0, prefix.length() - Character.charCount(last)) + Character.toString(next)));
    }
}
