package dev.fissure.internal.table.read;

import dev.fissure.internal.engine.flow.Cursor;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a list of ids that match a predicate, in the list's order. */
public record ListedRows(Fields fields, RowList list, Predicate predicate) implements Source {
    @Override
    public int parts() {
        return (list.size() + VectorBatch.MOST_ROWS - 1) / VectorBatch.MOST_ROWS;
    }

    @Override
    public double estimate() {
        return list.size();
    }

    @Override
    public Cursor cursor() {
        return new Cursor() {
            private final Scratch scratch = new Scratch();
            private int from;
            private int size;

            @Override
            public void start(int part) {
                from = part * VectorBatch.MOST_ROWS;
                size = Math.min(VectorBatch.MOST_ROWS, list.size() - from);
            }

            @Override
            public @Nullable VectorBatch next() {
                scratch.reset();
                int count = size;
                size = 0;
                int[] rows = scratch.ints(count);
                System.arraycopy(list.array(), from, rows, 0, count);
                // Each part fetches its column only for the rows that the parts before it left.
                for (Predicate part : Conjunction.partsOf(predicate)) {
                    int[] positions = scratch.ints(count);
                    count = part.select(
                            new FetchedRun(fields.snapshot(), rows, count, scratch), 0, count, positions, 0);
                    rows = Positions.gather(rows, positions, count, scratch);
                }
                return count == 0 ? null : fields.batch(rows, count, scratch);
            }
        };
    }
}
