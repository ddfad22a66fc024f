package dev.fissure.internal.table.query;

import dev.fissure.internal.engine.aggregate.AggregateFunction.Basic;
import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.index.LeadingRange;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.filter.ColumnPredicate;
import dev.fissure.internal.table.filter.KeySet;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.store.TableIndexes;
import dev.fissure.internal.table.store.TableStore;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Asks a column's index where its first or last rows end, for a query that needs only those: an extreme, or a sort with
 * a limit. The answer is a narrower filter, under which the query then runs as any other and gives the same result.
 */
final class IndexedOrder {
    /** A scan of a smaller table is as quick as the search. */
    private static final int LEAST_ROWS = 1 << 14;

    /** Rows that are to be sorted are fetched from all over the table, which pays for at most one in this many. */
    private static final int ROWS_FOR_ONE_FETCHED = 256;

    /** Keys whose extreme is wanted are read from the index on one thread. */
    private static final int ROWS_FOR_ONE_READ = 8;

    private final TableStore store;
    private final Fields fields;
    private final Snapshot snapshot;
    private final Predicate predicate;

    IndexedOrder(TableStore store, Fields fields, Predicate predicate) {
        this.store = store;
        this.fields = fields;
        this.snapshot = fields.snapshot();
        this.predicate = predicate;
    }

    /** Returns a filter that keeps the first {@code limit} rows and all that tie with them, or null if there is none. */
    @Nullable
    Predicate forTop(SortKey key, long limit) {
        int column = fields.columns().get(key.field());
        long mostRows = snapshot.rowLimit() / ROWS_FOR_ONE_FETCHED;
        KeyRange range = limit < 1 || limit > mostRows ? null : rangeOf(column, key.nullsFirst());
        KeyRange leading = range == null ? null : leading(column, range, limit, key.descending(), mostRows);
        return leading == null ? null : filter(column, List.of(leading));
    }

    /** Returns a filter that keeps the extremes, if they are all that is asked for and of one column, or else null. */
    @Nullable
    Predicate forExtremes(Aggregation aggregation) {
        if (!aggregation.keys().isEmpty() || fields.columns().size() != 1) {
            return null;
        }
        Set<Basic> ends = EnumSet.noneOf(Basic.class);
        for (Measure measure : aggregation.measures()) {
            Basic basic = measure.isBasic() ? measure.function().basic() : null;
            if (basic != Basic.MIN && basic != Basic.MAX) {
                return null;
            }
            ends.add(basic);
        }
        int column = fields.columns().get(0);
        KeyRange range = ends.isEmpty() ? null : rangeOf(column, false);
        List<KeyRange> found = new ArrayList<>();
        for (Basic end : ends) {
            long mostRows = snapshot.rowLimit() / ROWS_FOR_ONE_READ;
            KeyRange leading = range == null ? null : leading(column, range, 1, end == Basic.MAX, mostRows);
            if (leading == null) {
                return null;
            }
            found.add(leading);
        }
        return found.isEmpty() ? null : filter(column, found);
    }

    /** Returns the column's keys that match, if the filter is no more than that and the index is to be asked. */
    private @Nullable KeyRange rangeOf(int column, boolean nullsFirst) {
        TableIndexes indexes = store.indexes();
        if (column == Fields.ROW_ID || indexes.isScanOnly() || snapshot.rowLimit() < LEAST_ROWS) {
            return null;
        }
        ColumnData data = snapshot.column(column);
        KeyRange range = KeyRange.all(data.keyType().width());
        boolean hasNulls = data.mayHaveNulls();
        if (predicate instanceof ColumnPredicate leaf
                && leaf.column() == column
                && leaf.keys().rangeCount() == 1) {
            range = leaf.keys().range(0);
            hasNulls &= leaf.matchesNull();
        } else if (!predicate.isTrue()) {
            return null;
        }
        boolean ordered = data.keysInOrder() && !(hasNulls && nullsFirst);
        return ordered && indexes.knowsOrder(column) && indexes.offers(snapshot, column) ? range : null;
    }

    @SuppressWarnings("ReferenceEquality") // Each change publishes a new object.
    private @Nullable KeyRange leading(int column, KeyRange range, long wanted, boolean descending, long mostRows) {
        Function<KeyIndex, Optional<LeadingRange>> question =
                index -> Optional.ofNullable(index.leading(range, wanted, descending));
        return store.read(current -> Optional.ofNullable(
                        current == snapshot ? store.indexes().ask(current, column, question) : null))
                .flatMap(found -> found)
                .filter(found -> found.rows() <= mostRows)
                .map(found -> withEqualKeys(
                                found.keys(), snapshot.column(column).keyType())
                        .intersect(range))
                .orElse(null);
    }

    /** The two zeros tie, and so do the NaNs, though their keys differ. */
    private static KeyRange withEqualKeys(KeyRange keys, KeyType type) {
        return type.range(type.toNumber(keys.low()), true, type.toNumber(keys.high()), true);
    }

    private Predicate filter(int column, List<KeyRange> ranges) {
        return new ColumnPredicate(column, snapshot.column(column), KeySet.of(ranges), false);
    }
}
