package dev.fissure.jdbc;

import java.sql.SQLException;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded random correlated subqueries: both the shapes that become joins, and those that must not. */
class RandomSubqueriesTest {
    private static final long SEED = Long.getLong("fissure.test.seed", 11);
    private static final int QUERIES = Integer.getInteger("fissure.test.queries", 90);

    private final SplittableRandom random = new SplittableRandom(SEED);

    @Test
    void agreeWithDuckDb() throws SQLException {
        try (Oracle oracle = new Oracle("jdbc:fissure:", "seed " + SEED)) {
            for (String table : new String[] {"a", "b", "c"}) {
                oracle.check("CREATE TABLE " + table + "(x INT, y INT, z DOUBLE)");
                oracle.check("INSERT INTO " + table + " VALUES "
                        + Stream.generate(this::row).limit(12).collect(Collectors.joining(", ")));
            }
            for (int query = 0; query < QUERIES; query++) {
                oracle.check(oneOf(
                        "SELECT * FROM a WHERE " + test(),
                        "SELECT * FROM a WHERE a.y = 1 OR " + test(),
                        "SELECT a.*, " + test() + " FROM a",
                        "SELECT a.*, " + scalar() + " FROM a",
                        "SELECT a.*, s.* FROM a, LATERAL (SELECT s.x, s.z FROM " + source() + ") s"));
            }
        }
    }

    private String row() {
        return "(" + oneOf("NULL", "0", "1", "2", "3") + ", " + oneOf("NULL", "0", "1", "2") + ", "
                + oneOf("NULL", "0", "1", "2", "CAST('-0.0' AS DOUBLE)", "CAST('NaN' AS DOUBLE)") + ")";
    }

    private String test() {
        return oneOf(
                column("a") + oneOf(" = ", " < ") + scalar(),
                "EXISTS (SELECT 1 FROM b s WHERE (s.x = a.x) IS NOT FALSE AND (s.z = a.z) IS NOT FALSE AND s.y <> a.y)",
                "(SELECT count(*) FROM c s WHERE s.x BETWEEN a.y AND a.x AND s.z BETWEEN a.z - 1 AND a.z) > 0",
                oneOf("", "NOT ") + "EXISTS (SELECT " + oneOf("1", "1", "count(*)") + " FROM " + source() + ")",
                column("a") + oneOf(" IN", " NOT IN", " > ALL", " <= ANY", " = ALL") + " (SELECT "
                        + oneOf(column("s"), column("s"), "max(" + column("s") + ")") + " FROM " + source() + ")");
    }

    private String scalar() {
        String value = column("s");
        String aggregate =
                oneOf("count(*)", "max(@)", "count(@) + 1", "coalesce(sum(@), 9)", "count(DISTINCT @)", "sum(@ * 2)");
        return "(SELECT "
                + oneOf(
                        aggregate.replace("@", value) + " FROM " + source(),
                        aggregate.replace("@", value) + " FROM " + source() + oneOf("", " HAVING count(*) < 2"),
                        value + " FROM " + source() + " ORDER BY 1" + oneOf("", " DESC") + " LIMIT 1"
                                + oneOf("", " OFFSET 1"))
                + ")";
    }

    /** Returns what follows FROM, with the alias s. */
    private String source() {
        String plain = oneOf("b", "c") + " s WHERE " + condition(1);
        if (random.nextInt(3) > 0) {
            return plain;
        }
        return oneOf(
                "b s LEFT JOIN c j ON s.x = j.y WHERE " + condition(1),
                "(SELECT s.x, count(*) y, max(s.z) z FROM " + plain + " GROUP BY s.x) s",
                "(SELECT DISTINCT s.x, s.y, s.z FROM " + plain + ") s",
                "(SELECT s.x, s.y, s.z FROM " + plain + " UNION ALL SELECT * FROM c) s",
                "(SELECT s.x, rank() OVER (ORDER BY s.y) y, s.z FROM " + plain + ") s");
    }

    private String condition(int depth) {
        if (depth > 0 && random.nextBoolean()) {
            return "(" + condition(depth - 1) + oneOf(" AND ", " OR ") + condition(depth - 1) + ")";
        }
        return random.nextInt(4) == 0
                ? column(oneOf("s", "a")) + oneOf(" > 1", " IS NULL", " IN (1, 2)")
                : column("s")
                        + oneOf("", "", " + 1")
                        + oneOf(" = ", " = ", " < ", " <> ", " IS NOT DISTINCT FROM ")
                        + column("a");
    }

    private String column(String table) {
        return table + oneOf(".x", ".y", ".z");
    }

    private String oneOf(String... choices) {
        return RandomFilters.oneOf(random, choices);
    }
}
