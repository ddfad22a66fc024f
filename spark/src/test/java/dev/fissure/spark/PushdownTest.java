package dev.fissure.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PushdownTest extends SparkFixture {
    @BeforeEach
    void printWholePlans() {
        spark.conf().set("spark.sql.maxMetadataStringLength", 1000);
    }

    @Test
    void explainShowsTheRangeAndTheColumns() {
        Dataset<Row> query =
                cache(shuffled(spark, 1000, 2)).where("x >= 2 AND x <= 8").select("id");
        assertThat(plan(query))
                .contains("Scan Fissure cache", "x >= 2, x <= 8]", "ReadSchema: struct<id:bigint>")
                .doesNotContain("Filter ");
        assertThat(rows(query)).hasSize(7);
    }

    @Test
    void aggregatesArePushedFromSql() {
        cache(shuffled(spark, 1000, 2).selectExpr("x", "x / 4 AS quarter")).createOrReplaceTempView("fast");
        Dataset<Row> query =
                spark.sql("SELECT count(*), sum(x), sum(quarter), min(x), max(quarter) FROM fast WHERE x < 10");
        assertThat(plan(query)).contains("PushedAggregates: [COUNT(*), SUM(x), SUM(quarter), MIN(x), MAX(quarter)]");
        assertThat(rows(query)).containsExactly("[10,45,11.25,0,2.25]");
    }

    @Test
    void whatIsNotExactIsLeftToSpark() {
        Dataset<Row> plain = shuffled(spark, 1000, 2);
        Dataset<Row> fast = cache(plain);
        Dataset<Row> mixed = fast.where("x < 20 AND x % 7 = 0 AND (x < 3 OR x < id)");
        assertThat(plan(mixed)).contains("Filter (", "x < 20]");
        assertThat(rows(mixed)).isEqualTo(rows(plain.where("x < 20 AND x % 7 = 0 AND (x < 3 OR x < id)")));

        fast.createOrReplaceTempView("fast");
        assertThat(rows(spark.sql("SELECT x < 4, count(*) FROM fast WHERE x < 10 GROUP BY 1")))
                .containsExactlyInAnyOrder("[true,4]", "[false,6]");
        assertThat(rows(spark.sql("SELECT count(*) FILTER (WHERE x < 5), count(DISTINCT x) FROM fast")))
                .containsExactly("[5,1000]");
    }

    @Test
    void partitionsOutsideTheBoundsGetNoTask() {
        Dataset<Row> fast = cache(spark.range(0, 800, 1, 8)
                .selectExpr("id", "lpad(id, 3, '0') AS code", "IF(id = 750, NULL, 1) AS rare"));
        for (String filter : List.of("id BETWEEN 199 AND 200", "code LIKE '39%' OR rare IS NULL", "id IN (5, 705)")) {
            Dataset<Row> query = fast.where(filter);
            assertThat(plan(query)).as(filter).contains("(2 of 8 partitions)");
            assertThat(SparkStatus.tasksOf(spark, query::collectAsList).count())
                    .as(filter)
                    .isEqualTo(2);
        }
        Dataset<Row> none = fast.where("id > 799").selectExpr("count(*)", "count(id)", "sum(id)", "max(code)");
        assertThat(plan(none)).contains("(0 of 8 partitions)");
        assertThat(rows(none)).containsExactly("[0,0,null,null]");
        assertThat(rows(fast.where("id > 799"))).isEmpty();
    }

    @Test
    void cracksPersistBetweenQueries() {
        Dataset<Row> fast = cache(shuffled(spark, 1_000_000, 2));
        Runnable query =
                () -> assertThat(rows(fast.where("x >= 500000 AND x < 500010"))).hasSize(10);
        long[] touched = IntStream.range(0, 12)
                .mapToLong(round -> SparkStatus.tasksOf(spark, query).rowsTouched())
                .toArray();
        assertThat(touched[0]).isGreaterThanOrEqualTo(1_000_000);
        assertThat(touched[11]).isLessThan(touched[0] / 10);
    }

    @Test
    void wideRangesThatReadAnotherColumnComeFromACopyOfBoth() {
        Dataset<Row> plain = shuffled(spark, 600_000, 2);
        Dataset<Row> fast = cache(plain);
        UnaryOperator<Dataset<Row>> query =
                rows -> rows.where("x >= 100000 AND x < 300000").selectExpr("count(*)", "max(id)");
        List<String> expected = rows(query.apply(plain));
        long[] touched = IntStream.range(0, 16)
                .mapToLong(round -> SparkStatus.tasksOf(
                                spark, () -> assertThat(rows(query.apply(fast))).isEqualTo(expected))
                        .rowsTouched())
                .toArray();
        assertThat(touched[15]).isBetween(1L, 60_000L);
    }

    @Test
    void sumsOverflowAsSparksOwnDo() {
        Dataset<Row> plain = spark.range(0, 6, 1, 2)
                .selectExpr("9223372036854775807 - id AS big", "CAST(-9999999999999999.99 AS DECIMAL(18,2)) AS money");
        Dataset<Row> fast = cache(plain);
        assertThatThrownBy(() -> rows(fast.selectExpr("sum(big)"))).hasMessageContaining("ARITHMETIC_OVERFLOW");
        assertThat(rows(fast.selectExpr("try_sum(big)"))).containsExactly("[null]");
        assertThat(rows(fast.selectExpr("avg(big)"))).containsExactly("[9.223372036854776E18]");

        spark.conf().set("spark.sql.ansi.enabled", false);
        Dataset<Row> wrapped = fast.selectExpr("sum(big)", "sum(money)", "count(*)");
        assertThat(plan(wrapped)).contains("SUM(big), SUM(money)");
        assertThat(rows(wrapped)).containsExactly("[-21,-59999999999999999.94,6]");
    }

    @Test
    void twoScansOfOneCacheKeepTheirOwnFilters() {
        cache(shuffled(spark, 1000, 2)).createOrReplaceTempView("fast");
        assertThat(rows(spark.sql(
                        "SELECT (SELECT count(*) FROM fast WHERE x < 5), (SELECT count(*) FROM fast WHERE x < 7),"
                                + " (SELECT max(x) FROM fast WHERE x < 7)")))
                .containsExactly("[5,7,6]");
    }

    @Test
    void smallCacheIsBroadcastInAJoin() {
        Dataset<Row> joined = spark.range(100_000_000).join(cache(shuffled(spark, 1000, 2)), "id");
        assertThat(plan(joined)).contains("BroadcastHashJoin");
    }
}
