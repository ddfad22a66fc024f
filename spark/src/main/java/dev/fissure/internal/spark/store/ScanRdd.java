package dev.fissure.internal.spark.store;

import dev.fissure.internal.spark.query.Request;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.Function1;
import scala.collection.Iterator;
import scala.reflect.ClassTag;

/** The answers of some cached partitions to one request. */
public final class ScanRdd extends RDD<InternalRow> {
    private final CachedRdd cache;
    private final RDD<CachedPartition> chosen;
    private final Request request;

    private ScanRdd(CachedRdd cache, RDD<CachedPartition> chosen, Request request) {
        super(chosen, ClassTag.apply(InternalRow.class));
        this.cache = cache;
        this.chosen = chosen;
        this.request = request;
    }

    /** Returns an RDD with a task for each of the partitions, whose indexes must be in ascending order. */
    public static RDD<InternalRow> of(CachedRdd cache, Request request, int[] partitions) {
        if (partitions.length == 0 && request instanceof Request.Totals totals) {
            // Spark adds up the partial counts, and would make NULL of none at all.
            return JavaSparkContext.fromSparkContext(cache.context())
                    .parallelize(List.of(TotalRows.ofNoRows(totals)), 1)
                    .rdd();
        }
        return new ScanRdd(cache, PartitionPruningRDD.create(cache, new IsAmong(partitions)), request);
    }

    @Override
    public Partition[] getPartitions() {
        return chosen.partitions();
    }

    @Override
    public Iterator<InternalRow> compute(Partition partition, TaskContext task) {
        cache.requireNotReleased();
        // The block stays locked against eviction until its iterator ends, which is after the last row of the answer.
        return chosen.iterator(partition, task).flatMap(this::answer);
    }

    private Iterator<InternalRow> answer(CachedPartition partition) {
        cache.indexBlocks().reserve(partition, request.condition());
        long before = partition.table().rowsTouched();
        Iterator<InternalRow> rows = request instanceof Request.Totals totals
                ? new TotalRows(partition, totals, cache.schema())
                : new MatchingRows(partition, (Request.Rows) request, cache.schema());
        cache.rowsTouched().add(Math.max(0, partition.table().rowsTouched() - before));
        return rows;
    }

    private static final class IsAmong implements Function1<Object, Object>, Serializable {
        private final int[] partitions;

        IsAmong(int[] partitions) {
            this.partitions = partitions;
        }

        @Override
        public Object apply(Object partition) {
            return Arrays.binarySearch(partitions, (Integer) partition) >= 0;
        }
    }
}
