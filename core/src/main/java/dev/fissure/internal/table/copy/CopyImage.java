package dev.fissure.internal.table.copy;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a copy has learnt, on its way to or from a file. That is only the order of its rows and its cracks: values, bounds and
 * summaries are taken from the table again, and so cannot disagree with it.
 *
 * @param parts the segments that have been built, in order
 */
public record CopyImage(List<Integer> columns, int segmentRows, List<Part> parts) {
    /** Supplies a saved copy when it is first needed, or null if it is no longer to be had. */
    @FunctionalInterface
    public interface Loader {
        @Nullable
        CopyImage load() throws IOException;
    }

    /**
     * The segment for the rows from {@code first} up to {@code end}.
     *
     * @param rows distinct live rows of that range, piece after piece
     * @param splits for each piece, parents and left children first, the rows of its left child, or 0 for a leaf
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Part(int first, int end, List<Integer> firstCuts, int[] rows, int[] splits) {}
}
