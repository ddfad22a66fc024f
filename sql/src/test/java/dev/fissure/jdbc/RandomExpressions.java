package dev.fissure.jdbc;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** Writes random expressions that cannot fail and mean the same in DuckDB, over tables with the columns of one shape. */
record RandomExpressions(SplittableRandom random, List<String> tables) {
    String oneOf(String... choices) {
        return RandomFilters.oneOf(random, choices);
    }

    String column(String... names) {
        return tables.get(random.nextInt(tables.size())) + "." + oneOf(names);
    }

    /** Returns an expression of any type, whose values are the same in both engines to the last digit. */
    String any(int depth) {
        return switch (random.nextInt(7)) {
            case 0, 1 -> integer(depth);
            case 2 -> decimal(depth);
            case 3 -> floating(depth);
            case 4 -> text(depth);
            case 5 -> date(depth);
            default -> "(" + condition(depth) + ")";
        };
    }

    /** Returns an expression with few distinct values. */
    String key() {
        return switch (random.nextInt(7)) {
            case 0 -> column("g", "s");
            case 1 -> "(" + integer(1) + " % 5)";
            case 2 -> "floor(" + column("d") + " / 200)";
            case 3 -> "left(" + text(1) + ", 1)";
            case 4 -> "year(" + date(1) + ")";
            case 5 -> "round(" + column("m") + " * 0.01)";
            default -> "(" + condition(1) + ")";
        };
    }

    String integer(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(9)) {
            case 0, 1 -> column("id", "k", "g");
            case 2 -> "(" + integer(depth - 1) + oneOf(" + ", " - ") + integer(depth - 1) + ")";
            case 3 -> "(" + integer(depth - 1) + oneOf(" * ", " / ", " % ") + random.nextInt(1, 9) + ")";
            case 4 -> "length(" + text(depth - 1) + ")";
            case 5 ->
                "extract(" + oneOf("month", "day", "doy", "hour", "isodow") + " FROM " + column("day", "ts") + ")";
            case 6 -> "CAST(" + decimal(depth - 1) + " AS INT)";
            case 7 -> "abs(" + integer(depth - 1) + ")";
            default -> choice(depth, this::integer);
        };
    }

    String decimal(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 0, 1 -> column("m");
            case 2 ->
                "(" + decimal(depth - 1) + oneOf(" + ", " - ") + oneOf(decimal(depth - 1), column("g"), "0.125") + ")";
            case 3 -> "(" + decimal(depth - 1) + " * " + oneOf("1.5", column("g")) + ")";
            case 4 -> oneOf("round(@, 1)", "floor(@)", "ceil(@)", "(-@)").replace("@", decimal(depth - 1));
            default -> choice(depth, this::decimal);
        };
    }

    /** The values are multiples of a power of two, so their sums do not depend on the order. */
    String floating(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 0, 1 -> column("d");
            case 2 -> "(" + floating(depth - 1) + oneOf(" + ", " - ") + oneOf(floating(depth - 1), column("k")) + ")";
            case 3 -> "(" + floating(depth - 1) + oneOf(" * 1.5", " / 4") + ")";
            case 4 -> oneOf("floor", "ceil", "abs", "round") + "(" + floating(depth - 1) + ")";
            default -> choice(depth, this::floating);
        };
    }

    String text(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 0, 1 -> column("s", "u");
            case 2 -> "(" + text(depth - 1) + " || " + oneOf("'é'", text(depth - 1)) + ")";
            case 3 ->
                oneOf("upper(@)", "substr(@, 2, 2)", "replace(@, '1', 'x')", "reverse(@)")
                        .replace("@", text(depth - 1));
            case 4 -> "CAST(" + integer(depth - 1) + " AS TEXT)";
            default -> choice(depth, this::text);
        };
    }

    String date(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 0 -> column("day");
            case 1 -> "(" + date(depth - 1) + " + " + column("g") + ")";
            case 2 -> "CAST(" + oneOf(column("ts"), "date_trunc('month', " + column("ts") + ")") + " AS DATE)";
            default -> choice(depth, this::date);
        };
    }

    private String choice(int depth, IntFunction<String> value) {
        return oneOf(
                        "CASE WHEN " + condition(depth - 1) + " THEN @ ELSE # END",
                        "coalesce(@, #)",
                        "nullif(@, #)",
                        "greatest(@, #)")
                .replace("@", value.apply(depth - 1))
                .replace("#", value.apply(depth - 1));
    }

    String condition(int depth) {
        String operator = oneOf(" < ", " <= ", " > ", " >= ", " = ", " <> ", " IS DISTINCT FROM ");
        int inner = Math.max(0, depth - 1);
        return switch (random.nextInt(depth == 0 ? 9 : 12)) {
            case 0 -> integer(inner) + operator + oneOf(integer(inner), decimal(inner), random.nextInt(900) + ".5");
            case 1 ->
                floating(inner) + operator + oneOf(floating(inner), integer(inner), "" + random.nextInt(-200, 200));
            case 2 ->
                decimal(inner) + oneOf(" BETWEEN ", " NOT BETWEEN ") + random.nextInt(-90, 0) + ".25 AND "
                        + random.nextInt(300);
            case 3 -> text(inner) + operator + oneOf(text(inner), "'b1'");
            case 4 -> text(inner) + oneOf(" LIKE ", " NOT LIKE ") + oneOf("'a%'", "'%1'", "'b_%'", "'%1%2%'", "'é1%3'");
            case 5 -> oneOf(date(inner), column("ts") + "::DATE") + operator + oneOf(date(inner), "DATE '1970-03-01'");
            case 6 ->
                "year(" + column("day", "ts") + ")" + oneOf(operator + "1970", " IN (1969, 1971)", operator + "1969.5");
            case 7 -> integer(inner) + oneOf(" IN ", " NOT IN ") + oneOf("(1, 2, 5)", "(3, NULL)");
            case 8 -> column("k", "g", "d", "s") + oneOf(" IS NULL", " IS NOT NULL");
            case 9 -> "NOT (" + condition(depth - 1) + ")";
            default -> "((" + condition(depth - 1) + ")" + oneOf(" AND ", " OR ") + "(" + condition(depth - 1) + "))";
        };
    }

    String aggregate() {
        String call = switch (random.nextInt(7)) {
            case 0 -> "count(*)";
            case 1 -> "count(" + oneOf("", "DISTINCT ") + any(1) + ")";
            case 2 -> oneOf("min(", "max(") + any(2) + ")";
            case 3 -> oneOf("sum(", "avg(", "sum(DISTINCT ") + oneOf(integer(2), decimal(2), floating(2)) + ")";
            case 4 -> oneOf("stddev_samp(", "var_pop(", "median(") + floating(1) + ")";
            case 5 -> "quantile_disc(" + integer(1) + ", 0.25)";
            default -> oneOf("bool_and(", "bool_or(") + condition(1) + ")";
        };
        return call + oneOf("", "", " FILTER (WHERE " + condition(1) + ")");
    }
}
