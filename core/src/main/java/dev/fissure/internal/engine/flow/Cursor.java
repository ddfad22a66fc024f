package dev.fissure.internal.engine.flow;

import dev.fissure.internal.engine.vector.VectorBatch;
import org.jspecify.annotations.Nullable;

/** One thread's way through parts of a {@link Source}. */
public interface Cursor {
    /** Moves to the start of a part. */
    void start(int part);

    /** Returns the part's next rows, or null at its end. A batch is never empty, and ends with the next call. */
    @Nullable
    VectorBatch next();
}
