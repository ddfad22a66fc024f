package dev.fissure.internal.engine.vector;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any number of rows that are all in memory. Immutable. */
public final class Relation {
    /** One row with no fields, which is what a SELECT without FROM reads. */
    public static final Relation UNIT = new Relation(new Vector[0], 1);

    private final Vector[] vectors;
    private final int size;

    /** Takes over vectors of {@code size} values each. */
    public Relation(Vector[] vectors, int size) {
        this.vectors = vectors;
        this.size = size;
    }

    /** Returns the rows of some relations of the given types, one after the other. */
    public static Relation concat(List<ValueType> types, List<Relation> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        RelationBuilder all = new RelationBuilder(types);
        all.reserve(parts.stream().mapToLong(Relation::size).sum());
        for (Relation part : parts) {
            all.add(part.batch(0, part.size, Scratch.HEAP));
        }
        return all.build();
    }

    public int size() {
        return size;
    }

    public int width() {
        return vectors.length;
    }

    public Vector vector(int field) {
        return vectors[field];
    }

    public List<ValueType> types() {
        return Arrays.stream(vectors).map(Vector::type).toList();
    }

    /** Returns a row's values, boxed. */
    public List<@Nullable Object> row(int row) {
        @Nullable Object[] values = new Object[vectors.length];
        for (int field = 0; field < values.length; field++) {
            values[field] = vectors[field].get(row);
        }
        return Collections.<@Nullable Object>unmodifiableList(Arrays.<@Nullable Object>asList(values));
    }

    /** Returns a copy of the first {@code count} of some rows. */
    public Relation gather(int[] rows, int count) {
        Vector[] gathered = new Vector[vectors.length];
        Arrays.setAll(gathered, field -> vectors[field].gather(rows, count, Scratch.HEAP));
        return new Relation(gathered, count);
    }

    /** Returns a view of some rows that follow each other. */
    public VectorBatch batch(int from, int count, Scratch scratch) {
        return new VectorBatch(vectors.length, count, scratch) {
            @Override
            protected Vector compute(int field) {
                return vectors[field].slice(from, count, scratch);
            }

            @Override
            protected VectorBatch narrow(int[] positions, int narrowed, Scratch target) {
                int[] rows = target.ints(narrowed);
                for (int at = 0; at < narrowed; at++) {
                    rows[at] = from + positions[at];
                }
                return batch(rows, narrowed, target);
            }
        };
    }

    /** Returns a view of the first {@code count} of some rows. */
    public VectorBatch batch(int[] rows, int count, Scratch scratch) {
        return new VectorBatch(vectors.length, count, scratch) {
            @Override
            protected Vector compute(int field) {
                return vectors[field].gather(rows, count, scratch);
            }

            @Override
            protected VectorBatch narrow(int[] positions, int narrowed, Scratch target) {
                return batch(compose(rows, positions, narrowed, target), narrowed, target);
            }
        };
    }
}
