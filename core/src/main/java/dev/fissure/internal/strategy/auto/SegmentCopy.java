package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.Trays;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Effort;
import dev.fissure.internal.store.Sink;
import java.util.ArrayList;
import java.util.Arrays;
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
        entries = Entries.allocate(width, range, starts[lows.length]);
    }

    int pieces() {
        return lows.length;
    }

    long bytes() {
        return entries.bytes();
    }

    /** Takes the trays of the pieces {@code [from, to)}. That of the first piece of all is {@code firstTray}. */
    void append(Trays trays, int firstTray, int from, int to) {
        int[] offsets = reserve(trays, firstTray, from, to);
        for (int piece = from; piece < to; piece++) {

            int count = trays.size(firstTray + piece);
            int offset = offsets[piece - from];
            int fitting = Math.max(0, Math.min(count, room(piece) - offset));
            if (fitting > 0) {
                trays.copyTo(firstTray + piece, 0, entries, starts[piece] + offset, fitting);
            }
            if (fitting < count) {
                Entries rest = Entries.allocate(entries.width(), count - fitting);
                trays.copyTo(firstTray + piece, fitting, rest, 0, rest.length());
                setAside(new Overflow(piece, offset + fitting, rest));
            }
        }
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
    private synchronized int[] reserve(Trays trays, int firstTray, int from, int to) {
        int[] offsets = Arrays.copyOfRange(sizes, from, to);
        for (int piece = from; piece < to; piece++) {
            sizes[piece] += trays.size(firstTray + piece);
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
