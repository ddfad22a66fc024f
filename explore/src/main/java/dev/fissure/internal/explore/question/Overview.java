package dev.fissure.internal.explore.question;

import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the page needs to start.
 *
 * @param charts the columns to draw at first
 * @param quickest the same columns, with numbers before times and text, which take longer to load and to count
 */
record Overview(String name, long rows, List<Field> columns, List<Integer> charts, List<Integer> quickest) {
    private static final int FIRST_CHARTS = 8;
    private static final int CANDIDATES = 32;
    private static final int SAMPLE_ROWS = 2000;
    private static final int SMALL_ROWS = 1 << 23;

    static Overview of(Source source, Round round) throws SQLException {
        List<Field> fields = source.fields();
        List<Integer> charts = fields.size() <= FIRST_CHARTS
                ? IntStream.range(0, fields.size()).boxed().toList()
                : mostTelling(source, round);
        List<Integer> quickest = charts.stream()
                .sorted(Comparator.comparing(column -> fields.get(column).kind()))
                .toList();
        return new Overview(source.name(), round.count(source.all()), fields, charts, quickest);
    }

    /**
     * Whether each first chart is best counted on one thread. Until the JIT has optimised a loop, the threads that run it
     * contend for its counters, and a small table is counted by then.
     */
    boolean isSmall() {
        return rows <= SMALL_ROWS;
    }

    private static List<Integer> mostTelling(Source source, Round round) throws SQLException {
        List<Field> fields = source.fields().stream().limit(CANDIDATES).toList();
        String outputs = fields.stream().map(Field::sql).collect(Collectors.joining(", "));
        List<List<@Nullable String>> sample = round.texts(source.all().select(outputs) + " LIMIT " + SAMPLE_ROWS);
        int[] ranks = IntStream.range(0, fields.size())
                .map(column -> rank(fields.get(column), column, sample))
                .toArray();
        return IntStream.range(0, fields.size())
                .boxed()
                .sorted(Comparator.comparingInt(column -> ranks[column]))
                .limit(FIRST_CHARTS)
                .sorted()
                .toList();
    }

    /** Puts columns that are mostly empty after the others, and last those of one value or of names. */
    private static int rank(Field field, int column, List<List<@Nullable String>> sample) {
        Set<String> distinct = new HashSet<>();
        int filled = 0;
        for (List<@Nullable String> row : sample) {
            String value = row.get(column);
            if (value != null) {
                distinct.add(value);
                filled++;
            }
        }
        if (distinct.size() <= 1 || (field.kind() == Field.Kind.TEXT && distinct.size() > filled / 2)) {
            return 2;
        }
        return filled < sample.size() / 2 ? 1 : 0;
    }
}
