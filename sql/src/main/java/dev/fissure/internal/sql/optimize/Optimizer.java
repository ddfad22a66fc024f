package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Term;
import java.util.IdentityHashMap;
import java.util.List;

/** Rewrites one query. Only the order of joins is chosen by cost: the other rewrites always pay. */
public final class Optimizer {
    private final Pushdown pushdown;
    private final IdentityHashMap<Query, Query> shared = new IdentityHashMap<>();

    public Optimizer(Statistics statistics) {
        pushdown = new Pushdown(new Estimates(statistics));
    }

    public Query optimize(Query query) {
        return query.with(inner(pushdown.push(Decorrelation.apply(query.node()), List.of())));
    }

    /** Rewrites the queries that stay inside terms and shared nodes. */
    private Node inner(Node node) {
        if (node instanceof Node.Shared use) {
            Query done = shared.get(use.query());
            done = done == null ? optimize(use.query()) : done;
            shared.put(use.query(), done);
            return new Node.Shared(use.symbols(), done);
        }
        return node.map(this::inner, this::inner);
    }

    private Term inner(Term term) {
        return term instanceof Term.Subquery subquery
                ? new Term.Subquery(subquery.form(), optimize(subquery.query()))
                : term.map(this::inner);
    }
}
