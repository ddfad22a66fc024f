package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.KeyRun;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.FetchedRun;
import dev.fissure.internal.table.read.Sample;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A {@linkplain Sample sample} of one snapshot, whose columns are fetched once and then kept side by side. Thread-safe. */
final class SampledRun implements KeyRun {
    private final Snapshot snapshot;
    private final Map<Integer, KeyArray> keys = new ConcurrentHashMap<>();
    private final Map<Integer, Optional<long[]>> nulls = new ConcurrentHashMap<>();
    private volatile @Nullable FetchedRun rows;

    SampledRun(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    private FetchedRun rows() {
        FetchedRun known = rows;
        if (known == null) {
            RowList drawn = Sample.rows(snapshot);
            known = new FetchedRun(snapshot, drawn.array(), drawn.size(), Scratch.HEAP);
            rows = known;
        }
        return known;
    }

    /** Guesses how many of the table's rows match. */
    double matches(Predicate predicate) {
        int size = rows().size();
        return Sample.scale(predicate.select(this, 0, size, new int[size], 0), size, snapshot.rowCount());
    }

    /** Returns the same predicate, with its most selective part first. */
    Predicate ordered(Predicate predicate) {
        return predicate instanceof Conjunction all && all.parts().size() > 1
                ? all.orderedFor(this, 0, rows().size())
                : predicate;
    }

    @Override
    public KeyArray keys(int column) {
        return keys.computeIfAbsent(column, rows()::keys);
    }

    @Override
    public long @Nullable [] nulls(int column) {
        return nulls.computeIfAbsent(column, absent -> Optional.ofNullable(rows().nulls(column)))
                .orElse(null);
    }

    @Override
    public int rowAt(int position) {
        return rows().rowAt(position);
    }
}
