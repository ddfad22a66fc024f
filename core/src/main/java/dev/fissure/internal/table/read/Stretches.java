package dev.fissure.internal.table.read;

import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.KeyRun;
import dev.fissure.internal.table.filter.Predicate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Stretches of one run, of at most a chunk's rows together, each with what is left to check of its rows. */
public final class Stretches {
    private final KeyRun run;
    private final List<Predicate> predicates = new ArrayList<>(1);
    private int[] bounds = new int[2];
    private int rows;
    private @Nullable IntSupplier version;
    private @Nullable AtomicLong room;
    private volatile @Nullable Matches matches;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Matches(int version, int[] positions) {}

    public Stretches(KeyRun run) {
        this.run = run;
    }

    public KeyRun run() {
        return run;
    }

    public int rows() {
        return rows;
    }

    @SuppressWarnings("ReferenceEquality") // Equal predicates that are not the same only cost a stretch more.
    public Stretches add(int from, int to, Predicate predicate) {
        int end = 2 * predicates.size();
        rows += to - from;
        if (end > 0 && bounds[end - 1] == from && predicates.get(end / 2 - 1) == predicate) {
            bounds[end - 1] = to;
            return this;
        }
        bounds = end < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * end);
        bounds[end] = from;
        bounds[end + 1] = to;
        predicates.add(predicate);
        return this;
    }

    /**
     * Has the matching positions kept for the next reader.
     *
     * @param order gives another number whenever rows of the run have moved
     * @param positions how many more may be kept, here and elsewhere
     */
    public void remember(IntSupplier order, AtomicLong positions) {
        version = order;
        room = positions;
    }

    /** Returns the first position if all rows match and follow each other, and else -1. */
    int wholeFrom() {
        return predicates.size() == 1 && predicates.get(0).isTrue() && run.absent() == null ? bounds[0] : -1;
    }

    /** Writes the positions of the matching rows, and returns their number. */
    public int select(int[] positions) {
        int now = version == null ? 0 : version.getAsInt();
        Matches known = matches;
        if (known != null && known.version == now) {
            System.arraycopy(known.positions, 0, positions, 0, known.positions.length);
            return known.positions.length;
        }
        int count = test(positions);
        if (room != null && (known != null || room.addAndGet(-count) > 0)) {
            matches = new Matches(now, Arrays.copyOf(positions, count));
        }
        return count;
    }

    private int test(int[] positions) {
        int end = 0;
        for (int stretch = 0; stretch < predicates.size(); stretch++) {
            end = predicates.get(stretch).select(run, bounds[2 * stretch], bounds[2 * stretch + 1], positions, end);
        }
        return Chunks.dropMarked(run.absent(), positions, 0, end);
    }
}
