package dev.fissure.internal.engine.flow;

import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source in order, and no further than its reader goes. The first parts are read on the calling thread. Later
 * ones are read ahead in waves, a stretch of parts for each thread, up to a bounded number of rows. No thread works
 * between two calls, so a stream needs no closing.
 */
public final class BatchStream {
    private static final int PARTS_READ_ALONE = 4;
    private static final int LONGEST_STRETCH = 64;
    private static final int MOST_ROWS_AHEAD = 1 << 16;

    private final Run run;
    private final List<Lane> lanes = new ArrayList<>(2);
    private final Scratch scratch = new Scratch();
    private @Nullable Source stage;
    private int nextPart;
    private int stretch = 1;
    private int lane;
    private int lanesInWave;

    public BatchStream(Source source, Run run) {
        this.stage = source;
        this.run = run;
    }

    /** Returns the next rows, which end with the next call, or null after the last. */
    public @Nullable VectorBatch next() {
        scratch.reset();
        while (stage != null) {
            for (; lane < lanesInWave; lane++) {
                VectorBatch batch = lanes.get(lane).next();
                if (batch != null) {
                    return batch;
                }
            }
            if (nextPart < stage.parts()) {
                startWave(stage);
            } else {
                lanes.clear();
                lanesInWave = 0;
                nextPart = 0;
                stage = stage.following();
            }
        }
        return null;
    }

    private void startWave(Source source) {
        if (lanesInWave > 1) {
            // Stretches grow while few of their rows are left, and shrink when a lane had to stop early.
            boolean full = lanes.subList(0, lanesInWave).stream().anyMatch(each -> each.rowsAhead >= MOST_ROWS_AHEAD);
            stretch = full ? Math.max(1, stretch / 2) : Math.min(LONGEST_STRETCH, stretch * 2);
        }
        int threads = nextPart < PARTS_READ_ALONE ? 1 : run.workers().threads();
        lane = 0;
        for (lanesInWave = 0; lanesInWave < threads && nextPart < source.parts(); lanesInWave++) {
            if (lanesInWave == lanes.size()) {
                lanes.add(new Lane(source.cursor()));
            }
            int end = Math.min(source.parts(), nextPart + stretch);
            lanes.get(lanesInWave).assign(nextPart, end);
            nextPart = end;
        }
        if (lanesInWave > 1) {
            run.workers().run(lanesInWave, (task, worker) -> lanes.get(task).readAhead());
        }
    }

    /** A cursor with a stretch of parts, and what it has read ahead of them. */
    private final class Lane {
        private final Cursor cursor;
        private final Queue<Relation> ahead = new ArrayDeque<>();
        private @Nullable RuntimeException failure;
        private int rowsAhead;
        private int part;
        private int endPart;

        Lane(Cursor cursor) {
            this.cursor = cursor;
        }

        void assign(int first, int end) {
            part = first;
            endPart = end;
            rowsAhead = 0;
            cursor.start(first);
        }

        void readAhead() {
            try {
                for (VectorBatch batch; rowsAhead < MOST_ROWS_AHEAD && (batch = read()) != null; ) {
                    ahead.add(RelationBuilder.copyOf(batch));
                    rowsAhead += batch.size();
                }
            } catch (RuntimeException e) {
                // The reader may stop before it needs the row that failed.
                failure = e;
            }
        }

        @Nullable
        VectorBatch next() {
            Relation ready = ahead.poll();
            if (ready != null) {
                return ready.batch(0, ready.size(), scratch);
            }
            if (failure != null) {
                throw failure;
            }
            return read();
        }

        private @Nullable VectorBatch read() {
            while (part < endPart) {
                run.checkpoint();
                VectorBatch batch = cursor.next();
                if (batch != null) {
                    return batch;
                }
                if (++part < endPart) {
                    cursor.start(part);
                }
            }
            return null;
        }
    }
}
