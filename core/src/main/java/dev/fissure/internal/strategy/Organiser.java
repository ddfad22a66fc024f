package dev.fissure.internal.strategy;

import dev.fissure.internal.store.Column;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Effort;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.store.SortedColumn;

/** How a strategy keeps the rows that it has copied: sorted at once, or cracked by a rule as queries reach them. */
interface Organiser<C extends Column> {
    /** Takes over the part's arrays. */
    C adopt(IndexImage.Part part, Effort effort);

    void select(C column, Sink sink);

    /** Returns whether {@link #select} would reorganise nothing. */
    boolean isSettled(C column, Sink sink);

    /** Called for a query that is answered without {@link #select}, by many threads at once. */
    default void passQuery() {}

    /** The baseline Sort (section 3), and the final store of AICS. */
    static Organiser<SortedColumn> sorting() {
        return new Organiser<>() {
            @Override
            public SortedColumn adopt(IndexImage.Part part, Effort effort) {
                return new SortedColumn(part.entries(), part.sorted(), part.range(), effort);
            }

            @Override
            public void select(SortedColumn column, Sink sink) {
                column.select(sink);
            }

            @Override
            public boolean isSettled(SortedColumn column, Sink sink) {
                return true;
            }
        };
    }

    static Organiser<CrackerColumn> cracking(CrackRule rule) {
        return new Organiser<>() {
            @Override
            public CrackerColumn adopt(IndexImage.Part part, Effort effort) {
                return CrackerColumn.restore(part, effort);
            }

            @Override
            public void select(CrackerColumn column, Sink sink) {
                rule.beginQuery(column, sink);
                rule.select(column, sink);
            }

            @Override
            public boolean isSettled(CrackerColumn column, Sink sink) {
                return !rule.hasOwnWork() && rule.isSettled(column, sink);
            }

            @Override
            public void passQuery() {
                rule.passQuery();
            }
        };
    }
}
