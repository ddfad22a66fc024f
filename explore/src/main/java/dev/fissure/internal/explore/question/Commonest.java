package dev.fissure.internal.explore.question;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The commonest values among the selected rows, followed by any that the user has picked and that are not among them.
 *
 * @param more whether there are other values
 */
record Commonest(List<Bar> bars, boolean more) {
    private static final int BARS = 8;

    record Bar(@Nullable String value, long count) {}

    static Commonest of(Field field, List<@Nullable String> picked, Selection selection, Round round)
            throws SQLException {
        List<Bar> bars = count(field, selection, " ORDER BY 2 DESC, 1 LIMIT " + (BARS + 1), round);
        boolean more = bars.size() > BARS;
        if (more) {
            bars.removeLast();
        }
        List<@Nullable String> missing = new ArrayList<>(picked);
        bars.forEach(bar -> missing.remove(bar.value));
        if (more && !missing.isEmpty()) {
            for (Bar bar : count(field, selection.among(field, missing), " ORDER BY 2 DESC, 1", round)) {
                bars.add(bar);
                missing.remove(bar.value);
            }
        }
        for (String value : missing) {
            bars.add(new Bar(value, 0));
        }
        return new Commonest(bars, more);
    }

    private static List<Bar> count(Field field, Selection selection, String order, Round round) throws SQLException {
        List<Bar> bars = new ArrayList<>();
        round.forEachRow(
                selection.select(field.sql() + ", count(*)") + " GROUP BY 1" + order,
                row -> bars.add(new Bar(row.getString(1), row.getLong(2))));
        return bars;
    }
}
