package dev.fissure.internal.explore.question;

import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.copy.CopyStats;
import dev.fissure.table.Table;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pieces into which queries have cracked two columns. This alone is not asked in SQL, which shows no piece's bounds.
 *
 * @param boxes the least and greatest x, then the least and greatest y, of each piece of a copy's first segment
 */
record PieceOutlines(List<List<Double>> boxes) {
    private static final int MAX_BOXES = 10_000;

    static PieceOutlines of(Table table, Field x, Field y) {
        return new PieceOutlines(((StoredTable) table)
                .copyStats().stream()
                        .filter(copy -> copy.columns().containsAll(List.of(x.name(), y.name())))
                        .max(Comparator.comparingLong(CopyStats::queries))
                        .map(copy -> boxes(
                                copy,
                                copy.columns().indexOf(x.name()),
                                copy.columns().indexOf(y.name())))
                        .orElse(List.of()));
    }

    private static List<List<Double>> boxes(CopyStats copy, int x, int y) {
        return copy.boxes().stream()
                .map(box -> List.of(
                        end(box.lows().get(x)),
                        end(box.highs().get(x)),
                        end(box.lows().get(y)),
                        end(box.highs().get(y))))
                .filter(ends -> ends.stream().allMatch(Double::isFinite))
                .limit(MAX_BOXES)
                .toList();
    }

    private static double end(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
