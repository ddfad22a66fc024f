package dev.fissure.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkEnv;
import org.apache.spark.rdd.RDD;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SizeEstimator;
import org.junit.jupiter.api.Test;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

class MemoryTest extends SparkFixture {
    private static final String TABLES = "Fissure cache \\d+";
    private static final String INDEXES = TABLES + " indexes";
    private static final AtomicLong SHIFT = new AtomicLong();

    private final BlockManager blocks = SparkEnv.get().blockManager();

    @Test
    void sparkCountsTablesAndIndexesUntilTheyAreReleased() {
        Dataset<Row> fast = cache(shuffled(spark, 1_000_000, 1));
        assertThat(stored(TABLES)).isBetween(16_000_000L, 16_500_000L);
        assertThat(stored(INDEXES)).isZero();

        crack(fast, 1_000_000);
        assertThat(stored(INDEXES)).isBetween(12_000_000L, 13_000_000L);
        // Room is taken for 64-bit keys, but these lie close together and are kept in 32 bits.
        assertThat(heapOfFirstPartition()).isBetween(24_000_000L, 25_500_000L);

        FissureSpark.release(fast);
        assertThat(stored(TABLES) + stored(INDEXES)).isZero();
    }

    @Test
    void evictedIndexLeavesTheHeapAndFormsAgain() {
        Dataset<Row> fast = cache(shuffled(spark, 1_000_000, 1));
        crack(fast, 1_000_000);
        blocks.removeRdd(rdd(INDEXES).id());
        assertThat(heapOfFirstPartition()).isLessThan(17_000_000L);
        crack(fast, 1_000_000);
        assertThat(heapOfFirstPartition()).isGreaterThan(24_000_000L);
    }

    @Test
    void evictedPartitionIsRebuilt() {
        Dataset<Row> first = cache(shuffled(spark, 2_000_000, 4));
        int id = rdd(TABLES).id();
        List<String> before = rows(first.where("x < 20"));
        cache(shuffled(spark, 5_000_000, 10));
        assertThat(stored("Fissure cache " + id)).isLessThan(25_000_000L);
        assertThat(rows(first.where("x < 20"))).isEqualTo(before).hasSize(20);
    }

    @Test
    void cacheLargerThanMemoryStillAnswers() {
        long rows = Sessions.POOL_BYTES / 16 * 5 / 4;
        Dataset<Row> fast = cache(shuffled(spark, rows, 10));
        assertThat(rows(fast.where("x < 100").selectExpr("count(*)", "sum(x)"))).containsExactly("[100,4950]");
        assertThat(stored(TABLES) + stored(INDEXES)).isBetween(Sessions.POOL_BYTES / 2, Sessions.POOL_BYTES);
    }

    @Test
    void indexNeverPushesOutItsOwnTables() {
        long rows = Sessions.POOL_BYTES / 16 * 3 / 4;
        Dataset<Row> fast = cache(shuffled(spark, rows, 6));
        long tables = stored(TABLES);
        crack(fast, rows);
        assertThat(stored(TABLES)).isEqualTo(tables);
        assertThat(stored(INDEXES)).isPositive().isLessThan(12 * rows);
    }

    @Test
    void partitionTooLargeSaysWhatToDo() {
        for (String column : List.of("id", "repeat('x', 100000) || id", "array_repeat(id, 10000)")) {
            assertThatThrownBy(() -> cache(spark.range(0, 1_000_000_000, 1, 1).selectExpr("id AS other", column)))
                    .hasMessageContainingAll(
                            "Partition 0 is too large", "96 MiB", "repartition", "spark.executor.memory");
            assertThat(blocks.memoryStore().currentUnrollMemory()).isZero();
            assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
        }
    }

    @Test
    void boundsFollowAPartitionThatIsRebuiltWithOtherRows() {
        SHIFT.set(0);
        spark.udf().register("shifted", (UDF1<Long, Long>) id -> id + SHIFT.get(), DataTypes.LongType);
        Dataset<Row> fast = cache(spark.range(0, 10, 1, 1).selectExpr("shifted(id) AS x"));
        SHIFT.set(100);
        blocks.removeRdd(rdd(TABLES).id());
        assertThat(rows(fast)).contains("[105]");
        assertThat(rows(fast.where("x = 105"))).containsExactly("[105]");
    }

    /** Spark does this to a block that a task on another executor reads, or whose executor is decommissioned. */
    @Test
    void partitionSurvivesEitherSerializer() {
        Dataset<Row> plain = shuffled(spark, 20_000, 1)
                .selectExpr("x", "IF(id % 3 = 0, NULL, 'n' || id) AS name", "array(id) AS list", "x / 8 AS part");
        Dataset<Row> fast = cache(plain);
        String filter = "x < 500 AND name > 'n15'";
        List<String> expected = rows(plain.where(filter));
        RDDBlockId id = new RDDBlockId(rdd(TABLES).id(), 0);
        for (Serializer serializer : List.of(new JavaSerializer(blocks.conf()), new KryoSerializer(blocks.conf()))) {
            SerializerInstance instance = serializer.newInstance();
            Object copy = instance.deserialize(instance.serialize(firstPartition(), ClassTag.Any()), ClassTag.Any());
            blocks.removeBlock(id, true);
            blocks.putSingle(id, copy, StorageLevel.MEMORY_ONLY(), true, ClassTag.Any());
            assertThat(rows(fast.where(filter))).isEqualTo(expected).isNotEmpty();
            assertThat(firstPartition()).isSameAs(copy);
        }
    }

    private static void crack(Dataset<Row> fast, long rows) {
        for (long low = 0; low < rows - 10; low += rows / 8) {
            assertThat(rows(fast.where("x >= " + low + " AND x < " + (low + 10))))
                    .hasSize(10);
        }
    }

    private long stored(String name) {
        return SparkStatus.storedBytes(spark, name);
    }

    private RDD<?> rdd(String name) {
        return CollectionConverters.asJava(spark.sparkContext().getPersistentRDDs()).values().stream()
                .filter(rdd -> rdd.name().matches(name))
                .findFirst()
                .orElseThrow();
    }

    private Object firstPartition() {
        Iterator<Object> values =
                blocks.getLocalValues(new RDDBlockId(rdd(TABLES).id(), 0)).get().data();
        List<Object> all = new ArrayList<>();
        CollectionConverters.asJava(values).forEachRemaining(all::add);
        return all.get(0);
    }

    /** Walks the objects of the partition's table, rather than trust the size that the partition reports. */
    private long heapOfFirstPartition() {
        try {
            Object partition = firstPartition();
            var table = partition.getClass().getDeclaredField("table");
            table.setAccessible(true);
            return SizeEstimator.estimate(table.get(partition));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
