package dev.fissure.internal.io.snapshot;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.copy.CopyImage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** What a copy of several columns has learnt, in a snapshot: the order of its rows, and its cracks. */
final class CopySection {
    private static final int LEAST_PART_BYTES = 6 * Integer.BYTES;
    private static final int LEAST_SEGMENT_ROWS = 64;
    private static final int DEEPEST_PIECE = 512;

    private CopySection() {}

    static void write(SectionWriter out, CopyImage copy) throws IOException {
        write(out, copy.columns());
        out.putInt(copy.segmentRows());
        out.putInt(copy.parts().size());
        for (CopyImage.Part part : copy.parts()) {
            out.putInt(part.first());
            out.putInt(part.end());
            write(out, part.firstCuts());
            write(out, part.rows());
            write(out, part.splits());
        }
    }

    private static void write(SectionWriter out, List<Integer> numbers) throws IOException {
        write(out, numbers.stream().mapToInt(Integer::intValue).toArray());
    }

    private static void write(SectionWriter out, int[] numbers) throws IOException {
        out.putInt(numbers.length);
        out.putNumbers(KeyArray.of(numbers), numbers.length);
    }

    static CopyImage read(SectionReader in, int width, int rowLimit, BitSet deleted) throws IOException {
        List<Integer> columns = readColumns(in, width);
        int segmentRows = in.getInt();
        in.require(
                !columns.isEmpty() && segmentRows >= LEAST_SEGMENT_ROWS, "it has no columns, or segments of no size");
        List<CopyImage.Part> parts = new ArrayList<>();
        for (int left = in.getCount(LEAST_PART_BYTES); left > 0; left--) {
            int first = in.getInt();
            int end = in.getInt();
            in.require(
                    first >= (parts.isEmpty() ? 0 : parts.getLast().end())
                            && first % segmentRows == 0
                            && first < end
                            && end <= rowLimit
                            && end - first <= segmentRows,
                    "its segments are out of order");
            CopyImage.Part part = new CopyImage.Part(first, end, readColumns(in, width), readInts(in), readInts(in));
            in.require(hasEachRowOnce(part, deleted), "it names an unknown row, or one row twice");
            in.require(isTree(part), "its pieces do not divide its rows");
            parts.add(part);
        }
        return new CopyImage(columns, segmentRows, parts);
    }

    private static int[] readInts(SectionReader in) throws IOException {
        return in.getInts(in.getCount(Integer.BYTES));
    }

    private static List<Integer> readColumns(SectionReader in, int width) throws IOException {
        List<Integer> columns = IntStream.of(readInts(in)).boxed().toList();
        in.require(columns.stream().allMatch(column -> column >= 0 && column < width), "it names an unknown column");
        return columns;
    }

    private static boolean hasEachRowOnce(CopyImage.Part part, BitSet deleted) {
        BitSet taken = deleted.get(part.first(), part.end());
        for (int row : part.rows()) {
            if (row < part.first() || row >= part.end() || taken.get(row - part.first())) {
                return false;
            }
            taken.set(row - part.first());
        }
        return true;
    }

    private static boolean isTree(CopyImage.Part part) {
        record Piece(int rows, int depth) {}
        Deque<Piece> open = new ArrayDeque<>(List.of(new Piece(part.rows().length, 0)));
        for (int left : part.splits()) {
            Piece piece = open.poll();
            if (piece == null || left < 0 || (left > 0 && (left >= piece.rows || piece.depth == DEEPEST_PIECE))) {
                return false;
            }
            if (left > 0) {
                open.push(new Piece(piece.rows - left, piece.depth + 1));
                open.push(new Piece(left, piece.depth + 1));
            }
        }
        return open.isEmpty();
    }
}
