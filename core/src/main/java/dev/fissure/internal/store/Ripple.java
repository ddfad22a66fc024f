package dev.fissure.internal.store;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.Scratch;
import dev.fissure.internal.key.KeyRange;
import java.util.List;
import java.util.NavigableMap;

/**
 * Merges one range's pending updates into a cracker column (Idreos, Kersten and Manegold, "Updating a Cracked Database",
 * SIGMOD 2007).
 *
 * <p>Order inside a piece is free, so a piece shifts by n places when n of its entries move from one end to the other.
 * The ripple stops after the range's last piece. If the range grew, the entries in its way become pending inserts; if it
 * shrank, fillers take the freed places, so that the pieces stay contiguous.
 */
final class Ripple {
    private final Entries entries;
    private final PairList deletes;
    private final KeyRange range;
    private final RowFilter suspects;
    private final Effort effort;

    private Ripple(Entries entries, PairList deletes, KeyRange range, Effort effort) {
        this.entries = entries;
        this.deletes = deletes;
        this.range = range;
        this.effort = effort;
        suspects = new RowFilter(deletes, range.low(), range.high());
    }

    /** The entries must have room for the range's growth. */
    static void merge(
            Entries entries,
            PieceMap map,
            PendingUpdates pending,
            KeyRange range,
            NavigableMap<Long, HalfCrack> halfCracks,
            Effort effort) {
        Ripple ripple = new Ripple(entries, pending.deletes(), range, effort);
        List<Piece> pieces = map.between(range.low(), range.high());
        Entries inserts = pending.insertsIn(entries.width(), range.low(), range.high());
        int count = pieces.size();
        Piece first = pieces.get(0);
        Piece last = pieces.get(count - 1);
        int[] kept = new int[count];
        int[] oldStarts = new int[count];
        int[] starts = new int[count + 1];

        pending.beginMerge();
        starts[0] = first.start();
        for (int i = 0, insert = 0; i < count; i++) {
            oldStarts[i] = pieces.get(i).start();
            kept[i] = ripple.removeDeleted(pieces.get(i));
            starts[i + 1] = starts[i] + kept[i];
            for (;
                    insert < inserts.length()
                            && inserts.key(insert) <= pieces.get(i).high();
                    insert++) {
                starts[i + 1]++;
            }
        }
        int newEnd = starts[count];
        pending.pushOut(entries, last.end(), Math.min(map.rows(), newEnd));
        effort.touch(entries.shift(oldStarts, kept, starts));
        for (int i = 0, insert = 0; i < count; i++) {
            int added = starts[i + 1] - starts[i] - kept[i];
            inserts.copyTo(insert, entries, starts[i] + kept[i], added);
            insert += added;
        }
        if (last.end() < map.rows()) {
            pending.fill(entries, newEnd, last.end(), last.high() + 1);
        }
        effort.touch(inserts.length() + (long) Math.abs(newEnd - last.end()));
        map.move(first.low(), starts);

        for (HalfCrack crack : halfCracks.tailMap(first.low()).values()) {
            Piece piece = map.pieceAt(crack.pivot());
            if (piece.start() > newEnd) {
                break;
            }
            crack.repair(entries, piece, effort);
        }
        pending.endMerge(range.low(), range.high(), count);
    }

    /** Fills each deleted entry's place from the piece's end, and returns how many entries are left. */
    private int removeDeleted(Piece piece) {
        long low = Math.max(piece.low(), range.low());
        long high = Math.min(piece.high(), range.high());
        int wanted = deletes.countKeysIn(low, high);
        if (wanted == 0) {
            return piece.size();
        }
        long least = deletes.key(deletes.ceiling(low));
        long greatest = deletes.key(deletes.floor(high));
        int[] positions = Scratch.get().positions();
        int end = piece.end();
        // Going backward, the entry that fills a place has been checked already.
        for (int to = piece.end(), from; to > piece.start() && piece.end() - end < wanted; to = from) {
            from = Math.max(piece.start(), to - positions.length);
            effort.touch(to - from);
            for (int i = entries.keys().select(from, to, least, greatest, positions, 0) - 1; i >= 0; i--) {
                int row = entries.row(positions[i]);
                if (suspects.mayHold(row) && deletes.contains(entries.key(positions[i]), row)) {
                    end--;
                    entries.set(positions[i], entries.key(end), entries.row(end));
                }
            }
        }
        return end - piece.start();
    }
}
