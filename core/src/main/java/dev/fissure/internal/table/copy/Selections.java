package dev.fissure.internal.table.copy;

import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.filter.Predicate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the last few predicates found in each segment. Linked charts ask for other columns under one filter, and all but
 * the first of them then neither search the trees nor test the rows along the filter's edges. Thread-safe.
 */
final class Selections {
    private static final int MOST_PREDICATES = 4;
    /** A predicate is searched for again after so many uses, so that it goes on cracking. */
    private static final int MOST_USES = 6;

    private static final int MISSES_BEFORE_COOLING = 32;
    /** The positions of one predicate may take this share of the copy's memory. */
    private static final int POSITIONS_SHARE = 200;

    /** The oldest comes first. */
    private final Map<Predicate, Selection> recent = new LinkedHashMap<>();

    private int misses = MISSES_BEFORE_COOLING;

    /** The pieces of one segment that lie inside a predicate, those along its edges, and the stretches of the latter. */
    record Found(RowList inside, RowList cut, Portions edges) {}

    /** One predicate's findings, by segment. */
    static final class Selection {
        final Map<Segment, Found> segments = new ConcurrentHashMap<>();
        /** How many more matching positions it may keep. */
        final AtomicLong room;

        private int uses;

        private Selection(long room) {
            this.room = new AtomicLong(room);
        }
    }

    /** Returns a predicate's findings so far, which may be none. Positions are kept only while predicates do repeat. */
    synchronized Selection of(Predicate predicate, long copyBytes) {
        Selection known = recent.get(predicate);
        if (known != null && ++known.uses < MOST_USES) {
            misses = 0;
            return known;
        }
        misses = Math.min(MISSES_BEFORE_COOLING, misses + 1);
        Selection fresh =
                new Selection(misses < MISSES_BEFORE_COOLING ? copyBytes / POSITIONS_SHARE / Integer.BYTES : 0);
        recent.remove(predicate);
        recent.put(predicate, fresh);
        if (recent.size() > MOST_PREDICATES) {
            recent.remove(recent.keySet().iterator().next());
        }
        return fresh;
    }

    synchronized void clear() {
        recent.clear();
    }
}
