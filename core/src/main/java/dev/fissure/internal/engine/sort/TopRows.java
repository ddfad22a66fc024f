package dev.fissure.internal.engine.sort;

import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The first N rows that one thread has seen, in memory for a few times N. Rows that tie keep their source's order. */
public final class TopRows implements Drain.Sink {
    private static final int SPARE_ROWS = 4 * VectorBatch.MOST_ROWS;

    private final List<ValueType> types;
    private final List<SortKey> keys;
    private final int limit;
    private final Run run;
    private final Contenders contenders;

    /** Each row has its place in the source as a further field. */
    private RelationBuilder rows;

    /** Takes a limit of at least 1. */
    public TopRows(List<ValueType> types, List<SortKey> keys, int limit, Run run) {
        this.types = new ArrayList<>(types);
        this.types.add(ValueType.BIGINT);
        this.keys = new ArrayList<>(keys);
        this.keys.add(SortKey.ascending(types.size()));
        this.limit = limit;
        this.run = run;
        contenders = new Contenders(new int[0], keys.get(0), limit);
        rows = new RelationBuilder(this.types);
    }

    /** Returns the {@linkplain Contenders#scores score} above which no row can be among the first N any more. */
    public long bar() {
        return contenders.bar();
    }

    @Override
    public void add(VectorBatch batch, long place) {
        VectorBatch kept = contenders.filter(batch);
        if (kept.size() > 0) {
            Vector places = Vector.repeat(ValueType.BIGINT, place, kept.size(), batch.scratch());
            append(VectorBatch.beside(kept, VectorBatch.of(kept.size(), batch.scratch(), places)));
        }
    }

    /** Returns the first rows of some threads together, in order. */
    public static Relation merge(List<TopRows> parts) {
        TopRows all = parts.get(0);
        for (TopRows part : parts.subList(1, parts.size())) {
            Relation theirs = part.first();
            all.append(theirs.batch(0, theirs.size(), Scratch.HEAP));
        }
        Relation first = all.first();
        Vector[] vectors = new Vector[first.width() - 1];
        Arrays.setAll(vectors, first::vector);
        return new Relation(vectors, first.size());
    }

    private void append(VectorBatch batch) {
        rows.add(batch);
        if (rows.size() > 2L * limit + SPARE_ROWS) {
            Relation first = first();
            rows = new RelationBuilder(types);
            rows.add(first.batch(0, first.size(), Scratch.HEAP));
        }
    }

    private Relation first() {
        Relation all = rows.build();
        return all.gather(RowSort.order(all, keys, run), Math.min(limit, all.size()));
    }
}
