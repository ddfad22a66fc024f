package dev.fissure.benchmarks.explore;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** All rows of a result, or the count of a change, and how long it took to get and to read them. */
record Answer(List<List<Object>> rows, double millis) {
    private static final double TOLERANCE = 1e-9;

    static Answer of(Connection connection, String sql) throws SQLException {
        long start = System.nanoTime();
        List<List<Object>> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return new Answer(List.of(List.of(statement.getLargeUpdateCount())), (System.nanoTime() - start) / 1e6);
            }
            ResultSet result = statement.getResultSet();
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                List<Object> row = new ArrayList<>(width);
                for (int column = 1; column <= width; column++) {
                    row.add(Objects.requireNonNullElse(result.getObject(column), "NULL"));
                }
                rows.add(row);
            }
        }
        return new Answer(rows, (System.nanoTime() - start) / 1e6);
    }

    /** Throws unless both have the same rows, in any order, but for the last digits of their numbers. */
    void check(Answer peer, String sql) {
        List<List<Object>> ours = sorted();
        List<List<Object>> theirs = peer.sorted();
        for (int row = 0; row < Math.max(ours.size(), theirs.size()); row++) {
            List<Object> one = row < ours.size() ? ours.get(row) : List.of();
            List<Object> other = row < theirs.size() ? theirs.get(row) : List.of();
            if (one.size() != other.size()
                    || IntStream.range(0, one.size()).anyMatch(at -> compare(one.get(at), other.get(at)) != 0)) {
                throw new IllegalStateException("Fissure gives " + one + " and its peer " + other + " for " + sql);
            }
        }
    }

    private List<List<Object>> sorted() {
        return rows.stream()
                .sorted((one, other) -> Arrays.compare(one.toArray(), other.toArray(), Answer::compare))
                .toList();
    }

    private static int compare(Object one, Object other) {
        if (one instanceof Number left && other instanceof Number right) {
            boolean close =
                    Math.abs(left.doubleValue() - right.doubleValue()) <= TOLERANCE * Math.abs(left.doubleValue());
            return close ? 0 : Double.compare(left.doubleValue(), right.doubleValue());
        }
        return one instanceof Number || other instanceof Number
                ? (one instanceof Number ? -1 : 1)
                : one.toString().compareTo(other.toString());
    }
}
