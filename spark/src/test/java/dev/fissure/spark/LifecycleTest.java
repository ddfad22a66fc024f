package dev.fissure.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifecycleTest extends SparkFixture {
    private static final String RELEASED = "was released. Cache its source again";

    @Test
    void streamingDatasetIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        FissureSpark.cache(spark.readStream().format("rate").load()))
                .withMessageContainingAll("streaming", "foreachBatch");
    }

    @Test
    void releasedCacheSaysWhatToDo() {
        Dataset<Row> fast = cache(spark.range(10));
        Dataset<Row> planned = fast.where("id > 7");
        assertThat(rows(planned)).containsExactly("[8]", "[9]");

        FissureSpark.release(planned);
        FissureSpark.release(fast);
        assertThatThrownBy(fast::count).hasMessageContaining(RELEASED);
        assertThatThrownBy(planned::collectAsList).hasMessageContaining(RELEASED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT (SELECT max(id) FROM fast)",
                "SELECT * FROM range(3) WHERE id IN (SELECT id FROM range(3) WHERE EXISTS (SELECT 1 FROM fast))",
                "WITH c AS (SELECT (SELECT max(id) FROM fast) m) SELECT * FROM c"
            })
    void releaseFindsACacheInASubquery(String query) {
        Dataset<Row> fast = cache(spark.range(10));
        fast.createOrReplaceTempView("fast");
        FissureSpark.release(spark.sql(query));
        assertThatThrownBy(fast::count).hasMessageContaining(RELEASED);
    }

    @Test
    void partitionIdsAndSeededNumbersStayIfTheyAreCached() {
        Dataset<Row> source =
                spark.range(0, 100, 1, 4).selectExpr("id", "spark_partition_id() AS part", "rand(7) AS r");
        assertThat(rows(cache(source).where("id >= 90"))).hasSize(10).isEqualTo(rows(source.where("id >= 90")));
    }

    @Test
    void releasingTheSourceIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FissureSpark.release(spark.range(3)))
                .withMessageContaining("reads no Fissure cache");
    }

    @Test
    void threadsQueryOneCacheAtOnce() {
        Dataset<Row> fast = cache(shuffled(spark, 200_000, 1));
        List<Integer> sizes = IntStream.range(0, 12)
                .parallel()
                .mapToObj(i -> rows(fast.where("x BETWEEN " + i * 9000 + " AND " + (i * 9000 + 4)))
                        .size())
                .toList();
        assertThat(sizes).containsOnly(5);
    }

    @Test
    void proceduresCacheAndRelease() {
        spark.conf().set("spark.sql.catalog.fissure", FissureCatalog.class.getName());
        spark.range(10).createOrReplaceTempView("numbers");
        spark.sql("CALL fissure.CACHE(view => 'numbers', source => 'numbers')");
        Dataset<Row> query = spark.sql("SELECT * FROM numbers WHERE id > 8");
        assertThat(plan(query)).contains("Fissure cache");
        assertThat(rows(query)).containsExactly("[9]");

        spark.sql("CALL fissure.release('numbers')");
        assertThatThrownBy(() -> spark.table("numbers").count()).hasMessageContaining(RELEASED);
        assertThat(spark.sql("SHOW PROCEDURES IN fissure").count()).isEqualTo(2);
    }

    @Test
    void badCallsLeaveNothingCached() {
        spark.conf().set("spark.sql.catalog.fissure", FissureCatalog.class.getName());
        spark.range(10).createOrReplaceTempView("numbers");
        assertThatThrownBy(() -> spark.sql("CALL fissure.cahce('numbers', 'fast')"))
                .hasStackTraceContaining("Did you mean \"cache\"?");
        assertThatThrownBy(() -> spark.sql("CALL fissure.cache('nubmers', 'fast')"))
                .hasMessageContaining("nubmers");
        assertThatThrownBy(() -> spark.sql("CALL fissure.cache('numbers', NULL)"))
                .hasMessageContaining("The argument view of cache is NULL");
        assertThatThrownBy(() -> spark.sql("CALL fissure.cache('numbers', 'not a name')"))
                .hasMessageContaining("not a name");
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    }
}
