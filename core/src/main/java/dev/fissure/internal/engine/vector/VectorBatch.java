package dev.fissure.internal.engine.vector;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows, as a vector for each field. A vector is computed when it is first asked for, and only for the rows that
 * are left by then. So a field that a filter leaves no use for costs nothing, and an expression fails only for a row
 * that needs its value. A batch belongs to one thread, and ends when its {@link Scratch} is reset.
 */
public abstract class VectorBatch {
    /** Enough rows to hide the cost of a call, and few enough that some vectors fit the first-level cache. */
    public static final int MOST_ROWS = 2048;

    private final @Nullable Vector[] vectors;
    private final int size;
    private final Scratch scratch;

    protected VectorBatch(int width, int size, Scratch scratch) {
        this.vectors = new Vector[width];
        this.size = size;
        this.scratch = scratch;
    }

    /** Returns a batch of vectors that are all there. */
    public static VectorBatch of(int size, Scratch scratch, Vector... vectors) {
        return new Relation(vectors, size).batch(0, size, scratch);
    }

    /** Returns the fields of one batch followed by those of another of the same size. */
    public static VectorBatch beside(VectorBatch left, VectorBatch right) {
        return new VectorBatch(left.width() + right.width(), left.size, left.scratch) {
            @Override
            protected Vector compute(int field) {
                return field < left.width() ? left.vector(field) : right.vector(field - left.width());
            }

            @Override
            protected VectorBatch narrow(int[] positions, int count, Scratch scratch) {
                return beside(left.select(positions, count, scratch), right.select(positions, count, scratch));
            }
        };
    }

    /** Returns rows in which every field is NULL. */
    public static VectorBatch ofNulls(List<ValueType> types, int size, Scratch scratch) {
        return new VectorBatch(types.size(), size, scratch) {
            @Override
            protected Vector compute(int field) {
                return Vector.repeat(types.get(field), null, size, scratch);
            }

            @Override
            protected VectorBatch narrow(int[] positions, int count, Scratch scratch) {
                return ofNulls(types, count, scratch);
            }
        };
    }

    public final int width() {
        return vectors.length;
    }

    public final int size() {
        return size;
    }

    /** Returns where to put all that is computed from this batch. */
    public final Scratch scratch() {
        return scratch;
    }

    public final Vector vector(int field) {
        Vector vector = vectors[field];
        if (vector == null) {
            vector = compute(field);
            vectors[field] = vector;
        }
        return vector;
    }

    /** Returns a view of the rows at some rising positions. */
    public final VectorBatch keep(int[] positions, int count) {
        return count == size ? this : select(positions, count, scratch);
    }

    /** Returns a view of some rows that follow each other. */
    public final VectorBatch slice(int from, int count) {
        return count == size ? this : select(scratch.ascending(from, count), count, scratch);
    }

    /** Returns a view of the rows at any positions, which must not change while it is in use. */
    public final VectorBatch select(int[] positions, int count, Scratch target) {
        return new Selection(this, positions, count, target);
    }

    protected abstract Vector compute(int field);

    /** Returns a batch that computes its vectors in the way that this one does, but at some positions only. */
    protected abstract VectorBatch narrow(int[] positions, int count, Scratch target);

    /** Returns {@code outer[inner[i]]} for each {@code i}. */
    protected static int[] compose(int[] outer, int[] inner, int count, Scratch scratch) {
        int[] composed = scratch.ints(count);
        for (int at = 0; at < count; at++) {
            composed[at] = outer[inner[at]];
        }
        return composed;
    }

    private static final class Selection extends VectorBatch {
        private final VectorBatch whole;
        private final int[] positions;
        private @Nullable VectorBatch narrowed;

        Selection(VectorBatch whole, int[] positions, int count, Scratch scratch) {
            super(whole.width(), count, scratch);
            this.whole = whole;
            this.positions = positions;
        }

        @Override
        protected Vector compute(int field) {
            Vector known = whole.vectors[field];
            if (known != null) {
                return known.gather(positions, size(), scratch());
            }
            if (narrowed == null) {
                narrowed = whole.narrow(positions, size(), scratch());
            }
            return narrowed.vector(field);
        }

        @Override
        protected VectorBatch narrow(int[] inner, int count, Scratch target) {
            return whole.select(compose(positions, inner, count, target), count, target);
        }
    }
}
