package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import dev.fissure.internal.engine.window.Frame;
import dev.fissure.internal.engine.window.Partitions;
import dev.fissure.internal.engine.window.WindowFunction;
import dev.fissure.internal.sql.text.SqlError;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** The window functions that are no aggregates: those of ranks, and those of single rows. */
public final class WindowFunctions {
    private static final Set<String> NAMES = Set.of(
            "ROW_NUMBER",
            "RANK",
            "DENSE_RANK",
            "PERCENT_RANK",
            "CUME_DIST",
            "NTILE",
            "LEAD",
            "LAG",
            "FIRST_VALUE",
            "LAST_VALUE",
            "NTH_VALUE");

    private WindowFunctions() {}

    public static boolean has(String name) {
        return NAMES.contains(name);
    }

    /** Takes the fields that hold the arguments. A default has the type of the value that it stands in for. */
    public static WindowFunction of(String name, List<Integer> fields, Frame frame, boolean ignoreNulls) {
        return (rows, run) -> switch (name) {
            case "ROW_NUMBER" -> ranks(rows, row -> row - rows.start(row) + 1L);
            case "RANK" -> ranks(rows, row -> rows.firstPeer(row) - rows.start(row) + 1L);
            case "DENSE_RANK" -> ranks(rows, row -> rows.earlierPeerGroups(row) + 1L);
            case "PERCENT_RANK" ->
                shares(
                        rows,
                        row -> (rows.firstPeer(row) - rows.start(row)) / (double) Math.max(1, size(rows, row) - 1));
            case "CUME_DIST" -> shares(rows, row -> (rows.peersEnd(row) - rows.start(row)) / (double) size(rows, row));
            case "NTILE" ->
                ranks(
                        rows,
                        row -> tile(
                                row - rows.start(row),
                                size(rows, row),
                                positive(rows.vector(fields.getFirst()), row, name)));
            case "LEAD", "LAG" -> neighbours(rows, fields, name.equals("LEAD") ? 1 : -1, ignoreNulls);
            default -> inFrames(rows, name, fields, frame, ignoreNulls);
        };
    }

    private static int size(Partitions rows, int row) {
        return rows.end(row) - rows.start(row);
    }

    private static Vector ranks(Partitions rows, IntToLongFunction rank) {
        long[] values = new long[rows.size()];
        Arrays.setAll(values, rank);
        return Vector.of(ValueType.BIGINT, values, values.length);
    }

    private static Vector shares(Partitions rows, IntToDoubleFunction share) {
        double[] values = new double[rows.size()];
        Arrays.setAll(values, share);
        return Vector.of(ValueType.DOUBLE, values, values.length);
    }

    /** The first tiles take one more row each if the rows do not divide evenly. */
    private static long tile(int row, int rows, long tiles) {
        long size = rows / tiles;
        long inLargerTiles = rows % tiles * (size + 1);
        return 1 + (row < inLargerTiles ? row / (size + 1) : rows % tiles + (row - inLargerTiles) / size);
    }

    private static long positive(Vector numbers, int row, String function) {
        if (numbers.get(row) instanceof Number number && number.longValue() > 0) {
            return number.longValue();
        }
        throw new SqlError(SqlError.Kind.BAD_VALUE, function + " needs a number that is at least 1.");
    }

    private static Vector neighbours(Partitions rows, List<Integer> fields, int direction, boolean ignoreNulls) {
        Vector values = rows.vector(fields.getFirst());
        Counted counted = new Counted(values, ignoreNulls);
        VectorBuilder results = new VectorBuilder(values.type(), rows.size(), Scratch.HEAP);
        for (int row = 0; row < rows.size(); row++) {
            Object offset = fields.size() > 1 ? rows.vector(fields.get(1)).get(row) : Integer.valueOf(1);
            long distance = offset == null
                    ? 0
                    : direction * (long) Math.clamp(((Number) offset).longValue(), -rows.size(), rows.size());
            long rank = distance > 0 ? counted.before(row + 1) + distance - 1 : counted.before(row) + distance;
            if (offset != null && distance == 0) {
                results.copy(row, values, row);
            } else if (offset != null
                    && rank >= counted.before(rows.start(row))
                    && rank < counted.before(rows.end(row))) {
                results.copy(row, values, counted.row((int) rank));
            } else if (offset != null && fields.size() > 2) {
                results.copy(row, rows.vector(fields.get(2)), row);
            } else {
                results.set(row, null);
            }
        }
        return results.view(rows.size());
    }

    private static Vector inFrames(
            Partitions rows, String name, List<Integer> fields, Frame frame, boolean ignoreNulls) {
        Vector values = rows.vector(fields.getFirst());
        Counted counted = new Counted(values, ignoreNulls);
        VectorBuilder results = new VectorBuilder(values.type(), rows.size(), Scratch.HEAP);
        boolean last = name.equals("LAST_VALUE");
        int[] cuts = Frame.newCuts();
        for (int row = 0; row < rows.size(); row++) {
            frame.cut(rows, row, cuts);
            long wanted = fields.size() > 1 ? positive(rows.vector(fields.get(1)), row, name) : 1;
            results.set(row, null);
            for (int step = 0; step < cuts.length && wanted > 0; step += 2) {
                int cut = last ? cuts.length - 2 - step : step;
                int first = counted.before(cuts[cut]);
                int count = Math.max(0, counted.before(cuts[cut + 1]) - first);
                if (wanted <= count) {
                    results.copy(row, values, counted.row(first + (last ? count : (int) wanted) - 1));
                }
                wanted -= count;
            }
        }
        return results.view(rows.size());
    }

    /** Numbers the rows that count, so that a long run of NULLs is skipped in one step. */
    private static final class Counted {
        private final int[] before;
        private final int[] rows;

        Counted(Vector values, boolean ignoreNulls) {
            before = new int[values.size() + 1];
            rows = new int[values.size()];
            for (int row = 0; row < rows.length; row++) {
                rows[before[row]] = row;
                before[row + 1] = before[row] + (ignoreNulls && values.isNull(row) ? 0 : 1);
            }
        }

        int before(int row) {
            return before[row];
        }

        int row(int rank) {
            return rows[rank];
        }
    }
}
