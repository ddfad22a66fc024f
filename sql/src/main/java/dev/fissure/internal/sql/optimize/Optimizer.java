package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Term;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Rewrites one query. Only the order of joins and the lookups are chosen by cost: the other rewrites always pay. */
public final class Optimizer {
    /** Hashing a table costs about as much as so many scans of it. */
    private static final int RUNS_WORTH_A_LOOKUP = 8;

    private final Pushdown pushdown;
    private final IdentityHashMap<Query, Query> shared = new IdentityHashMap<>();

    public Optimizer(Statistics statistics) {
        pushdown = new Pushdown(new Estimates(statistics));
    }

    public Query optimize(Query query) {
        return optimize(query, false);
    }

    private Query optimize(Query query, boolean runsOften) {
        Node node = inner(pushdown.push(Decorrelation.apply(query.node()), List.of()), runsOften);
        return query.with(runsOften ? Lookups.apply(node) : node);
    }

    /** Rewrites the queries that stay inside terms and shared nodes. */
    private Node inner(Node node, boolean runsOften) {
        if (node instanceof Node.Shared use) {
            Query done = shared.get(use.query());
            done = done == null ? optimize(use.query()) : done;
            shared.put(use.query(), done);
            return new Node.Shared(use.symbols(), done);
        }
        BooleanSupplier hasManyRows = () -> runsOften
                || node.inputs().stream().anyMatch(input -> pushdown.estimates().rows(input) > RUNS_WORTH_A_LOOKUP);
        return node.map(input -> inner(input, runsOften), term -> inner(term, hasManyRows));
    }

    private Term inner(Term term, BooleanSupplier hasManyRows) {
        return term instanceof Term.Subquery subquery
                ? new Term.Subquery(
                        subquery.form(),
                        optimize(subquery.query(), !subquery.outer().isEmpty() && hasManyRows.getAsBoolean()))
                : term.map(operand -> inner(operand, hasManyRows));
    }
}
