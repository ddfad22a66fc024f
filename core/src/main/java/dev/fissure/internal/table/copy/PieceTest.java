package dev.fissure.internal.table.copy;

import dev.fissure.internal.table.filter.ColumnPredicate;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Junctions;
import dev.fissure.internal.table.filter.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Tells from a piece's bounds whether all of its rows match a predicate, or none, or else which of the predicate's parts
 * its rows must be checked for. Those parts are the bits of a mask. Thread-safe.
 */
final class PieceTest {
    /** No row of the piece matches. The mask 0 says that all do. */
    static final long NONE = -1;

    private static final int MOST_PARTS = Long.SIZE - 2;

    private enum Share {
        NONE,
        SOME,
        ALL
    }

    private final Predicate[] parts;
    private final Map<Long, Predicate> remainders = new ConcurrentHashMap<>();

    PieceTest(Predicate predicate) {
        List<Predicate> all = new ArrayList<>(Conjunction.partsOf(predicate));
        if (all.size() > MOST_PARTS) {
            List<Predicate> last = all.subList(MOST_PARTS - 1, all.size());
            Predicate together = new Conjunction(List.copyOf(last));
            last.clear();
            all.add(together);
        }
        parts = all.toArray(new Predicate[0]);
    }

    long allParts() {
        return (1L << parts.length) - 1;
    }

    /** Returns those of some parts that a piece's bounds leave open, or {@link #NONE}. */
    long open(Segment segment, int piece, long mask) {
        long open = mask;
        for (long left = mask; left != 0; left &= left - 1) {
            Share share = share(parts[Long.numberOfTrailingZeros(left)], segment, piece);
            if (share == Share.NONE) {
                return NONE;
            }
            open ^= share == Share.ALL ? Long.lowestOneBit(left) : 0;
        }
        return open;
    }

    /** Returns the predicate of some parts. */
    Predicate remainder(long mask) {
        Predicate known = remainders.get(mask);
        return known != null
                ? known
                : remainders.computeIfAbsent(mask, absent -> {
                    List<Predicate> open = IntStream.range(0, parts.length)
                            .filter(part -> (mask >>> part & 1) != 0)
                            .mapToObj(part -> parts[part])
                            .toList();
                    return open.size() == 1 ? open.get(0) : new Conjunction(open);
                });
    }

    /** Returns the conditions on single columns that cut a piece. */
    List<ColumnPredicate> cutting(Segment segment, int piece, long mask) {
        List<ColumnPredicate> cutting = new ArrayList<>();
        addCutting(remainder(mask), segment, piece, cutting);
        return cutting;
    }

    private static void addCutting(Predicate part, Segment segment, int piece, List<ColumnPredicate> cutting) {
        if (share(part, segment, piece) != Share.SOME) {
            return;
        }
        if (part instanceof ColumnPredicate leaf) {
            cutting.add(leaf);
        } else {
            Junctions.partsOf(part).forEach(inner -> addCutting(inner, segment, piece, cutting));
        }
    }

    private static Share share(Predicate part, Segment segment, int piece) {
        if (part instanceof ColumnPredicate leaf) {
            CopiedColumn column = segment.column(leaf.column());
            long low = column.low(piece);
            long high = column.high(piece);
            boolean hasNull = column.hasNull(piece);
            if (!(hasNull && leaf.matchesNull()) && !leaf.keys().overlaps(low, high)) {
                return Share.NONE;
            }
            return (!hasNull || leaf.matchesNull()) && leaf.keys().covers(low, high) ? Share.ALL : Share.SOME;
        }
        Share deciding = part instanceof Conjunction ? Share.NONE : Share.ALL;
        Share result = part instanceof Conjunction ? Share.ALL : Share.NONE;
        for (Predicate inner : Junctions.partsOf(part)) {
            Share share = share(inner, segment, piece);
            if (share == deciding) {
                return share;
            }
            result = share == Share.SOME ? share : result;
        }
        return result;
    }
}
