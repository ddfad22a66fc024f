package dev.fissure.internal.explore.question;

import dev.fissure.internal.table.StoredTable;
import dev.fissure.table.Table;
import java.util.List;

/**
 * The pieces into which queries have cracked two columns. This alone is not asked in SQL, which shows no piece's bounds.
 *
 * @param boxes the least and greatest x, then the least and greatest y, of each piece
 */
record PieceOutlines(List<List<Double>> boxes) {
    private static final int MAX_BOXES = 10_000;

    static PieceOutlines of(Table table, Field x, Field y) {
        return new PieceOutlines(((StoredTable) table)
                .outlines(x.name(), y.name(), MAX_BOXES).stream()
                        .map(piece ->
                                List.of(end(piece.left()), end(piece.right()), end(piece.bottom()), end(piece.top())))
                        .filter(ends -> ends.stream().allMatch(Double::isFinite))
                        .toList());
    }

    private static double end(Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
