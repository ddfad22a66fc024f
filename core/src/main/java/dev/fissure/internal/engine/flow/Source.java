package dev.fissure.internal.engine.flow;

import dev.fissure.internal.engine.vector.Relation;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rows in numbered parts, which threads may read side by side. Their order is that of the parts. */
public interface Source {
    int parts();

    /** Returns a new cursor, for one thread. */
    Cursor cursor();

    /** Returns a guess at the number of rows, by which a join chooses the side that it keeps in memory. */
    double estimate();

    /** Returns the rows that can be known only once all parts have been read, or null if there are no more. */
    default @Nullable Source following() {
        return null;
    }

    /** Returns the rows of a streaming step, which are expected to be {@code growth} times as many. */
    default Source through(double growth, UnaryOperator<Cursor> step) {
        Source input = this;
        return new Source() {
            @Override
            public int parts() {
                return input.parts();
            }

            @Override
            public Cursor cursor() {
                return step.apply(input.cursor());
            }

            @Override
            public double estimate() {
                return input.estimate() * growth;
            }

            @Override
            public @Nullable Source following() {
                Source more = input.following();
                return more == null ? null : more.through(growth, step);
            }
        };
    }

    /** Returns these rows, and then some that are asked for only once these have all been read. */
    default Source then(double laterRows, Supplier<@Nullable Source> later) {
        Source first = this;
        return new Source() {
            @Override
            public int parts() {
                return first.parts();
            }

            @Override
            public Cursor cursor() {
                return first.cursor();
            }

            @Override
            public double estimate() {
                return first.estimate() + laterRows;
            }

            @Override
            public @Nullable Source following() {
                Source more = first.following();
                return more == null ? later.get() : more.then(laterRows, later);
            }
        };
    }

    static Source of(Relation rows) {
        return new NumberedRows(rows.size(), rows::batch);
    }
}
