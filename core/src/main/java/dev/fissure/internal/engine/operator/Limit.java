package dev.fissure.internal.engine.operator;

import dev.fissure.internal.engine.flow.BatchStream;
import dev.fissure.internal.engine.flow.Cursor;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The rows from position {@code first} up to {@code end}. It reads no further than that. */
public record Limit(Operator input, ToLongFunction<Run> first, ToLongFunction<Run> end) implements Operator {
    @Override
    public Source open(Run run) {
        long from = first.applyAsLong(run);
        long to = end.applyAsLong(run);
        if (to <= from) {
            return Source.of(new Relation(new Vector[0], 0));
        }
        Source source = input.open(run);
        return new Source() {
            @Override
            public int parts() {
                return 1;
            }

            @Override
            public double estimate() {
                return Math.min(source.estimate(), (double) (to - from));
            }

            @Override
            public Cursor cursor() {
                return new Window(new BatchStream(source, run), from, to);
            }
        };
    }

    private static final class Window implements Cursor {
        private final BatchStream rows;
        private final long from;
        private final long to;
        private long position;

        Window(BatchStream rows, long from, long to) {
            this.rows = rows;
            this.from = from;
            this.to = to;
        }

        @Override
        public void start(int part) {}

        @Override
        public @Nullable VectorBatch next() {
            for (VectorBatch batch; position < to && (batch = rows.next()) != null; ) {
                long skipped = Math.max(0, from - position);
                long count = Math.min(batch.size(), to - position) - skipped;
                position += batch.size();
                if (count > 0) {
                    return batch.slice((int) skipped, (int) count);
                }
            }
            return null;
        }
    }
}
