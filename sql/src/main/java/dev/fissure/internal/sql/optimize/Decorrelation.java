package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.aggregate.Accumulator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Term.Subquery;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.run.RowLimit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns correlated subqueries into joins, by pulling the conditions that read the outer row up to the subquery's top.
 * One whose conditions cannot get there, as from under a LIMIT, stays, and runs once for each distinct outer value.
 */
final class Decorrelation {
    /** The rows that the subqueries read, with the joins so far. */
    private Node rows;

    private final Set<Symbol> outer;

    /** What the other side of a join gives: a subquery that reads it cannot be joined to this one. */
    private final Set<Symbol> beside;

    /** What is true of the rows that need the term at hand. */
    private final List<Term> guards = new ArrayList<>();

    private Decorrelation(Node rows, Set<Symbol> beside) {
        this.rows = rows;
        this.outer = rows.outputs();
        this.beside = beside;
    }

    static Node apply(Node original) {
        Node node = original.mapInputs(Decorrelation::apply);
        if (node.ownTerms().stream().noneMatch(Terms::hasSubquery)) {
            return node;
        } else if (node instanceof Node.Join join) {
            Decorrelation left = new Decorrelation(join.left(), join.right().outputs());
            List<Term> conditions =
                    join.conditions().stream().map(left::replace).toList();
            Decorrelation right = new Decorrelation(join.right(), left.rows.outputs());
            conditions = conditions.stream().map(right::replace).toList();
            return join.with(left.rows, right.rows, conditions);
        } else if (node.inputs().size() != 1) {
            return node;
        }
        Decorrelation joins = new Decorrelation(node.inputs().getFirst(), Set.of());
        if (node instanceof Node.Unnest lateral && lateral.rows() instanceof Subquery subquery) {
            return joins.lateral(lateral, subquery.query());
        }
        return node.map(input -> input, joins::replace).mapInputs(input -> joins.rows);
    }

    private Term replace(Term term) {
        if (!(term instanceof Subquery subquery)) {
            return term instanceof Term.Case || term instanceof Term.Junction
                    ? branches(term)
                    : term.map(this::replace);
        }
        if (!Terms.reads(subquery, outer) || Terms.reads(subquery, beside) || Terms.isVolatile(subquery)) {
            return subquery;
        }
        Query query = subquery.query().with(apply(subquery.query().node()));
        Term joined = switch (subquery.form()) {
            case EXISTS -> exists(query.node());
            case SCALAR -> scalar(query);
            case ROWS -> null;
        };
        return joined == null ? subquery : joined;
    }

    /** Replaces the subqueries in a term whose operands each see only the rows that those before left to them. */
    private Term branches(Term term) {
        int depth = guards.size();
        List<Term> operands = new ArrayList<>();
        for (Term operand : term.operands()) {
            Term replaced = replace(operand);
            if (term instanceof Term.Junction junction) {
                guards.add(isNot(junction.all() ? Terms.not(replaced) : replaced));
            } else if (operands.size() % 2 == 1) {
                guards.add(isNot(guards.removeLast()));
            } else {
                guards.add(replaced);
            }
            operands.add(replaced);
        }
        guards.subList(depth, guards.size()).clear();
        Iterator<Term> next = operands.iterator();
        return term.map(operand -> next.next());
    }

    private static Term isNot(Term condition) {
        return Terms.not(Terms.test("IS TRUE", condition));
    }

    /** A join's conditions see every row, so those that can fail take along what guarded the subquery. */
    private List<Term> guarded(List<Term> conditions) {
        return conditions.stream().noneMatch(Terms::canFail)
                ? conditions
                : Stream.concat(
                                guards.stream().filter(guard -> Terms.isMovable(guard) && !Terms.reads(guard, beside)),
                                conditions.stream())
                        .toList();
    }

    private @Nullable Term exists(Node node) {
        if (node instanceof Node.Sort sort
                && sort.limit().offset() == null
                && sort.limit().fetch() != null) {
            Term any = exists(sort.input());
            Term count = new Term.Value(ValueType.BIGINT, sort.limit().fetch());
            return any == null
                    ? null
                    : Terms.and(List.of(any, isNot(Terms.test("=", count, Terms.literal(ValueType.BIGINT, 0L)))));
        }
        Query row = node instanceof Node.Filter ? oneRow(new Query(node, List.of(Terms.TRUE))) : null;
        if (row != null) {
            return Terms.test("IS TRUE", row.fields().getFirst());
        }
        List<Term> conditions = new ArrayList<>();
        Node right = pull(withSemiJoinsInner(node), conditions);
        if (right == null) {
            return null;
        }
        Symbol mark = new Symbol("matched", ValueType.BOOLEAN);
        rows = new Node.Join(Kind.MARK, rows, right, guarded(conditions), mark, Double.NaN);
        return mark;
    }

    /** Under EXISTS a repeated row does no harm, so a semi join that reads the outer row can give up its conditions. */
    private Node withSemiJoinsInner(Node node) {
        if (node instanceof Node.Filter filter
                && filter.input() instanceof Node.Join join
                && (join.conditions().stream().anyMatch(this::readsOuter)
                        || !Collections.disjoint(join.right().free(), outer))) {
            List<Term> others = new ArrayList<>(Predicates.simplify(filter.conditions()));
            Symbol mark = join.mark();
            if (mark != null && others.remove(mark)) {
                others.addAll(join.conditions());
                return new Node.Join(Kind.INNER, join.left(), join.right(), List.of()).where(others);
            }
        }
        return node;
    }

    private @Nullable Term scalar(Query query) {
        Query row = oneRow(query);
        if (row != null) {
            return row.fields().getFirst();
        }
        Term field = query.fields().getFirst();
        Measure any = Measure.of("$ANY_ROW", field.type(), field);
        Measure count = Measure.of("COUNT", ValueType.BIGINT);
        Map<Symbol, Measure> measures = new LinkedHashMap<>();
        Stream.of(any, count).forEach(measure -> measures.put(measure.symbol(), measure));
        Term single = Terms.call("$SINGLE", field.type(), List.copyOf(measures.keySet()));
        row = oneRow(new Query(new Node.Aggregate(query.node(), Map.of(), measures), List.of(single)));
        return row == null ? null : row.fields().getFirst();
    }

    /** Joins an aggregate without keys, as one with a group for each outer value. Returns null if it is no such thing. */
    private @Nullable Query oneRow(Query query) {
        if (query.node() instanceof Node.Filter having
                && query.fields().size() == 1
                && having.conditions().stream().allMatch(Terms::isMovable)) {
            Term field = query.fields().getFirst();
            return oneRow(new Query(
                    having.input(),
                    List.of(Terms.choose(Terms.and(having.conditions()), field, Terms.literal(field.type(), null)))));
        }
        // The groups that no outer row asks for are computed too, and so must not be able to fail.
        if (!(query.node() instanceof Node.Aggregate aggregate)
                || !aggregate.keys().isEmpty()
                || aggregate.ownTerms().stream().anyMatch(Terms::canFail)
                || aggregate.measures().values().stream()
                        .anyMatch(measure -> measure.name().equals("SINGLE_VALUE"))) {
            return null;
        }
        List<Term> conditions = new ArrayList<>();
        Node groups = pullThrough(aggregate, conditions);
        if (groups == null) {
            return null;
        }
        Map<Symbol, Term> results = new HashMap<>();
        aggregate.measures().forEach((symbol, measure) -> results.put(symbol, Terms.orElse(symbol, ofNoRows(measure))));
        rows = new Node.Join(Kind.LEFT, rows, groups, guarded(conditions));
        return new Query(
                rows,
                query.fields().stream()
                        .map(field -> Terms.substitute(field, results))
                        .toList());
    }

    private static @Nullable Object ofNoRows(Measure measure) {
        Accumulator empty = measure.aggregate().factory().get();
        empty.resize(1);
        return empty.results(1, new Run(Workers.CALLER_ONLY)).get(0);
    }

    private Node lateral(Node.Unnest lateral, Query subquery) {
        Query query = subquery.with(apply(subquery.node()));
        Query joined = query.has(Terms::isVolatileCall)
                ? null
                : query.node() instanceof Node.Aggregate aggregate
                                && aggregate.keys().isEmpty()
                        ? oneRow(query)
                        : join(query, lateral.outer());
        if (joined == null) {
            return lateral;
        }
        Map<Symbol, Term> fields = new LinkedHashMap<>();
        lateral.symbols().forEach(symbol -> fields.put(symbol, joined.fields().get(fields.size())));
        return joined.node().computing(fields);
    }

    private @Nullable Query join(Query query, boolean keepsLeft) {
        if (query.node() instanceof Node.Unnest elements
                && elements.input().equals(Node.Values.UNIT)
                && (!keepsLeft || elements.symbols().containsAll(query.fields()))) {
            return query.with(new Node.Unnest(rows, elements.rows(), elements.symbols(), keepsLeft));
        }
        List<Term> conditions = new ArrayList<>();
        Node right = pull(query.node(), conditions);
        if (right == null) {
            return null;
        }
        Query side = keepsLeft ? query.with(right).optional() : query.with(right);
        return side.with(new Node.Join(keepsLeft ? Kind.LEFT : Kind.INNER, rows, side.node(), conditions));
    }

    private boolean readsOuter(Term term) {
        return Terms.reads(term, outer);
    }

    /** Returns rows that do not depend on the outer row, and adds the conditions that choose among them; or null. */
    private @Nullable Node pull(Node node, List<Term> conditions) {
        if (Collections.disjoint(node.free(), outer)) {
            return node;
        }
        if (node instanceof Node.Filter filter) {
            Node input = pull(filter.input(), conditions);
            List<Term> all = Predicates.simplify(filter.conditions());
            all.stream().filter(this::readsOuter).forEach(conditions::add);
            return input == null
                    ? null
                    : input.where(all.stream()
                            .filter(condition -> !readsOuter(condition))
                            .toList());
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
    private @Nullable Node pullThrough(Node.Aggregate aggregate, List<Term> conditions) {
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
