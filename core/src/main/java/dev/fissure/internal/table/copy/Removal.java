package dev.fissure.internal.table.copy;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;

/**
 * Takes rows out of a segment's pieces. A row is looked for by its values, in the pieces whose bounds allow them. Where the rows
 * are many, or the bounds rule out little, one pass over all row ids finds the rest.
 */
final class Removal {
    private final Segment segment;
    private final Pieces pieces;
    private final int[] rows;
    private final int[] columns;
    private long cost;

    /** Takes the segment's row id at each position. */
    Removal(Segment segment, int[] rows) {
        this.segment = segment;
        this.rows = rows;
        pieces = segment.pieces();
        columns = segment.held().stream().toArray();
    }

    /** Takes rows that are all in the pieces with their values of a snapshot. Returns the cost, as for an {@link Allowance}. */
    long remove(RowList some, Snapshot values) {
        long sweepCost = (long) Allowance.PER_SWEPT_ROW * pieces.rows(Pieces.ROOT);
        int done = 0;
        int found = 0;
        while (done < some.size() && cost + (long) Allowance.PER_CHANGED_ROW * (some.size() - done) <= sweepCost) {
            found += find(Pieces.ROOT, some.array()[done++], values) ? 1 : 0;
            cost += Allowance.PER_CHANGED_ROW;
        }
        if (done < some.size()) {
            long[] marks = new long[(segment.end() - segment.first()) / Long.SIZE + 1];
            for (int at = done; at < some.size(); at++) {
                Chunks.mark(marks, some.array()[at] - segment.first());
            }
            found += sweep(Pieces.ROOT, marks);
            cost += sweepCost;
        }
        if (found != some.size()) {
            throw new IllegalStateException((some.size() - found) + " rows are missing from a copy");
        }
        return cost;
    }

    private boolean find(int piece, int row, Snapshot values) {
        for (int column : columns) {
            if (!segment.column(column).mayHold(piece, values.column(column), row)) {
                return false;
            }
        }
        boolean found = pieces.isLeaf(piece)
                ? findInLeaf(piece, row)
                : find(pieces.left(piece), row, values) || find(pieces.right(piece), row, values);
        if (found) {
            shrink(piece, 1);
        }
        return found;
    }

    private boolean findInLeaf(int leaf, int row) {
        int position = pieces.from(leaf);
        cost += pieces.rows(leaf) / Integer.BYTES;
        if (KeyArray.of(rows).count(position, pieces.to(leaf), row, row) == 0) {
            return false;
        }
        while (rows[position] != row) {
            position++;
        }
        segment.moveToEnd(leaf, position);
        return true;
    }

    /** Returns how many rows it took out. */
    private int sweep(int piece, long[] marks) {
        if (!pieces.isLeaf(piece)) {
            int removed = sweep(pieces.left(piece), marks) + sweep(pieces.right(piece), marks);
            shrink(piece, removed);
            return removed;
        }
        int before = pieces.rows(piece);
        int first = segment.first();
        for (int position = pieces.to(piece) - 1, from = pieces.from(piece); position >= from; position--) {
            if (Chunks.isMarked(marks, rows[position] - first)) {
                segment.moveToEnd(piece, position);
                shrink(piece, 1);
            }
        }
        return before - pieces.rows(piece);
    }

    private void shrink(int piece, int removed) {
        if (removed > 0) {
            pieces.shrink(piece, removed);
            segment.summaries().forget(piece);
        }
    }
}
