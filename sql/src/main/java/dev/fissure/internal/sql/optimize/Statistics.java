package dev.fissure.internal.sql.optimize;

import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import java.util.List;

/** What can be learnt of a table from a sample of its rows. */
public interface Statistics {
    double rows(Node.Scan scan);

    /** Returns the share of the rows that meet some conditions, or NaN if that cannot be tried. */
    double selectivity(Node.Scan scan, List<Term> conditions);

    double distinctValues(Node.Scan scan, Symbol column);
}
