package dev.fissure.internal.spark.store;

import dev.fissure.internal.spark.query.Condition;
import dev.fissure.internal.spark.store.IndexBudget.Grant;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockInfo;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BlockResult;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;
import scala.Option;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/** Asks an executor's block manager for the memory of a cache's indexes, as blocks of an RDD of their own. */
record IndexBlocks(int tableRddId, int indexRddId, int partitions) implements Serializable {
    /** Gets a grant for each column that a condition compares, or that a copy needs. A column that gets none is scanned. */
    void reserve(CachedPartition partition, Condition condition) {
        BlockManager blocks = SparkEnv.get().blockManager();
        BlockId table = new RDDBlockId(tableRddId, partition.index());
        // A table that is not stored here lasts for one task, which would not repay an index.
        if (blocks.memoryStore().contains(table)) {
            IntStream.concat(condition.comparedColumns(), partition.columnsWantingRoom())
                    .distinct()
                    .forEach(column -> reserve(blocks, partition, column));
            // Spark evicts what was used longest ago, and an index should go before its table.
            use(blocks, table, unused -> {});
        }
    }

    private void reserve(BlockManager blocks, CachedPartition partition, int column) {
        BlockId id = new RDDBlockId(indexRddId, column * partitions + partition.index());
        if (!blocks.memoryStore().contains(id)) {
            long bytes = partition.keyColumn(column).indexBytes();
            if (!fitsBesideThisCache(blocks, bytes)) {
                return;
            }
            blocks.putSingle(id, new Grant(bytes), StorageLevel.MEMORY_ONLY(), true, ClassTag.apply(Grant.class));
        }
        use(blocks, id, grant -> ((Grant) grant).giveTo(partition.budget()));
    }

    /** Reads a block, if it is still here, to its end, which unlocks it. */
    private static void use(BlockManager blocks, BlockId id, Consumer<Object> action) {
        Option<BlockResult> stored = blocks.getLocalValues(id);
        if (stored.isDefined()) {
            CollectionConverters.asJava(stored.get().data()).forEachRemaining(action);
        }
    }

    /** An index may push out other data, but is not worth rebuilding one of this cache's partitions for. */
    private boolean fitsBesideThisCache(BlockManager blocks, long bytes) {
        long room = SparkEnv.get().memoryManager().maxOnHeapStorageMemory();
        for (Iterator<Tuple2<BlockId, BlockInfo>> all =
                        blocks.blockInfoManager().entries();
                all.hasNext(); ) {
            Tuple2<BlockId, BlockInfo> block = all.next();
            if (block._1() instanceof RDDBlockId id && (id.rddId() == tableRddId || id.rddId() == indexRddId)) {
                room -= block._2().size();
            }
        }
        return bytes <= room;
    }
}
