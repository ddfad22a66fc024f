package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.run.Comparison;
import dev.fissure.internal.sql.run.RowLimit;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Moves each condition as far down as it can go. */
record Pushdown(Estimates estimates) {
    private static final int LONGEST_SUBSTITUTED_TERM = 200;

    /** Returns a node's rows that meet some conditions. */
    Node push(Node node, List<Term> conditions) {
        SqlError.checkNotCancelled();
        return switch (node) {
            case Node.Filter filter -> filter(filter, conditions);
            case Node.Join join ->
                join.kind() == Kind.INNER ? new JoinOrder(this, join, conditions).plan() : outerJoin(join, conditions);
            case Node.Compute compute -> {
                Map<Symbol, Term> movable = new HashMap<>(compute.terms());
                movable.values()
                        .removeIf(term -> !Terms.isMovable(term) || Terms.size(term) > LONGEST_SUBSTITUTED_TERM);
                yield through(node, conditions, movable, compute.input().outputs());
            }
            // A test of a key reads the same value below as above, but for the sign of a zero.
            case Node.Aggregate aggregate
            when !aggregate.keys().isEmpty()
                    && aggregate.keys().values().stream().allMatch(Terms::isMovable) ->
                through(node, conditions, aggregate.keys(), Set.of());
            case Node.Window window ->
                through(
                        withMostRank(window, conditions),
                        conditions,
                        Map.of(),
                        Terms.symbols(window.partition().stream()
                                .filter(Symbol.class::isInstance)
                                .toList()));
            case Node.Sort sort
            when sort.limit().equals(RowLimit.NONE) -> node.mapInputs(input -> push(input, conditions));
            case Node.Unnest unnest ->
                through(node, conditions, Map.of(), unnest.input().outputs());
            case Node.Union union -> union(union, conditions);
            default -> node.mapInputs(input -> push(input, List.of())).where(conditions);
        };
    }

    private Node filter(Node.Filter filter, List<Term> above) {
        List<Term> all = new ArrayList<>(Predicates.simplify(filter.conditions()));
        all.addAll(above);
        List<Term> staying = extract(all, Terms::isVolatile);
        return push(filter.input(), all).where(staying);
    }

    /** Removes the conditions that pass a test from a list, and returns them. */
    static List<Term> extract(List<Term> conditions, Predicate<Term> test) {
        List<Term> extracted = conditions.stream().filter(test).toList();
        conditions.removeIf(test);
        return extracted;
    }

    /** Passes down the conditions that read, of a node's symbols, only those that it passes on or that have a meaning below it. */
    private Node through(Node node, List<Term> conditions, Map<Symbol, Term> meanings, Set<Symbol> passed) {
        Set<Symbol> made = node.outputs();
        made.removeAll(passed);
        Set<Symbol> blocking = new HashSet<>(made);
        blocking.removeAll(meanings.keySet());
        List<Term> staying = new ArrayList<>(conditions);
        UnaryOperator<Term> meaning = spelling(meanings);
        List<Term> moving = ahead(
                staying,
                condition -> !Terms.reads(condition, Terms.hasSubquery(condition) ? made : blocking)
                        && staysShort(condition, meaning.apply(condition)));
        return node.mapInputs(input -> push(input, moving.stream().map(meaning).toList()))
                .where(staying);
    }

    /** A condition that passed a chain of steps could otherwise multiply its length at each. */
    private static boolean staysShort(Term condition, Term below) {
        return Terms.size(below) <= Math.max(Terms.size(condition), LONGEST_SUBSTITUTED_TERM);
    }

    /** Returns what each condition becomes when some symbols are spelt out. */
    private static UnaryOperator<Term> spelling(Map<Symbol, Term> meanings) {
        IdentityHashMap<Term, Term> known = new IdentityHashMap<>();
        return condition -> known.computeIfAbsent(condition, absent -> Terms.substitute(condition, meanings));
    }

    private Node union(Node.Union union, List<Term> conditions) {
        List<UnaryOperator<Term>> spellings = new ArrayList<>();
        for (Query branch : union.branches()) {
            Map<Symbol, Term> meanings = new HashMap<>();
            union.symbols()
                    .forEach(symbol -> meanings.put(symbol, branch.fields().get(meanings.size())));
            spellings.add(spelling(meanings));
        }
        List<Term> staying = new ArrayList<>(conditions);
        List<Term> moving = ahead(
                staying,
                condition -> Terms.isMovable(condition)
                        && spellings.stream().allMatch(below -> staysShort(condition, below.apply(condition))));
        List<Query> branches = new ArrayList<>();
        for (Query branch : union.branches()) {
            branches.add(branch.with(push(
                    branch.node(),
                    moving.stream().map(spellings.get(branches.size())).toList())));
        }
        return new Node.Union(union.symbols(), branches).where(staying);
    }

    /** The first few rows of each partition can be found without sorting the others. */
    private static Node.Window withMostRank(Node.Window window, List<Term> conditions) {
        boolean onlyRanks = window.calls().values().stream()
                .allMatch(call ->
                        Set.of("ROW_NUMBER", "RANK").contains(call.measure().name()));
        for (Term condition : conditions) {
            if (onlyRanks
                    && !window.order().isEmpty()
                    && condition instanceof Term.Test test
                    && test.operand() instanceof Symbol rank
                    && window.calls().containsKey(rank)) {
                Comparison.Relation relation = test.comparison().relation();
                boolean fromAbove =
                        relation != Comparison.Relation.AT_LEAST && relation != Comparison.Relation.GREATER_THAN;
                if (fromAbove
                        && (relation != Comparison.Relation.IN
                                || test.comparison().bounds().size() == 1)) {
                    return new Node.Window(
                            window.input(),
                            window.partition(),
                            window.order(),
                            window.calls(),
                            test.comparison().bounds().getLast());
                }
            }
        }
        return window;
    }

    private Node outerJoin(Node.Join join, List<Term> conditions) {
        Set<Symbol> left = join.left().outputs();
        Set<Symbol> right = join.right().outputs();
        Kind kind = strengthened(
                join.kind(),
                conditions.stream().anyMatch(condition -> Predicates.rejectsNulls(condition, left)),
                conditions.stream().anyMatch(condition -> Predicates.rejectsNulls(condition, right)));
        if (kind != join.kind()) {
            return push(new Node.Join(kind, join.left(), join.right(), join.conditions()), conditions);
        }
        Symbol mark = join.mark();
        Set<Symbol> added = new HashSet<>(right);
        Optional.ofNullable(mark).ifPresent(added::add);
        boolean nearest = kind == Kind.NEAREST || kind == Kind.LEFT_NEAREST;
        List<Term> above = new ArrayList<>(conditions);
        List<Term> on = new ArrayList<>(nearest ? join.conditions() : Predicates.simplify(join.conditions()));
        List<Term> forLeft = new ArrayList<>();
        List<Term> forRight = new ArrayList<>();
        if (kind == Kind.RIGHT) {
            forRight.addAll(ahead(above, condition -> !Terms.reads(condition, left)));
            forLeft.addAll(Predicates.ahead(
                    extract(on, condition -> !Terms.reads(condition, right) && !Terms.isVolatile(condition)), on));
        } else if (kind != Kind.FULL) {
            forLeft.addAll(ahead(above, condition -> !Terms.reads(condition, added)));
            forRight.addAll(Predicates.ahead(
                    extract(on, condition -> !nearest && !Terms.reads(condition, left) && !Terms.isVolatile(condition)),
                    on));
            Predicates.throughEqualities(forLeft, on).stream()
                    .filter(test -> Terms.reads(test, right))
                    .forEach(forRight::add);
        }
        Node matches = push(join.right(), forRight);
        if (kind == Kind.MARK && mark != null && above.contains(mark) && JoinOrder.isGroup(join.left())) {
            above.remove(mark);
            return new JoinOrder(this, join.left(), forLeft)
                    .planWith(join.with(join.left(), matches, on), mark)
                    .where(above);
        }
        return join.with(push(join.left(), forLeft), matches, on).where(above);
    }

    /** Takes the conditions that pass a test from a list, to run ahead of the rest. */
    private static List<Term> ahead(List<Term> conditions, Predicate<Term> test) {
        List<Term> taken = extract(conditions, test);
        return conditions.isEmpty() ? taken : Predicates.ahead(taken, conditions);
    }

    /** A filter that drops the rows which an outer join fills up with NULLs makes it an inner one. */
    private static Kind strengthened(Kind kind, boolean needsLeft, boolean needsRight) {
        return switch (kind) {
            case LEFT -> needsRight ? Kind.INNER : kind;
            case RIGHT -> needsLeft ? Kind.INNER : kind;
            case FULL -> needsLeft ? Kind.LEFT : needsRight ? Kind.RIGHT : kind;
            default -> kind;
        };
    }
}
