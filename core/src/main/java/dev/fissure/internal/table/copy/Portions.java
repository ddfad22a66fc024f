package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.ChunkRun;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.KeyRun;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.FetchedRun;
import dev.fissure.internal.table.read.Stretches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the stretches of rows that a query must read, in parts of at most a chunk's rows. It belongs to one thread. */
final class Portions {
    private final List<Stretches> parts = new ArrayList<>();
    /** So many of the first parts are shared. */
    private int closed;

    private long rows;

    List<Stretches> parts() {
        return parts;
    }

    long rows() {
        return rows;
    }

    /** Adds the parts of others, which stay as they are. */
    void addAll(Portions others) {
        parts.addAll(0, others.parts);
        closed += others.parts.size();
        rows += others.rows;
    }

    /** Adds a piece, less any gaps that removed rows have left in it. */
    void addPiece(Segment segment, int piece, Predicate remainder) {
        Pieces pieces = segment.pieces();
        if (pieces.to(piece) - pieces.from(piece) == pieces.rows(piece)) {
            add(segment, pieces.from(piece), pieces.to(piece), remainder);
        } else {
            pieces.forEachLeaf(piece, leaf -> add(segment, pieces.from(leaf), pieces.to(leaf), remainder));
        }
    }

    void addTableRows(Snapshot snapshot, int first, int end, Predicate predicate) {
        Chunks.forEachStretch(first, end, (chunk, from, to) -> add(new ChunkRun(snapshot, chunk), from, to, predicate));
    }

    void addLooseRows(Snapshot snapshot, RowList loose, Predicate predicate) {
        for (int from = 0; from < loose.size(); from += VectorBatch.MOST_ROWS) {
            int[] some = Arrays.copyOfRange(loose.array(), from, Math.min(loose.size(), from + VectorBatch.MOST_ROWS));
            add(new FetchedRun(snapshot, some, some.length, Scratch.HEAP), 0, some.length, predicate);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two runs by their contents would take longer than reading them.
    void add(KeyRun run, int first, int end, Predicate predicate) {
        rows += end - first;
        for (int from = first, size; from < end; from += size) {
            size = Math.min(Chunks.ROWS, end - from);
            Stretches last = parts.size() == closed ? null : parts.get(parts.size() - 1);
            // In a part of its own, a long stretch with nothing to check is read with no list of positions.
            boolean alone = size >= VectorBatch.MOST_ROWS && predicate.isTrue();
            if (alone || last == null || last.run() != run || last.rows() + size > Chunks.ROWS) {
                last = new Stretches(run);
                parts.add(alone ? Math.max(closed, parts.size() - 1) : parts.size(), last);
            }
            last.add(from, from + size, predicate);
        }
    }
}
