package dev.fissure.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.store.Column;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.store.KeySource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** An index beside a plain array of its rows. Every query is compared with a loop, and the pieces are checked after it. */
final class CheckedIndex {
    static final List<String> STRATEGIES = List.of(
            "auto",
            "scan",
            "sort",
            "crack",
            "ddc:40",
            "ddr:40",
            "dd1c:40",
            "dd1r",
            "dd1r:1",
            "mdd1r",
            "pmdd1r:1",
            "pmdd1r:10",
            "fifty-fifty",
            "every:3",
            "flip-coin",
            "monitor:3",
            "by-size:200",
            "naive:2",
            "aicc",
            "aics",
            "aicc1r",
            "aics1r");

    private static final int BLOCK_ROWS = 3000;

    final KeyWidth width;
    private final SplittableRandom random;
    private final BitSet live = new BitSet();
    private long[] keys;
    private int limit;
    private KeyIndex index;

    /** With {@code nullEvery} above 0, about one row in that many is absent from the source. */
    CheckedIndex(String strategy, KeyWidth width, long[] keys, int nullEvery, int threads, SplittableRandom random) {
        this.width = width;
        this.keys = keys.clone();
        this.random = random;
        limit = keys.length;
        for (int row = 0; row < limit; row++) {
            live.set(row, nullEvery == 0 || random.nextInt(nullEvery) > 0);
        }
        index = new KeyIndex(snapshot(), options(strategy, threads));
    }

    KeyIndex index() {
        return index;
    }

    void insert(long key) {
        int row = live.nextClearBit(0);
        limit = Math.max(limit, row + 1);
        if (limit > keys.length) {
            keys = Arrays.copyOf(keys, 2 * limit);
        }
        index.insert(key, row);
        keys[row] = key;
        live.set(row);
    }

    void deleteAny() {
        int row = live.nextSetBit(random.nextInt(limit + 1));
        if (row >= 0) {
            index.delete(keys[row], row);
            live.clear(row);
        }
    }

    void updateAny(long key) {
        int row = live.nextSetBit(random.nextInt(limit + 1));
        if (row >= 0) {
            index.update(keys[row], key, row);
            keys[row] = key;
        }
    }

    void saveAndRestoreAs(String strategy) {
        IndexImage image = index.save();
        index = KeyIndex.restore(snapshot(), options(strategy, 1), image);
        checkPieces();
    }

    /** Asks for a range whose ends are at or beside keys that occur, or at the extremes. */
    void queryAny() {
        long low = bound();
        long high = switch (random.nextInt(8)) {
            case 0 -> bound();
            case 1, 2 -> low;
            case 3, 4 -> Math.max(low, bound());
            default -> low + Math.min(random.nextInt(50), Long.MAX_VALUE - Math.max(0, low));
        };
        query(new KeyRange(low, high));
    }

    void query(KeyRange range) {
        BitSet expected = new BitSet();
        for (int row = live.nextSetBit(0); row >= 0; row = live.nextSetBit(row + 1)) {
            if (range.contains(keys[row])) {
                expected.set(row);
            }
        }
        switch (random.nextInt(3)) {
            case 0 -> assertThat(index.count(range)).as("count of %s", range).isEqualTo(expected.cardinality());
            case 1 -> checkRows(range, expected, index.rows(range));
            default -> checkRows(range, expected, materialise(range));
        }
        assertThat(index.estimate(range)).isNotNegative();
        checkPieces();
    }

    void checkDescription() {
        var pieces = index.pieces(width == KeyWidth.BITS_32 ? KeyType.INT : KeyType.LONG);
        long[] sorted = live.stream().mapToLong(row -> keys[row]).sorted().toArray();
        int next = 0;
        long low = width.minKey();
        for (var piece : pieces) {
            int first = next;
            while (next < sorted.length && sorted[next] <= piece.high().longValue()) {
                next++;
            }
            assertThat(piece.low().longValue()).isEqualTo(low);
            assertThat(piece.rows()).isEqualTo(next - first);
            low = piece.high().longValue() + 1;
        }
        assertThat(low - 1).isEqualTo(width.maxKey());
    }

    /** Reads what was shown only after the query, which is allowed until the next one. */
    private int[] materialise(KeyRange range) {
        List<Runnable> reads = new ArrayList<>();
        RowCollector rows = new RowCollector();
        index.visit(
                range,
                (shownKeys, shownRows, from, to) -> reads.add(() -> {
                    require(
                            shownKeys.array() instanceof long[] == (width == KeyWidth.BITS_64),
                            "keys of another width");
                    for (int i = from; i < to; i++) {
                        require(shownKeys.get(i) == keys[shownRows[i]], "a row with another's key");
                    }
                    rows.visit(shownKeys, shownRows, from, to);
                }));
        reads.forEach(Runnable::run);
        return rows.toArray();
    }

    private static void checkRows(KeyRange range, BitSet expected, int[] rows) {
        BitSet found = new BitSet();
        Arrays.stream(rows).forEach(found::set);
        assertThat(rows.length).as("rows in %s", range).isEqualTo(expected.cardinality());
        assertThat(found.equals(expected)).as("the right rows in %s", range).isTrue();
    }

    private void checkPieces() {
        Column previous = null;
        for (Column column : index.cracker().columns(width.minKey(), width.maxKey())) {
            require(previous == null || previous.range().high() < column.range().low(), "columns that overlap");
            checkPieces(column.save(), column.range());
            previous = column;
        }
    }

    private static void checkPieces(IndexImage.Part part, KeyRange range) {
        Entries entries = part.entries();
        long[] lows = part.pieceLows();
        require(lows[0] == range.low() && part.pieceStarts()[0] == 0, "a first piece that is not at the start");
        for (int piece = 0; piece < lows.length; piece++) {
            boolean last = piece == lows.length - 1;
            long high = last ? range.high() : lows[piece + 1] - 1;
            int start = part.pieceStarts()[piece];
            int end = last ? entries.length() : part.pieceStarts()[piece + 1];
            require(lows[piece] <= high && start <= end, "pieces out of order");
            for (int i = start; i < end; i++) {
                require(lows[piece] <= entries.key(i) && entries.key(i) <= high, "a key outside its piece");
                require(
                        !part.sorted() || i == 0 || entries.key(i - 1) <= entries.key(i),
                        "a sorted column out of order");
            }
        }
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new AssertionError("Found " + fault);
        }
    }

    private long bound() {
        if (limit == 0 || random.nextInt(20) == 0) {
            return random.nextBoolean() ? width.minKey() : width.maxKey();
        }
        return keys[random.nextInt(limit)] + random.nextInt(-1, 2);
    }

    private IndexOptions options(String strategy, int threads) {
        return new IndexOptions(Strategy.parse(strategy), threads, null, random.nextLong());
    }

    private KeySource snapshot() {
        int rows = limit;
        KeyArray copy = KeyArray.allocate(width, rows);
        long[] absent = new long[rows / Long.SIZE + 1];
        for (int row = 0; row < rows; row++) {
            copy.set(row, keys[row]);
            absent[row / Long.SIZE] |= live.get(row) ? 0 : 1L << row;
        }
        boolean anyAbsent = live.cardinality() < rows;
        return new KeySource() {
            @Override
            public KeyWidth width() {
                return width;
            }

            @Override
            public int rowLimit() {
                return rows;
            }

            @Override
            public void read(int fromRow, int toRow, BlockVisitor visitor) {
                for (int row = fromRow; row < toRow; row += BLOCK_ROWS) {
                    visitor.visit(copy, row, Math.min(toRow, row + BLOCK_ROWS), row, anyAbsent ? absent : null);
                }
            }
        };
    }
}
