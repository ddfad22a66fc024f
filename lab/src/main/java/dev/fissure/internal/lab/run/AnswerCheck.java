package dev.fissure.internal.lab.run;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.EntryVisitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notes where an answer lies while the clock runs, and checks it afterwards.
 *
 * <p>An answer is right if it has the right number of entries, each is a row of the column with a key in the range, and
 * no row comes twice. The number is always checked. Reading all of a large answer would take far longer than finding
 * it, and would flush the caches for the next query, so by default only the ends of each of its views and entries spread
 * between them are read.
 */
final class AnswerCheck implements EntryVisitor {
    private static final int ALWAYS_WHOLE = 1024;
    private static final int SAMPLE = 64;

    @SuppressWarnings("ArrayRecordComponent") // A view must share its array.
    private record View(KeyArray keys, int[] rows, int from, int to) {}

    private final List<View> views = new ArrayList<>();
    private final LiveColumn column;
    private final long[] seen;
    private final int[] seenRows = new int[ALWAYS_WHOLE];
    private int seenCount;

    private KeyRange range = KeyRange.EMPTY;
    private int expected;
    private int stride;
    private @Nullable String fault;

    /** Checks against {@code column}, whose row ids stay under {@code rowLimit}. */
    AnswerCheck(LiveColumn column, int rowLimit) {
        this.column = column;
        this.seen = new long[Math.ceilDiv(rowLimit, Long.SIZE)];
    }

    /** Prepares for the answer to {@code asked}. If {@code whole}, every entry is read however many there are. */
    void expect(KeyRange asked, int count, boolean whole) {
        if (seenCount > seenRows.length) {
            Arrays.fill(seen, 0);
        } else {
            for (int at = 0; at < seenCount; at++) {
                seen[seenRows[at] / Long.SIZE] = 0;
            }
        }
        seenCount = 0;
        range = asked;
        expected = count;
        stride = whole || count <= ALWAYS_WHOLE ? 1 : count / SAMPLE;
        fault = null;
    }

    @Override
    public void visit(KeyArray keys, int[] rows, int from, int to) {
        views.add(new View(keys, rows, from, to));
    }

    /** Checks the views that were shown, and says what is wrong with the answer, if anything. */
    Optional<String> fault() {
        long received = 0;
        for (View view : views) {
            // Every stride-th entry from the first, and then the last.
            for (long at = view.from; at < view.to - 1; at += stride) {
                check(view, (int) at);
            }
            if (view.from < view.to) {
                check(view, view.to - 1);
            }
            received += view.to - view.from;
        }
        views.clear();
        return received == expected
                ? Optional.ofNullable(fault)
                : Optional.of("it has " + received + " rows and should have " + expected);
    }

    private void check(View view, int position) {
        if (fault != null) {
            return;
        }
        long key = view.keys.get(position);
        int row = view.rows[position];
        if (!range.contains(key)) {
            fault = "the key " + key + " is outside the range";
        } else if (!column.holds(row, key)) {
            fault = "row " + row + " does not have the key " + key;
        } else if ((seen[row / Long.SIZE] & 1L << row) != 0) {
            fault = "row " + row + " comes twice";
        } else {
            seen[row / Long.SIZE] |= 1L << row;
            if (seenCount < seenRows.length) {
                seenRows[seenCount] = row;
            }
            seenCount++;
        }
    }
}
