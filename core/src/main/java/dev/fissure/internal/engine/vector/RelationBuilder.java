package dev.fissure.internal.engine.vector;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies batches to the end of a new relation. */
public final class RelationBuilder {
    private final VectorBuilder[] fields;
    private int size;

    public RelationBuilder(List<ValueType> types) {
        fields = new VectorBuilder[types.size()];
        Arrays.setAll(fields, field -> new VectorBuilder(types.get(field), 0, Scratch.HEAP));
    }

    /** Returns a copy of a batch that outlives it. */
    public static Relation copyOf(VectorBatch batch) {
        Vector[] vectors = new Vector[batch.width()];
        for (int field = 0; field < vectors.length; field++) {
            Vector source = batch.vector(field);
            VectorBuilder copy = new VectorBuilder(source.type(), batch.size(), Scratch.HEAP);
            copy.put(0, source);
            vectors[field] = copy.view(batch.size());
        }
        return new Relation(vectors, batch.size());
    }

    public int size() {
        return size;
    }

    public void reserve(long rows) {
        VectorBuilder.grown(0, rows);
        for (VectorBuilder field : fields) {
            field.reserve(rows);
        }
    }

    public void add(VectorBatch batch) {
        reserve((long) size + batch.size());
        for (int field = 0; field < fields.length; field++) {
            fields[field].put(size, batch.vector(field));
        }
        size += batch.size();
    }

    /** Adds a row of boxed values. */
    public void add(List<? extends @Nullable Object> row) {
        reserve(size + 1L);
        for (int field = 0; field < fields.length; field++) {
            fields[field].set(size, row.get(field));
        }
        size++;
    }

    /** Returns a view of the rows so far. */
    public Relation build() {
        Vector[] vectors = new Vector[fields.length];
        Arrays.setAll(vectors, field -> fields[field].view(size));
        return new Relation(vectors, size);
    }
}
