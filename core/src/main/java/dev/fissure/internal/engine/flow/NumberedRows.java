package dev.fissure.internal.engine.flow;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import org.jspecify.annotations.Nullable;

/** A source of rows that can be had by their numbers, from 0 up to {@code size}. */
public record NumberedRows(int size, Reader reader) implements Source {
    private static final int PART_ROWS = 4 * VectorBatch.MOST_ROWS;

    /** Makes a batch of some rows that follow each other. Any thread may call it. */
    public interface Reader {
        VectorBatch read(int from, int count, Scratch scratch);
    }

    @Override
    public int parts() {
        return (int) (((long) size + PART_ROWS - 1) / PART_ROWS);
    }

    @Override
    public double estimate() {
        return size;
    }

    @Override
    public Cursor cursor() {
        return new Cursor() {
            private final Scratch scratch = new Scratch();
            private int next;
            private int end;

            @Override
            public void start(int part) {
                next = part * PART_ROWS;
                end = next + Math.min(PART_ROWS, size - next);
            }

            @Override
            public @Nullable VectorBatch next() {
                int count = Math.min(VectorBatch.MOST_ROWS, end - next);
                next += count;
                scratch.reset();
                return count == 0 ? null : reader.read(next - count, count, scratch);
            }
        };
    }
}
