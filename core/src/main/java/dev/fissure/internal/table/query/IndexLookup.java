package dev.fissure.internal.table.query;

import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.store.EntryVisitor;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.SnapshotDiff;
import dev.fissure.internal.table.filter.ColumnPredicate;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Disjunction;
import dev.fissure.internal.table.filter.KeySet;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.store.TableIndexes;
import dev.fissure.internal.table.store.TableStore;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the indexes of single columns and a scan for one query, and asks the indexes.
 *
 * <p>An index hands out rows in no order, so each value read from another column misses the cache, while a scan reads
 * all columns in order. The index therefore drives only while its rows are a small share of the table.
 *
 * <p>The indexes follow the table's newest snapshot. A query on an older one adds the rows in which the two differ.
 */
final class IndexLookup {
    /** Reading a value of a random row costs about as much as scanning this many bytes of keys. */
    private static final int BYTES_PER_FETCH = 256;

    /** So few rows are always fetched, since they cost less than setting up a scan. */
    private static final int FEW_ROWS = 64;

    /** Looking up one more range, as of an IN list, costs about as much as fetching this many rows. */
    private static final int ROWS_PER_RANGE = 2;

    /** Each range of a list reads about a piece of the index, so a scan reads less than a long list. */
    private static final int ROWS_READ_PER_RANGE = 512;

    private static final int LEAST_SHARED_SCAN_ROWS = 1 << 18;

    private static final long NO_INDEX = Long.MAX_VALUE;

    private final TableStore store;
    private final TableIndexes indexes;
    private final Snapshot snapshot;
    private final Predicate predicate;
    private final BitSet asked = new BitSet();
    private final BitSet offered = new BitSet();
    private boolean mustScan;
    private @Nullable Driver chosen;

    /**
     * Index lookups whose rows together include all that match a predicate.
     *
     * @param rows how many rows they are expected to give
     * @param part the part of a conjunction that they come from, or else the whole predicate
     */
    private record Driver(List<ColumnPredicate> lookups, long rows, Predicate part) {}

    /** Rows, each once, that include all matches, and what is left to check of them. */
    record Candidates(RowList rows, Predicate rest) {}

    IndexLookup(TableStore store, Snapshot snapshot, Predicate predicate) {
        this.store = store;
        this.indexes = store.indexes();
        this.snapshot = snapshot;
        this.predicate = predicate;
        this.mustScan = indexes.isScanOnly() || predicate.isTrue() || predicate.isFalse();
    }

    /** Returns the column whose index can answer the predicate alone, and so beats a scan at any selectivity, or -1. */
    int coveringColumn() {
        return isCovered(predicate) ? ((ColumnPredicate) predicate).column() : -1;
    }

    /** Counts the rows of a covered predicate, or returns null if its index cannot. */
    @Nullable
    Long count() {
        KeySet keys = ((ColumnPredicate) predicate).keys();
        return askIfCurrent(index -> {
            long count = 0;
            for (int at = 0; at < keys.rangeCount(); at++) {
                count += index.count(keys.range(at));
            }
            return count;
        });
    }

    /** Visits the entries of a covered predicate. If its index cannot, or a scan is quicker, it may stop and return false. */
    boolean visit(EntryVisitor visitor) {
        // An index shows its entries to one thread, while a scan has them all.
        int threads = snapshot.rowLimit() < LEAST_SHARED_SCAN_ROWS
                ? 1
                : indexes.options().threads();
        if (threads > 1
                && store.read(current -> estimate((ColumnPredicate) predicate, current))
                        > snapshot.rowLimit() / (2L * threads)) {
            return false;
        }
        return askIfCurrent(index -> visit(index, ((ColumnPredicate) predicate).keys(), visitor)) != null;
    }

    /** Returns how many values the best indexes would have fetched, or {@code Long.MAX_VALUE} if none will do. */
    long fetches(int columnsRead) {
        long rows = mustScan ? NO_INDEX : (chosen != null ? chosen : store.read(this::driver)).rows;
        return rows == NO_INDEX ? rows : rows * Math.max(1, columnsRead + checks());
    }

    /** Has this query scan, unless one of some columns has an index already. */
    void buildNothing(BitSet columns) {
        mustScan |= columns.stream().noneMatch(indexes::has);
    }

    /** Returns null if a scan is cheaper for a caller that reads so many columns of each row. */
    @Nullable
    Candidates find(int columnsRead) {
        return mustScan
                ? null
                : store.<Optional<Candidates>>read(current -> Optional.ofNullable(find(columnsRead, current)))
                        .orElse(null);
    }

    private @Nullable Candidates find(int columnsRead, Snapshot current) {
        Driver driver = driver(current);
        long mostRows = driver.lookups.isEmpty() ? 0 : mostRows(driver.lookups.get(0), columnsRead + checks());
        if (driver.rows > mostRows) {
            return null;
        }
        RowList changed = new RowList();
        if (!snapshot.isSameAs(current)) {
            BitSet columns = new BitSet();
            driver.lookups.forEach(lookup -> lookup.addColumnsTo(columns));
            changed = SnapshotDiff.changedRows(snapshot, current, columns, 0, Chunks.MAX_ROWS, mostRows);
        }
        RowList rows = changed == null ? null : fetch(driver, 2 * mostRows, current);
        if (changed == null || rows == null) {
            return null;
        }
        if (changed.size() > 0) {
            rows.addAll(changed.array(), 0, changed.size());
            rows.retain(snapshot::hasRow);
        }
        if (changed.size() > 0 || !(driver.part instanceof ColumnPredicate)) {
            rows.sortDistinct();
            return new Candidates(rows, predicate);
        }
        return new Candidates(rows, predicate instanceof Conjunction all ? all.without(driver.part) : Conjunction.TRUE);
    }

    /** Whether so many rows can be fetched in less time than a scan takes, by a caller that reads so many columns of each. */
    boolean areFew(double rows, int columnsRead) {
        return rows * Math.max(1, columnsRead) * BYTES_PER_FETCH <= (double) snapshot.rowLimit() * Long.BYTES;
    }

    /** Whether a predicate has so many ranges that they reach every piece, of an index or of a copy. */
    boolean isLongList(Predicate part) {
        return part instanceof ColumnPredicate leaf
                && leaf.keys().rangeCount() > FEW_ROWS / ROWS_PER_RANGE + snapshot.rowLimit() / ROWS_READ_PER_RANGE;
    }

    private int checks() {
        return Conjunction.partsOf(predicate).size() - 1;
    }

    private boolean isCovered(Predicate part) {
        return !mustScan
                && part instanceof ColumnPredicate leaf
                && leaf.isIndexable()
                && !isLongList(leaf)
                && isOffered(leaf.column());
    }

    /** The table counts each asking as a query, so it is asked once. */
    private boolean isOffered(int column) {
        if (!asked.get(column)) {
            asked.set(column);
            offered.set(column, indexes.offers(snapshot, column));
        }
        return offered.get(column);
    }

    private <T> @Nullable T askIfCurrent(Function<KeyIndex, T> question) {
        return store.<Optional<T>>read(current -> Optional.ofNullable(
                        snapshot.isSameAs(current) ? ask((ColumnPredicate) predicate, current, question) : null))
                .orElse(null);
    }

    private <T> @Nullable T ask(ColumnPredicate leaf, Snapshot current, Function<KeyIndex, T> question) {
        T answer = indexes.ask(current, leaf.column(), question);
        mustScan |= answer == null;
        return answer;
    }

    /** Returns how many rows can be fetched in the time of a scan of one column. */
    private long mostRows(ColumnPredicate scanned, int fetchesPerRow) {
        long bytes =
                (long) snapshot.rowLimit() * scanned.data().keyType().width().bytes();
        return FEW_ROWS + bytes / BYTES_PER_FETCH / Math.max(1, fetchesPerRow);
    }

    /** It is chosen once. A change meanwhile can only spoil its estimate, which the fetch checks. */
    private Driver driver(Snapshot current) {
        if (chosen == null) {
            chosen = chooseDriver(predicate, current);
        }
        return chosen;
    }

    private Driver chooseDriver(Predicate part, Snapshot current) {
        Driver none = new Driver(List.of(), NO_INDEX, part);
        if (part instanceof ColumnPredicate leaf) {
            return isCovered(leaf) ? new Driver(List.of(leaf), estimate(leaf, current), leaf) : none;
        }
        if (part instanceof Conjunction conjunction) {
            Driver best = none;
            for (Predicate each : conjunction.parts()) {
                Driver driver = chooseDriver(each, current);
                best = driver.rows < best.rows ? driver : best;
            }
            return best;
        }
        List<ColumnPredicate> lookups = new ArrayList<>();
        long rows = 0;
        for (Predicate each : ((Disjunction) part).parts()) {
            Driver driver = chooseDriver(each, current);
            if (driver.rows == NO_INDEX) {
                return none;
            }
            lookups.addAll(driver.lookups);
            // The rows of several lookups must be sorted to remove repeats, which costs as much as some fetches.
            rows += 4 * Math.min(driver.rows, Integer.MAX_VALUE);
        }
        return new Driver(lookups, rows, part);
    }

    private long estimate(ColumnPredicate leaf, Snapshot current) {
        long rows = 0;
        for (int at = 0; at < leaf.keys().rangeCount(); at++) {
            rows += ROWS_PER_RANGE
                    + indexes.estimate(current, leaf.column(), leaf.keys().range(at));
        }
        return rows;
    }

    /** Returns null if an index is not to be had, or the estimate was so far off that a scan is cheaper after all. */
    private @Nullable RowList fetch(Driver driver, long mostRows, Snapshot current) {
        RowList rows = new RowList();
        long[] found = {0};
        EntryVisitor collector = (keys, ids, from, to) -> {
            found[0] += to - from;
            if (found[0] <= mostRows) {
                rows.addAll(ids, from, to);
            }
        };
        for (ColumnPredicate lookup : driver.lookups) {
            if (ask(lookup, current, index -> visit(index, lookup.keys(), collector)) == null || found[0] > mostRows) {
                return null;
            }
        }
        return rows;
    }

    private static KeyIndex visit(KeyIndex index, KeySet keys, EntryVisitor visitor) {
        for (int at = 0; at < keys.rangeCount(); at++) {
            index.stream(keys.range(at), visitor);
        }
        return index;
    }
}
