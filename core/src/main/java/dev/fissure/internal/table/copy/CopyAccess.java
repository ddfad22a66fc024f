package dev.fissure.internal.table.copy;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.read.ScannedRows;
import dev.fissure.internal.table.read.Stretches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One query's hold on a copy. It has the copy to itself while it searches, if it got an allowance, and shares it while it
 * reads. It belongs to one thread.
 */
public final class CopyAccess implements AutoCloseable {
    /** A value of a column that is not in the copy is fetched from the table, at the cost of scanning so many. */
    private static final int SCANNED_PER_FETCH = 16;

    /** A copy's rows are read in short stretches, and most of them match, so each costs as much as scanning so many. */
    private static final int SCANNED_PER_READ = 2;

    private final Copies copies;
    private final Copy copy;
    private final Demand demand;
    private final Workers workers;
    private @Nullable Allowance allowance;
    private long spent;
    private long rowsRead;
    private long wholePieces;
    private double firstShare = 1;
    private boolean torn;
    private String manner = "";

    /** What one thread does with the pieces of one segment. */
    interface Harvest extends Search.Visitor {
        /** Whether it must be told of the leaves that the query cuts.  */
        default boolean wantsEdges() {
            return false;
        }

        /** Unless it {@link #wantsEdges}, it gets them all at once. */
        default void takeEdges(Selections.Found found, Portions portions) {
            portions.addAll(found.edges());
        }

        /** Is called after the last piece. Returns the number of rows that it has read itself. */
        default long finish() {
            return 0;
        }
    }

    /** Makes the harvest of one segment, which puts what must be read of it into some portions. */
    interface Harvests {
        Harvest of(Segment segment, Portions portions);
    }

    CopyAccess(Copies copies, Copy copy, Demand demand, @Nullable Allowance allowance, Workers workers) {
        this.copies = copies;
        this.copy = copy;
        this.demand = demand;
        this.allowance = allowance;
        this.workers = workers;
    }

    /** Returns the keys and the aggregates of each group. The remainder is as for a scan. */
    public Relation aggregate(
            Fields fields,
            Predicate predicate,
            Aggregation aggregation,
            @Nullable UnaryOperator<Operator> remainder,
            Run run) {
        noteSelectivity(predicate);
        return new CopyAggregation(this, fields, run).answer(predicate, aggregation, remainder);
    }

    /** Returns the first rows in the order of some fields, and where those tie in the table's order. */
    public Relation top(
            Fields fields,
            Predicate predicate,
            List<SortKey> keys,
            int limit,
            @Nullable UnaryOperator<Operator> remainder,
            Run run) {
        noteSelectivity(predicate);
        return new CopyTop(this, fields, keys, run).answer(predicate, limit, remainder);
    }

    /** Returns the ids of the matching rows, in no order. */
    public RowList rowIds(Predicate predicate, Run run) {
        noteSelectivity(predicate);
        Fields ids = new Fields(copy.snapshot(), List.of(Fields.ROW_ID));
        List<Portions> portions = search(predicate, CopyAccess::everyPiece);
        share();
        Relation found = Drain.collect(source(ids, portions), ids.types(), run);
        RowList rows = new RowList();
        Arrays.stream(found.vector(0).longs(), 0, found.size()).forEach(row -> rows.add((int) row));
        return rows;
    }

    /** Notes that the copy has answered in place of a column's index, or for -1 that no index would have done. */
    public void countStandIn(int column) {
        copy.interest.countStandIn(
                column, (double) rowsRead / Math.max(1, copy.snapshot().rowCount()));
    }

    private void noteSelectivity(Predicate predicate) {
        for (Predicate part : Conjunction.partsOf(predicate)) {
            firstShare = Math.min(
                    firstShare,
                    copy.sample().matches(part) / Math.max(1, copy.snapshot().rowCount()));
        }
    }

    /** Says what the copy did, for EXPLAIN ANALYZE. */
    public String describe() {
        String columns = copy.columns().stream()
                .mapToObj(
                        column -> copy.snapshot().schema().columns().get(column).name())
                .collect(Collectors.joining(", "));
        return "by=[copy (" + columns + "), " + rowsRead + " rows read, " + wholePieces + " pieces known whole" + manner
                + "]";
    }

    static Harvest everyPiece(Segment segment, Portions portions) {
        return (piece, remainder) -> portions.addPiece(segment, piece, remainder);
    }

    Copy copy() {
        return copy;
    }

    /** Whether it may change the copy now. */
    boolean isAlone() {
        return allowance != null;
    }

    void noteManner(String words) {
        manner = ", " + words;
    }

    void countWholePieces(int pieces) {
        wholePieces += pieces;
    }

    void countRows(long rows) {
        rowsRead += rows;
    }

    /** Searches all segments, side by side. The rows that no segment has for this query are read from the table. */
    List<Portions> search(Predicate given, Harvests harvests) {
        if (given.isFalse()) {
            return List.of();
        }
        Snapshot snapshot = copy.snapshot();
        Predicate predicate = copy.sample().ordered(given);
        PieceTest test = new PieceTest(predicate);
        List<@Nullable Segment> segments = copy.segments();
        List<Portions> all =
                Stream.generate(Portions::new).limit(segments.size()).toList();
        LongAdder summed = new LongAdder();
        Selections.Selection selection = copy.selections.of(given, copy.memoryBytes());
        torn = isAlone();
        workers.run(segments.size(), (number, worker) -> {
            Segment segment = segments.get(number);
            Portions portions = all.get(number);
            int first = number * copy.segmentRows();
            if (segment != null && serves(segment, predicate)) {
                Harvest harvest = harvests.of(segment, portions);
                if (harvest.wantsEdges()) {
                    search(segment, test, harvest);
                } else {
                    Selections.Found found = find(segment, test, selection);
                    harvest.takeEdges(found, portions);
                    Arrays.stream(found.inside().array(), 0, found.inside().size())
                            .forEach(piece -> harvest.visit(piece, Conjunction.TRUE));
                }
                summed.add(harvest.finish());
                portions.addLooseRows(snapshot, segment.loose(), predicate);
                first = segment.end();
            }
            portions.addTableRows(
                    snapshot,
                    first,
                    (int) Math.min(snapshot.rowLimit(), (number + 1L) * copy.segmentRows()),
                    predicate);
        });
        torn = false;
        rowsRead += summed.sum();
        return all;
    }

    private void search(Segment segment, PieceTest test, Search.Visitor visitor) {
        copy.rowsTouched.add(new Search(segment, test, copy.tuning, allowance, visitor)
                .run(copy.columns().cardinality()));
    }

    /** What was found stays true when its pieces are split, since each keeps its rows. Only their order changes. */
    private Selections.Found find(Segment segment, PieceTest test, Selections.Selection selection) {
        Selections.Found known = selection.segments.get(segment);
        if (known != null) {
            return known;
        }
        Selections.Found found = new Selections.Found(new RowList(), new RowList(), new Portions());
        search(segment, test, (piece, remainder) -> {
            if (remainder.isTrue()) {
                found.inside().add(piece);
            } else {
                found.cut().add(piece);
                found.edges().addPiece(segment, piece, remainder);
            }
        });
        found.edges().parts().forEach(part -> part.remember(segment.pieces()::count, selection.room));
        selection.segments.put(segment, found);
        return found;
    }

    private boolean serves(Segment segment, Predicate predicate) {
        BitSet lacking = segment.lacking(demand.all());
        return lacking.isEmpty()
                || (!lacking.intersects(demand.filtered())
                        && !lacking.intersects(demand.arranged())
                        && copy.sample().matches(predicate) * SCANNED_PER_FETCH
                                < copy.snapshot().rowCount());
    }

    /** Ends all changes to the copy, and lets other queries read it too. No expression of a user's may run before this. */
    @SuppressWarnings("LockNotBeforeTry") // close() unlocks it.
    void share() {
        if (allowance != null) {
            spent = allowance.spent();
            allowance = null;
            copy.measure();
            copy.lock.readLock().lock();
            copy.lock.writeLock().unlock();
        }
    }

    Source source(Fields fields, List<Portions> portions) {
        List<Stretches> parts = new ArrayList<>();
        portions.forEach(each -> parts.addAll(each.parts()));
        long rows = portions.stream().mapToLong(Portions::rows).sum();
        rowsRead += rows;
        return new ScannedRows(fields, parts.size(), parts::get, () -> rows);
    }

    @Override
    public void close() {
        if (torn) {
            copy.drop();
        }
        share();
        long rows = copy.snapshot().rowLimit();
        copy.lock.readLock().unlock();
        copy.queries.increment();
        copy.rowsTouched.add(rowsRead);
        copies.settle(copy, spent - Credit.toScan(demand, Math.max(0, rows - SCANNED_PER_READ * rowsRead), firstShare));
    }
}
