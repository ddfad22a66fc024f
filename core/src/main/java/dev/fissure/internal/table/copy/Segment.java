package dev.fissure.internal.table.copy;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.KeyRun;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The copy of one range of a table's rows. Each live row of the range is either at a position of one leaf, with the values
 * that it has in the table, or is <em>loose</em>: changed since, and read from the table.
 */
final class Segment implements KeyRun {
    private static final int PIVOT_SAMPLES = 31;

    private final int first;
    private final int end;
    private final int[] rows;
    private final Pieces pieces;
    private final @Nullable CopiedColumn[] columns;
    private final Summaries summaries;
    private final RowList loose = new RowList();
    private final List<Integer> firstCuts;
    private final SplittableRandom random;
    /** The rows that queries have scanned here although the first cuts should have spared them that. */
    private long wastedRows;

    /** Each row's position, kept while more columns are to come and no row has moved. */
    private int @Nullable [] dealt;

    private Segment(
            int first,
            int end,
            int[] rows,
            Pieces pieces,
            List<Integer> firstCuts,
            int width,
            SplittableRandom random) {
        this.first = first;
        this.end = end;
        this.rows = rows;
        this.pieces = pieces;
        this.firstCuts = firstCuts;
        this.random = random;
        columns = new CopiedColumn[width];
        summaries = new Summaries(this);
    }

    /** Deals the rows from {@code first} up to {@code end} into pieces, cut on one column at each level. It has no column yet. */
    static Segment deal(
            Snapshot snapshot, int first, int end, List<Integer> cuts, SplittableRandom random, Workers workers) {
        FirstCuts.Dealt dealt = new FirstCuts(
                        cuts.stream().map(snapshot::column).toList(), first, end, random)
                .deal(snapshot, first, end, workers);
        Segment segment = new Segment(
                first,
                end,
                dealt.rows(),
                dealt.pieces(),
                cuts,
                snapshot.handles().size(),
                random);
        segment.dealt = dealt.positions();
        return segment;
    }

    /** Returns a saved segment, which has no column yet. The live rows that it does not list are loose. */
    static Segment restore(Snapshot snapshot, CopyImage.Part part, SplittableRandom random) {
        Pieces pieces = new Pieces(part.rows().length);
        Deque<Integer> open = new ArrayDeque<>(List.of(Pieces.ROOT));
        for (int leftRows : part.splits()) {
            int piece = open.pop();
            if (leftRows > 0) {
                pieces.split(piece, pieces.from(piece) + leftRows);
                open.push(pieces.right(piece));
                open.push(pieces.left(piece));
            }
        }
        Segment segment = new Segment(
                part.first(),
                part.end(),
                Arrays.copyOf(part.rows(), part.rows().length + 1),
                pieces,
                part.firstCuts(),
                snapshot.handles().size(),
                random);
        int[] positions = segment.positions();
        IntStream.range(part.first(), part.end())
                .filter(row -> positions[row - part.first()] == part.rows().length && snapshot.hasRow(row))
                .forEach(segment.loose::add);
        return segment;
    }

    CopyImage.Part save() {
        RowList live = new RowList();
        RowList splits = new RowList();
        pieces.forEachLeaf(Pieces.ROOT, leaf -> live.addAll(rows, pieces.from(leaf), pieces.to(leaf)));
        saveSplits(Pieces.ROOT, splits);
        return new CopyImage.Part(
                first,
                end,
                firstCuts,
                Arrays.copyOf(live.array(), live.size()),
                Arrays.copyOf(splits.array(), splits.size()));
    }

    private void saveSplits(int piece, RowList splits) {
        int left = pieces.isLeaf(piece) ? 0 : pieces.rows(pieces.left(piece));
        if (pieces.isLeaf(piece)) {
            splits.add(0);
        } else if (left == 0 || left == pieces.rows(piece)) {
            saveSplits(left == 0 ? pieces.right(piece) : pieces.left(piece), splits);
        } else {
            splits.add(left);
            saveSplits(pieces.left(piece), splits);
            saveSplits(pieces.right(piece), splits);
        }
    }

    int first() {
        return first;
    }

    int end() {
        return end;
    }

    Pieces pieces() {
        return pieces;
    }

    Summaries summaries() {
        return summaries;
    }

    /** Returns a view of the loose rows, in order. */
    RowList loose() {
        return loose;
    }

    List<Integer> firstCuts() {
        return firstCuts;
    }

    long wastedRows() {
        return wastedRows;
    }

    void countWaste(long scanned) {
        wastedRows += scanned;
    }

    CopiedColumn column(int column) {
        return requireNonNull(columns[column]);
    }

    @Override
    public boolean holds(int column) {
        return columns[column] != null;
    }

    /** Returns a new set of those of some columns that are not here. */
    BitSet lacking(BitSet wanted) {
        BitSet lacking = new BitSet();
        for (int column = wanted.nextSetBit(0); column >= 0; column = wanted.nextSetBit(column + 1)) {
            lacking.set(column, !holds(column));
        }
        return lacking;
    }

    @Override
    public KeyArray keys(int column) {
        return column(column).keys();
    }

    @Override
    public long @Nullable [] nulls(int column) {
        return column(column).nulls();
    }

    @Override
    public OptionalLong nullKey(int column) {
        return OptionalLong.of(column(column).nullKey());
    }

    @Override
    public int rowAt(int position) {
        return rows[position];
    }

    /** Copies more columns, into the order that the cracks so far have given the rows. */
    void add(Snapshot snapshot, BitSet more, boolean areLast, Workers workers) {
        int[] all = dealt == null ? positions() : dealt;
        dealt = areLast ? null : all;
        // An older snapshot than the one that was copied may end before the range does.
        int[] present = end <= snapshot.rowLimit() ? all : Arrays.copyOf(all, Math.max(0, snapshot.rowLimit() - first));
        int[] added = more.stream().toArray();
        workers.run(
                added.length,
                (at, worker) -> columns[added[at]] =
                        new CopiedColumn(snapshot.column(added[at]), first, present, rows.length - 1, pieces));
    }

    /** Whether {@link #add} knows the position of each row, or must find it first. */
    boolean knowsPositions() {
        return dealt != null;
    }

    /** Drops all other columns. */
    void retain(BitSet wanted) {
        dealt = lacking(wanted).isEmpty() ? null : dealt;
        for (int column = 0; column < columns.length; column++) {
            if (holds(column) && !wanted.get(column)) {
                columns[column] = null;
                summaries.drop(column);
            }
        }
    }

    BitSet held() {
        BitSet held = new BitSet();
        IntStream.range(0, columns.length).filter(this::holds).forEach(held::set);
        return held;
    }

    private int[] positions() {
        int[] positions = new int[end - first];
        Arrays.fill(positions, rows.length - 1);
        pieces.forEachLeaf(Pieces.ROOT, leaf -> {
            for (int position = pieces.from(leaf), to = pieces.to(leaf); position < to; position++) {
                positions[rows[position] - first] = position;
            }
        });
        return positions;
    }

    /** Returns one of so many choices at random. */
    int choose(int choices) {
        return random.nextInt(choices);
    }

    /** Splits a leaf at the median of a sample of one column, and returns whether that left rows on both sides. */
    boolean splitAtMedian(int leaf, int column) {
        CopiedColumn cut = column(column);
        long[] sample = new long[PIVOT_SAMPLES];
        Arrays.setAll(sample, at -> cut.keys().get(random.nextInt(pieces.from(leaf), pieces.to(leaf))));
        long median = FirstCuts.median(sample);
        return split(leaf, cut.keys(), Long.MIN_VALUE, median >= cut.high(leaf) ? cut.high(leaf) - 1 : median);
    }

    /** Splits a leaf into the rows in which a column is NULL and the others, and returns whether it has both. */
    boolean splitOffNulls(int leaf, int column) {
        return split(
                leaf, keys(column), column(column).nullKey(), column(column).nullKey());
    }

    /** Finds the misplaced rows of both sides in one column, with vector code, and then swaps them in each. */
    private boolean split(int leaf, KeyArray keys, long low, long high) {
        int from = pieces.from(leaf);
        int to = pieces.to(leaf);
        int middle = from + keys.count(from, to, low, high);
        if (middle == from || middle == to) {
            return false;
        }
        int[] tooLate = new int[to - middle];
        int[] tooEarly = new int[2 * (middle - from)];
        int misplaced = keys.select(middle, to, low, high, tooLate, 0);
        int below = low == Long.MIN_VALUE ? 0 : keys.select(from, middle, Long.MIN_VALUE, low - 1, tooEarly, 0);
        keys.select(from, middle, high + 1, Long.MAX_VALUE, tooEarly, below);
        dealt = null;
        pieces.split(leaf, middle);
        CopiedColumn.swap(KeyArray.of(rows), tooEarly, tooLate, misplaced);
        for (CopiedColumn column : columns) {
            if (column != null) {
                column.swap(leaf, tooEarly, tooLate, misplaced);
                column.measure(pieces, pieces.left(leaf));
                column.measure(pieces, pieces.right(leaf));
            }
        }
        return true;
    }

    /** Takes some rows out of their pieces, where they have the values of one snapshot. Those that another has become loose. Returns the cost. */
    long change(RowList changed, Snapshot before, Snapshot after) {
        dealt = changed.size() == 0 ? dealt : null;
        RowList placed = new RowList();
        placed.addAll(changed.array(), 0, changed.size());
        placed.retain(row -> before.hasRow(row) && Arrays.binarySearch(loose.array(), 0, loose.size(), row) < 0);
        long cost = new Removal(this, rows).remove(placed, before);
        loose.addAll(changed.array(), 0, changed.size());
        loose.retain(after::hasRow);
        loose.sortDistinct();
        return cost;
    }

    /** Moves the row at a position to the end of its leaf. */
    void moveToEnd(int leaf, int position) {
        int[] one = {position};
        int[] last = {pieces.to(leaf) - 1};
        CopiedColumn.swap(KeyArray.of(rows), one, last, 1);
        for (CopiedColumn column : columns) {
            if (column != null) {
                column.swap(leaf, one, last, 1);
            }
        }
    }

    long memoryBytes() {
        long bytes = (long) Integer.BYTES * (rows.length + loose.array().length + (dealt == null ? 0L : dealt.length))
                + pieces.memoryBytes()
                + summaries.memoryBytes();
        for (CopiedColumn column : columns) {
            bytes += column == null ? 0 : column.memoryBytes();
        }
        return bytes;
    }
}
