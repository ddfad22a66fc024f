package dev.fissure.internal.store;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.kernel.Scratch;
import dev.fissure.internal.key.KeyWidth;
import org.jspecify.annotations.Nullable;

/** Shows a query's matches to a visitor: those that lie together as views, and the others copied into batches. */
public final class VisitSink extends Sink {
    private static final int STREAMED_BATCH_ROWS = 1 << 12;
    private static final int KEPT_BATCH_ROWS = 1 << 15;

    /** From this many matches in a block of the source, a vector copy repays its need of room for the whole block. */
    private static final int DENSE_MATCHES = 32;

    /** Counting is several times as fast as selecting, so a long piece is searched for its few matches in such blocks. */
    private static final int PROBED_ROWS = 128;

    private final KeyWidth width;
    private final boolean keep;
    private final EntryVisitor target;
    private EntryVisitor visitor;
    private @Nullable Entries batch;
    private int size;

    /** With {@code keep}, each batch gets arrays of its own: the result is materialised, as in the paper. */
    public VisitSink(KeyWidth width, long low, long high, EntryVisitor visitor, boolean keep) {
        super(low, high);
        this.width = width;
        this.visitor = visitor;
        target = visitor;
        this.keep = keep;
    }

    /** Shows the matches that are still waiting in a batch. */
    public void flush() {
        if (batch != null && size > 0) {
            int rows = size;
            size = 0;
            take(batch, 0, rows);
            if (keep) {
                batch = null;
            }
        }
    }

    @Override
    public void take(Entries entries, int from, int to) {
        if (entries.isNarrowed()) {
            widen(entries, from, to);
        } else if (from < to) {
            visitor.visit(entries.keys(), entries.rows(), from, to);
        }
    }

    /** Visitors may read the array of the keys, so narrowed ones never leave the index. */
    private void widen(Entries entries, int from, int to) {
        for (int start = from, count; start < to; start += count) {
            count = Math.min(Scratch.SCAN_ROWS, to - start);
            Entries into = room(count);
            entries.copyTo(start, into, size, count);
            size += count;
        }
    }

    @Override
    public int take(KeySource source, int fromRow, int toRow, int count) {
        source.read(fromRow, toRow, this);
        return toRow - fromRow;
    }

    @Override
    public void filter(Entries entries, int from, int to) {
        KeyArray keys = entries.keys();
        int[] positions = Scratch.get().positions();
        boolean isLong = to - from > positions.length;
        int found = 0;
        for (int start = from, end; start < to; start = end) {
            end = start + Math.min(isLong ? PROBED_ROWS : positions.length, to - start);
            if (!isLong || keys.count(start, end, low(), high()) > 0) {
                found = keys.select(start, end, low(), high(), positions, found);
            }
            if (end == to || found > positions.length - PROBED_ROWS) {
                // Row ids are read in one loop, so that their cache misses overlap.
                Entries into = room(found);
                for (int i = 0; i < found; i++) {
                    into.set(size++, keys.get(positions[i]), entries.row(positions[i]));
                }
                found = 0;
            }
        }
    }

    @Override
    public void visit(KeyArray keys, int from, int to, int firstRow, long @Nullable [] absent) {
        int[] positions = Scratch.get().positions();
        int rowOffset = firstRow - from;
        for (int start = from, end; start < to; start = end) {
            end = start + Math.min(positions.length, to - start);
            int matches = keys.count(start, end, low(), high());
            if (matches >= DENSE_MATCHES) {
                Entries into = room(end - start);
                size = SourceBlocks.extract(keys, start, end, start + rowOffset, absent, range(), into, size);
            } else if (matches > 0) {
                int found = SourceBlocks.selectPresent(keys, start, end, absent, low(), high(), positions);
                Entries into = room(found);
                for (int i = 0; i < found; i++) {
                    into.set(size++, keys.get(positions[i]), positions[i] + rowOffset);
                }
            }
        }
    }

    @Override
    public Sink fork(long low, long high) {
        EntryVisitor oneAtATime = (keys, rows, from, to) -> {
            synchronized (this) {
                visitor.visit(keys, rows, from, to);
            }
        };
        return new VisitSink(width, low, high, oneAtATime, keep);
    }

    @Override
    public void join(Sink fork) {
        ((VisitSink) fork).flush();
    }

    @Override
    void hide(PairList deletes) {
        visitor = deletes.hasKeyIn(low(), high()) ? new SkipDeleted(target, deletes, low(), high()) : target;
    }

    @Override
    long finish(PairList inserts) {
        long added = 0;
        for (int at = inserts.ceiling(low()); at != PairList.NONE && inserts.key(at) <= high(); at = inserts.next(at)) {
            room(1).set(size++, inserts.key(at), (int) inserts.value(at));
            added++;
        }
        flush();
        return added * Costs.CORRECTION + (visitor instanceof SkipDeleted skipping ? skipping.cost() : 0);
    }

    private Entries room(int rows) {
        int limit = keep ? KEPT_BATCH_ROWS : STREAMED_BATCH_ROWS;
        boolean full = size + rows > limit;
        if (full) {
            flush();
        }
        if (batch == null) {
            batch = Entries.allocate(width, full ? limit : rows);
        } else if (size + rows > batch.length()) {
            batch = batch.resized(size, Math.min(limit, 4 * (size + rows)));
        }
        return batch;
    }
}
