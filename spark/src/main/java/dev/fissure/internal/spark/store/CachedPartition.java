package dev.fissure.internal.spark.store;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.spark.query.Condition;
import dev.fissure.internal.spark.query.PartitionSummary;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Filter;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.util.KnownSizeEstimation;

/**
 * The one element of a cached block: a partition's table, and the columns carried beside it. Columns are named by their
 * position in the cache's schema. Thread-safe.
 *
 * <p>Spark serialises a block when a task runs away from it, or its executor is decommissioned. The copy has the rows
 * but no indexes.
 */
@DefaultSerializer(JavaSerializer.class)
final class CachedPartition implements KnownSizeEstimation, Serializable {
    private final int index;
    private final PartitionSummary summary;
    private final Map<Integer, KeyColumn> keyColumns;
    private final List<Integer> carriedColumns;
    private final CarriedRows carried;
    private final transient StoredTable table;
    private final transient IndexBudget budget;

    CachedPartition(
            int index,
            PartitionSummary summary,
            Map<Integer, KeyColumn> keyColumns,
            List<Integer> carriedColumns,
            CarriedRows carried) {
        this.index = index;
        this.summary = summary;
        this.keyColumns = keyColumns;
        this.carriedColumns = carriedColumns;
        this.carried = carried;
        List<ColumnHandle> handles = keyColumns.values().stream()
                .map(column -> ColumnHandle.of(column.data()))
                .toList();
        StoredTable stored = StoredTable.create("partition " + index, summary.rows(), handles);
        // Spark gives a task one core.
        stored.setIndexOptions(
                new IndexOptions(Strategy.AUTO, 1, null, IndexOptions.defaults().seed()));
        this.table = stored;
        this.budget = new IndexBudget(stored);
    }

    int index() {
        return index;
    }

    PartitionSummary summary() {
        return summary;
    }

    StoredTable table() {
        return table;
    }

    /** Returns the columns that the table would copy together if it had the memory. */
    IntStream columnsWantingRoom() {
        List<String> names = table.columnsWantingRoom();
        return keyColumns.keySet().stream()
                .filter(column -> names.contains(keyColumn(column).name()))
                .mapToInt(Integer::intValue);
    }

    IndexBudget budget() {
        return budget;
    }

    KeyColumn keyColumn(int column) {
        return Objects.requireNonNull(keyColumns.get(column));
    }

    /** Returns the columns that are the fields of the carried rows. */
    List<Integer> carriedColumns() {
        return carriedColumns;
    }

    CarriedRows carried() {
        return carried;
    }

    Filter filter(Condition condition) {
        if (condition instanceof Condition.All all) {
            return Filter.allOf(all.parts().stream().map(this::filter).toList());
        } else if (condition instanceof Condition.Any any) {
            return Filter.anyOf(any.parts().stream().map(this::filter).toList());
        } else if (condition instanceof Condition.Null test) {
            String name = keyColumn(test.column()).name();
            return test.negated() ? Filter.isNotNull(name) : Filter.isNull(name);
        }
        Condition.Within within = (Condition.Within) condition;
        KeyColumn column = keyColumn(within.column());
        Filter inside = Filter.anyOf(within.spans().stream().map(column::within).toList());
        return within.negated() ? Filter.not(inside) : inside;
    }

    /** The rows alone. Each index is a block of its own. */
    @Override
    public long estimatedSize() {
        return summary.bytes();
    }

    private Object readResolve() {
        return new CachedPartition(index, summary, keyColumns, carriedColumns, carried);
    }
}
