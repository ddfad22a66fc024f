package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Term.Subquery;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the correlated subqueries of a query, and has them made joins. One that cannot be, such as one with a LIMIT,
 * stays, and runs once for each distinct outer value.
 */
final class Decorrelation {
    private final SubqueryJoins joins;

    /** What the other side of a join gives: a subquery that reads it cannot be joined to this one. */
    private final Set<Symbol> beside;

    /** What is true of the rows that need the term at hand. */
    private final List<Term> guards = new ArrayList<>();

    private Decorrelation(Node rows, Set<Symbol> beside) {
        this.beside = beside;
        this.joins = new SubqueryJoins(rows, this::guarded);
    }

    static Node apply(Node original) {
        Node node = original.mapInputs(Decorrelation::apply);
        if (node.ownTerms().stream().noneMatch(Terms::hasSubquery)) {
            return node;
        } else if (node instanceof Node.Join join) {
            Decorrelation left = new Decorrelation(join.left(), join.right().outputs());
            List<Term> conditions =
                    join.conditions().stream().map(left::replace).toList();
            Decorrelation right =
                    new Decorrelation(join.right(), left.joins.rows().outputs());
            conditions = conditions.stream().map(right::replace).toList();
            return join.with(left.joins.rows(), right.joins.rows(), conditions);
        } else if (node.inputs().size() != 1) {
            return node;
        }
        Decorrelation terms = new Decorrelation(node.inputs().getFirst(), Set.of());
        if (node instanceof Node.Unnest lateral && lateral.rows() instanceof Subquery subquery) {
            return terms.joins.lateral(lateral, withInnerJoined(subquery));
        }
        return node.map(input -> input, terms::replace).mapInputs(input -> terms.joins.rows());
    }

    private static Query withInnerJoined(Subquery subquery) {
        return subquery.query().with(apply(subquery.query().node()));
    }

    private Term replace(Term term) {
        if (!(term instanceof Subquery subquery)) {
            return term instanceof Term.Case || term instanceof Term.Junction
                    ? branches(term)
                    : term.map(this::replace);
        }
        if (!joins.isCorrelated(subquery)
                || Terms.reads(subquery, beside)
                || Terms.isVolatile(subquery)
                || wouldFailUnguarded(subquery)) {
            return subquery;
        }
        Term joined = switch (subquery.form()) {
            case EXISTS -> joins.exists(withInnerJoined(subquery).node());
            case SCALAR -> joins.scalar(withInnerJoined(subquery));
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
                : Stream.concat(guards.stream().filter(this::canBeTakenAlong), conditions.stream())
                        .toList();
    }

    private boolean canBeTakenAlong(Term guard) {
        return Terms.isMovable(guard) && !Terms.reads(guard, beside);
    }

    private boolean wouldFailUnguarded(Subquery subquery) {
        return !guards.stream().allMatch(this::canBeTakenAlong)
                && subquery.query()
                        .has(term ->
                                Terms.canFail(term) && !Collections.disjoint(Terms.symbols(term), subquery.outer()));
    }
}
