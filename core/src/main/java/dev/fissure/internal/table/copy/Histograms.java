package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.table.read.Fields;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The histograms that queries ask of a copy again and again: the {@link Steps} of each, and the counts of its larger pieces.
 * All is forgotten when the copy's rows change. Thread-safe.
 */
final class Histograms {
    private static final int MOST_PER_COLUMN = 2;

    /** One histogram's steps, and for each segment the counts that its pieces keep. */
    record Known(Steps steps, Map<Segment, KeptCounts> counts) {}

    /** The counts of some pieces: each has that of its NULLs, then its first step, and then the count of each step from there on. */
    static final class KeptCounts {
        private static final int BYTES_PER_ARRAY = 16;

        private int[] @Nullable [] byPiece = {};
        private long countBytes;

        int @Nullable [] of(int piece) {
            return piece < byPiece.length ? byPiece[piece] : null;
        }

        /** Only a query that has the copy to itself may do this. */
        void keep(int piece, int[] counts, Pieces pieces) {
            byPiece = piece < byPiece.length ? byPiece : Arrays.copyOf(byPiece, pieces.capacity());
            byPiece[piece] = counts;
            countBytes += BYTES_PER_ARRAY + (long) Integer.BYTES * counts.length;
        }
    }

    private static final class Entry {
        private boolean tried;
        private @Nullable Known known;
    }

    /** By the fingerprint of the key. The one that has gone unused longest comes first. */
    private final Map<Object, Entry> entries = new LinkedHashMap<>();

    /** Returns what is known of a key's histogram, or null if this is its first query or it has too many steps. */
    synchronized @Nullable Known find(Expression key, Fields fields, Copy copy, Run run) {
        Object fingerprint = key.fingerprint(run, fields.columns());
        Entry entry = entries.remove(fingerprint);
        if (entry != null && !entry.tried) {
            entry.tried = true;
            entry.known = learn(new GroupKey(key, fields, run), fields.type(key.soleField()), copy);
        }
        entries.put(fingerprint, entry == null ? new Entry() : entry);
        while (entries.size() > MOST_PER_COLUMN * copy.columns().cardinality()) {
            entries.remove(entries.keySet().iterator().next());
        }
        return entry == null ? null : entry.known;
    }

    private static @Nullable Known learn(GroupKey key, ValueType type, Copy copy) {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        for (Segment segment : copy.built()) {
            if (segment.holds(key.column())) {
                low = Math.min(low, segment.column(key.column()).low(Pieces.ROOT));
                high = Math.max(high, segment.column(key.column()).high(Pieces.ROOT));
            }
        }
        Steps steps = low > high ? null : Steps.find(key, type, low, high);
        return steps == null ? null : new Known(steps, new ConcurrentHashMap<>());
    }

    synchronized void clear() {
        entries.clear();
    }

    synchronized long memoryBytes() {
        long bytes = 0;
        for (Entry entry : entries.values()) {
            if (entry.known != null) {
                bytes += entry.known.steps.memoryBytes();
                for (KeptCounts kept : entry.known.counts.values()) {
                    bytes += kept.countBytes + (long) Integer.BYTES * kept.byPiece.length;
                }
            }
        }
        return bytes;
    }
}
