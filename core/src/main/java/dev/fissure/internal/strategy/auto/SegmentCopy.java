package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Effort;
import dev.fissure.internal.store.Sink;
import java.util.ArrayList;
import java.util.List;

/**
 * The arrays of a segment while threads fill its pieces.
 *
 * <p>An estimate says how much room each piece gets. What does not fit is set aside, and at the end the pieces are shifted
 * together, which moves only as many rows as the estimate was wrong by.
 */
final class SegmentCopy {
    /** Arrays with more than one part in this many unused are worth a second copy. */
    private static final int MOST_WASTE = 25;

    private final KeyRange range;
    private final long[] lows;
    private final int[] starts;
    private final int[] sizes;
    private final List<Overflow> overflow = new ArrayList<>();
    private final Entries entries;

    /** Entries that belong {@code offset} places after their piece's start. */
    private record Overflow(int piece, int offset, Entries entries) {}

    /**
     * @param lows the least key of each piece
     * @param starts where the room of each piece starts, and where that of the last ends
     */
    SegmentCopy(KeyWidth width, long[] lows, long high, int[] starts) {
        this.lows = lows;
        this.starts = starts;
        range = new KeyRange(lows[0], high);
        sizes = new int[lows.length];
        entries = Entries.allocate(width, starts[lows.length]);
    }

    int pieces() {
        return lows.length;
    }

    long bytes() {
        return entries.bytes();
    }

    /** Takes {@code counts[piece]} entries for each piece, in order from position {@code from}, and returns their end. */
    int append(Entries sorted, int from, int[] counts) {
        int[] offsets = reserve(counts);
        for (int piece = 0; piece < counts.length; from += counts[piece++]) {
            int fitting = Math.max(0, Math.min(counts[piece], room(piece) - offsets[piece]));
            if (fitting > 0) {
                sorted.copyTo(from, entries, starts[piece] + offsets[piece], fitting);
            }
            if (fitting < counts[piece]) {
                Entries rest = Entries.allocate(entries.width(), counts[piece] - fitting);
                sorted.copyTo(from + fitting, rest, 0, rest.length());
                setAside(new Overflow(piece, offsets[piece] + fitting, rest));
            }
        }
        return from;
    }

    /** Gives the sink its matches among the entries so far, and returns how many it read. */
    long select(Sink sink) {
        long read = 0;
        for (int piece = 0; piece < lows.length; piece++) {
            read += select(sink, piece, entries, starts[piece], starts[piece] + fitting(piece));
        }
        for (Overflow rest : overflow) {
            read += select(sink, rest.piece, rest.entries, 0, rest.entries.length());
        }
        return read;
    }

    CrackerColumn toColumn(Effort effort) {
        int[] fitting = new int[sizes.length];
        int[] finalStarts = new int[sizes.length + 1];
        for (int piece = 0; piece < sizes.length; piece++) {
            fitting[piece] = fitting(piece);
            finalStarts[piece + 1] = finalStarts[piece] + sizes[piece];
        }
        int total = finalStarts[sizes.length];
        Entries whole = entries;
        if (total > whole.length()) {
            whole = whole.resized(whole.length(), total);
            effort.touch(total);
        }
        effort.touch(whole.shift(starts, fitting, finalStarts));
        for (Overflow rest : overflow) {
            rest.entries.copyTo(0, whole, finalStarts[rest.piece] + rest.offset, rest.entries.length());
        }
        if (whole.length() - total > total / MOST_WASTE) {
            whole = whole.resized(total, total);
            effort.touch(total);
        }
        CrackerColumn column = new CrackerColumn(whole, total, range, effort);
        for (int piece = 1; piece < sizes.length; piece++) {
            column.addCrack(lows[piece], finalStarts[piece]);
        }
        return column;
    }

    private int select(Sink sink, int piece, Entries holder, int from, int to) {
        long high = piece + 1 < lows.length ? lows[piece + 1] - 1 : range.high();
        if (sink.low() <= lows[piece] && high <= sink.high()) {
            sink.take(holder, from, to);
        } else if (sink.low() <= high && lows[piece] <= sink.high()) {
            sink.filter(holder, from, to);
            return to - from;
        }
        return 0;
    }

    /** Returns where in each piece its new entries go. */
    private synchronized int[] reserve(int[] counts) {
        int[] offsets = sizes.clone();
        for (int piece = 0; piece < sizes.length; piece++) {
            sizes[piece] += counts[piece];
        }
        return offsets;
    }

    private synchronized void setAside(Overflow rest) {
        overflow.add(rest);
    }

    private int fitting(int piece) {
        return Math.min(sizes[piece], room(piece));
    }

    private int room(int piece) {
        return starts[piece + 1] - starts[piece];
    }
}
