package dev.fissure.internal.spark.plan;

import dev.fissure.internal.spark.query.Condition;
import dev.fissure.internal.spark.query.PartitionSummary;
import dev.fissure.internal.spark.query.Request;
import dev.fissure.internal.spark.store.CachedRdd;
import dev.fissure.internal.spark.store.ScanRdd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.jdk.javaapi.CollectionConverters;

/** A cached dataset, as the table that Spark's planner sees. Thread-safe. */
public final class Cache implements SupportsRead {
    private final StructType schema;
    private final CachedRdd partitions;

    private Cache(StructType schema, CachedRdd partitions) {
        this.schema = schema;
        this.partitions = partitions;
    }

    /** Builds every partition of a dataset, and returns a DataFrame that reads them. */
    public static Dataset<Row> build(Dataset<?> dataset) {
        StructType schema = withDistinctNames(dataset.schema());
        CachedRdd partitions = CachedRdd.build(dataset.queryExecution().toRdd(), schema);
        Dataset<Row> cached = CacheProvider.load(dataset.sparkSession(), new Cache(schema, partitions));
        return schema.equals(dataset.schema()) ? cached : cached.toDF(dataset.columns());
    }

    /** Returns the caches that a dataset reads. */
    public static List<Cache> readBy(Dataset<?> dataset) {
        List<Cache> caches = new ArrayList<>();
        collect(dataset.queryExecution().analyzed(), caches);
        return caches;
    }

    private static void collect(LogicalPlan plan, List<Cache> caches) {
        if (plan instanceof DataSourceV2Relation relation && relation.table() instanceof Cache cache) {
            caches.add(cache);
        }
        for (LogicalPlan child : CollectionConverters.asJava(plan.children())) {
            collect(child, caches);
        }
        for (LogicalPlan subquery : CollectionConverters.asJava(plan.subqueries())) {
            collect(subquery, caches);
        }
    }

    /** A join can repeat a name, but Spark speaks of a table's columns by name alone. */
    private static StructType withDistinctNames(StructType schema) {
        long names = Arrays.stream(schema.fieldNames())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .count();
        if (names == schema.size()) {
            return schema;
        }
        StructType numbered = new StructType();
        for (StructField field : schema.fields()) {
            String name = field.name() + "_" + numbered.size();
            numbered = numbered.add(name, field.dataType(), field.nullable(), field.metadata());
        }
        return numbered;
    }

    public void release() {
        partitions.release();
    }

    @Override
    public String name() {
        return partitions.label();
    }

    @Override
    @SuppressWarnings("deprecation") // Spark derives columns() from it, with the metadata of each field.
    public StructType schema() {
        return schema;
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
        partitions.requireNotReleased();
        return new CacheScanBuilder(this, schema);
    }

    StructType storedSchema() {
        return schema;
    }

    int partitionCount() {
        return partitions.getNumPartitions();
    }

    /** Returns the partitions that their bounds do not rule out. A task that failed may have left none. */
    int[] partitionsFor(Condition condition) {
        Map<Integer, PartitionSummary> summaries = partitions.summaries();
        return IntStream.range(0, partitionCount())
                .filter(partition -> {
                    PartitionSummary summary = summaries.get(partition);
                    return summary == null || (summary.rows() > 0 && condition.mayMatch(summary));
                })
                .toArray();
    }

    OptionalLong rows() {
        Collection<PartitionSummary> summaries = partitions.summaries().values();
        return summaries.size() < partitionCount()
                ? OptionalLong.empty()
                : OptionalLong.of(
                        summaries.stream().mapToLong(PartitionSummary::rows).sum());
    }

    long bytesPerRow() {
        long bytes = partitions.summaries().values().stream()
                .mapToLong(PartitionSummary::bytes)
                .sum();
        return bytes / Math.max(1, rows().orElse(Long.MAX_VALUE));
    }

    RDD<InternalRow> read(Request request, int[] chosen) {
        return ScanRdd.of(partitions, request, chosen);
    }
}
