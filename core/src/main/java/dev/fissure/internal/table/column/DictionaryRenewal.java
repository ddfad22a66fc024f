package dev.fissure.internal.table.column;

import dev.fissure.internal.kernel.KeyArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a text column a new, sorted dictionary of only the texts that it uses. That changes its codes, so its index
 * starts again. It is done seldom enough that all this adds a constant to each new text.
 */
public final class DictionaryRenewal {
    private static final int LEAST_UNUSED = 1 << 16;
    private static final int LEAST_UNSORTED = 1 << 10;

    private DictionaryRenewal() {}

    /** Returns whether most texts are surely unused, as they would pile up for ever, or many unsorted, which slows ranges. */
    public static boolean isDue(ColumnData column) {
        Dictionary dictionary = column.dictionary();
        int unsorted = dictionary.size() - dictionary.sortedSize();
        return dictionary.size() > 2L * column.rowLimit() + LEAST_UNUSED
                || unsorted > LEAST_UNSORTED + dictionary.sortedSize() / 2 + column.rowLimit() / 64;
    }

    public static ColumnData renew(ColumnData column, DeletedRows deleted) {
        Dictionary old = column.dictionary();
        int chunks = Chunks.count(column.rowLimit());
        long[] @Nullable [] absent = new long[chunks][];
        BitSet used = new BitSet(old.size());
        for (int chunk = 0; chunk < chunks; chunk++) {
            long[] marked = Chunks.union(column.nulls(chunk), deleted.bitmap(chunk));
            absent[chunk] = marked == null ? null : marked.clone();
            int[] codes = (int[]) column.chunks[chunk];
            for (int position = Chunks.rowsIn(chunk, column.rowLimit()) - 1; position >= 0; position--) {
                if (!Chunks.isMarked(marked, position)) {
                    used.set(codes[position]);
                }
            }
        }
        int[] oldCodes = used.stream().toArray();
        int[] order = TextSort.order(IntStream.of(oldCodes).mapToObj(old::utf8).toArray(byte[][]::new));
        int[] newCodes = new int[used.length()];
        byte[][] texts = new byte[order.length][];
        for (int code = 0; code < order.length; code++) {
            newCodes[oldCodes[order[code]]] = code;
            texts[code] = old.utf8(oldCodes[order[code]]);
        }
        KeyArray[] keys = new KeyArray[chunks];
        Arrays.setAll(
                keys,
                chunk -> recode(
                        (int[]) column.chunks[chunk],
                        Chunks.rowsIn(chunk, column.rowLimit()),
                        absent[chunk],
                        newCodes));
        return ColumnData.restore(
                column.column(), column.rowLimit(), keys, absent, new Dictionary(texts, texts.length));
    }

    private static KeyArray recode(int[] codes, int rows, long @Nullable [] absent, int[] newCodes) {
        int[] recoded = new int[codes.length];
        for (int position = 0; position < rows; position++) {
            recoded[position] = Chunks.isMarked(absent, position) ? 0 : newCodes[codes[position]];
        }
        return KeyArray.of(recoded);
    }
}
