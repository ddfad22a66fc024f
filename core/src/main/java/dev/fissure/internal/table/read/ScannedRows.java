package dev.fissure.internal.table.read;

import dev.fissure.internal.engine.flow.Cursor;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.ChunkRun;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The matching rows of contiguous runs of keys. Each part is some {@link Stretches}. */
public record ScannedRows(Fields fields, int parts, IntFunction<Stretches> stretches, DoubleSupplier guess)
        implements Source {
    /** What is selective in one place of a table need not be so in another. */
    private static final int CHUNKS_PER_ORDERING = 64;

    /** Returns the matching rows of a whole snapshot, in its order. */
    public static ScannedRows of(Fields fields, Predicate predicate) {
        Snapshot snapshot = fields.snapshot();
        int chunks = predicate.isFalse() ? 0 : Chunks.count(snapshot.rowLimit());
        @Nullable Predicate[] orderings = new Predicate[chunks / CHUNKS_PER_ORDERING + 1];
        IntFunction<Stretches> stretches = chunk -> {
            ChunkRun run = new ChunkRun(snapshot, chunk);
            Predicate ordered = predicate;
            if (chunks > 1
                    && predicate instanceof Conjunction all
                    && all.parts().size() > 1) {
                // Threads may race to fill a place, and any of their orders will do.
                Predicate known = orderings[chunk / CHUNKS_PER_ORDERING];
                ordered = known != null ? known : all.orderedFor(run, 0, run.size());
                orderings[chunk / CHUNKS_PER_ORDERING] = ordered;
            }
            return new Stretches(run).add(0, run.size(), ordered);
        };
        double[] guess = {-1};
        return new ScannedRows(
                fields,
                chunks,
                stretches,
                () -> guess[0] = guess[0] >= 0 ? guess[0] : Sample.matchingRows(snapshot, predicate));
    }

    @Override
    public double estimate() {
        return guess.getAsDouble();
    }

    @Override
    public Cursor cursor() {
        return new Scanning();
    }

    private final class Scanning implements Cursor {
        private final Scratch scratch = new Scratch();
        private int[] positions = new int[0];
        private @Nullable Stretches part;
        private int wholeFrom;
        private int next;
        private int end;

        @Override
        public void start(int number) {
            part = stretches.apply(number);
            wholeFrom = part.wholeFrom();
            if (wholeFrom < 0 && positions.length < part.rows()) {
                positions = new int[parts > 1 ? Chunks.ROWS : part.rows()];
            }
            next = 0;
            end = wholeFrom < 0 ? part.select(positions) : part.rows();
        }

        @Override
        public @Nullable VectorBatch next() {
            int count = Math.min(VectorBatch.MOST_ROWS, end - next);
            if (part == null || count == 0) {
                return null;
            }
            scratch.reset();
            int first = next;
            next += count;
            if (wholeFrom >= 0) {
                return fields.batch(part.run(), wholeFrom + first, count, scratch);
            }
            int[] some = first == 0 ? positions : scratch.ints(count);
            System.arraycopy(positions, first, some, 0, first == 0 ? 0 : count);
            return fields.batch(part.run(), some, count, scratch);
        }
    }
}
