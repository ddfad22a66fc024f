package dev.fissure.internal.sql.command;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.run.ResultColumn;
import java.util.List;
import java.util.StringJoiner;
import org.apache.calcite.sql.parser.SqlParserPos;

/** SUMMARIZE, as a query with one branch for each column. Its counts and quartiles are exact. */
final class Summarize {
    private Summarize() {}

    /** Returns the text of the query that summarizes another. */
    static String query(ParsedStatement statement, String subject, SqlParserPos place) {
        List<ResultColumn> columns = statement.plan(subject, place).columns();
        StringJoiner names = new StringJoiner(", ");
        StringJoiner branches = new StringJoiner(" UNION ALL ");
        for (int index = 0; index < columns.size(); index++) {
            names.add("c" + index);
            branches.add(branch(index, columns.get(index)));
        }
        return "WITH \"summarized rows\"(" + names + ") AS (FROM (" + subject + "\n)) SELECT * EXCLUDE (place) FROM ("
                + branches
                + ") summary(place, column_name, column_type, min, max, approx_unique, avg, std, q25, q50, q75,"
                + " count, null_percentage) ORDER BY place";
    }

    private static String branch(int index, ResultColumn column) {
        ValueType type = column.valueType();
        boolean ranked = type.isNumber() || type.isDateOrTimestamp();
        String none = "NULL::TEXT, ";
        String figures = "min(x)::TEXT, max(x)::TEXT, count(DISTINCT x), "
                + (type.isNumber() ? "avg(x)::TEXT, stddev(x)::TEXT, " : none.repeat(2))
                + (ranked
                        ? "quantile_disc(x, 0.25)::TEXT, quantile_disc(x, 0.5)::TEXT, quantile_disc(x, 0.75)::TEXT, "
                        : none.repeat(3))
                + "count(*), (100e0 * (count(*) - count(x)) / nullif(count(*), 0))::DECIMAL(9, 2)";
        return "SELECT " + index + ", '" + column.name().replace("'", "''") + "', '" + type + "', " + figures
                + " FROM (SELECT c" + index + " AS x FROM \"summarized rows\")";
    }
}
