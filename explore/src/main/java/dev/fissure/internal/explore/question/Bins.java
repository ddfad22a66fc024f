package dev.fissure.internal.explore.question;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Equal bins on a column's axis. Bin {@code i} holds the values from {@code (first + i) * step} up to the next edge.
 *
 * <p>Edges are multiples of the step, so panning does not change the grouping key. A step is a whole number or a power
 * of two. Dividing by such a step never rounds a value across an edge, as dividing 0.3 by 0.1 does, so a bin's count
 * is that of a filter on its edges.
 */
record Bins(Field field, double step, long first, int count) {
    /** No axis reaches further, so that the width of one is finite. */
    static final double FURTHEST = 1e300;

    private static final double FIRST_SECOND = LocalDate.of(1, 1, 1).toEpochDay() * 86_400.0;
    private static final double LAST_SECOND = LocalDate.of(9999, 12, 31).toEpochDay() * 86_400.0 + 86_399;
    private static final double DAY = 86_400;
    private static final double[] TIME_STEPS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY, 2 * DAY, 3 * DAY,
        7 * DAY, 14 * DAY, 28 * DAY
    };
    private static final double EXACT_INTEGERS = 0x1p52;

    /** Returns about {@code most} bins or fewer, the first of which holds {@code low} and the last {@code high}. */
    static Bins covering(Field field, double low, double high, int most) {
        double least = field.isTime() ? FIRST_SECOND : field.kind() == Field.Kind.INTEGER ? -0x1p63 : -FURTHEST;
        double greatest = field.isTime() ? LAST_SECOND : -least;
        double from = Math.clamp(low, least, greatest);
        double to = Math.clamp(high, from, greatest);
        double magnitude = Math.max(Math.abs(from), Math.abs(to));
        double finest = switch (field.kind()) {
            case DATE -> DAY;
            case TIMESTAMP -> 1;
            case INTEGER -> Math.max(1, 4 * Math.ulp(magnitude));
            case REAL -> 4.0 * Math.ulp((float) Math.min(magnitude, Float.MAX_VALUE));
            default -> Math.max(1 / FURTHEST, 4 * Math.ulp(magnitude));
        };
        double wanted = Math.max(finest, from == to ? 1 : (to - from) / most);
        double step = field.isTime()
                ? timeStep(wanted)
                : magnitude > EXACT_INTEGERS ? powerOfTwo(wanted) : numberStep(wanted);
        long first = (long) Math.floor(from / step);
        return new Bins(field, step, first, (int) ((long) Math.floor(to / step) - first + 1));
    }

    private static double timeStep(double wanted) {
        return Arrays.stream(TIME_STEPS)
                .filter(step -> step >= wanted)
                .findFirst()
                .orElseGet(() -> numberStep(wanted / DAY) * DAY);
    }

    private static double powerOfTwo(double wanted) {
        return Math.scalb(1.0, Math.getExponent(Math.nextDown(wanted)) + 1);
    }

    private static double numberStep(double wanted) {
        if (wanted <= 1) {
            return powerOfTwo(wanted);
        }
        double decade = Math.pow(10, Math.floor(Math.log10(wanted)));
        return DoubleStream.of(1, 2, 2.5, 5)
                .map(factor -> factor * decade)
                .filter(step -> step >= wanted && step == Math.rint(step))
                .findFirst()
                .orElse(10 * decade);
    }

    double edge(int bin) {
        return (first + bin) * step;
    }

    /** Returns the expression whose value is {@code first + i} for the rows of bin {@code i}. */
    String key() {
        String column = field.sql();
        if (field.kind() == Field.Kind.INTEGER && Math.max(-edge(0), edge(count)) > EXACT_INTEGERS && step < 0x1p63) {
            // These integers do not fit a double. Integer division rounds towards zero.
            return "CASE WHEN " + column + " >= 0 THEN " + column + " / " + (long) step + " ELSE (" + column
                    + " + 1) / " + (long) step + " - 1 END";
        }
        String divisor = Double.toString(step);
        return "floor(" + field.position(column) + " / " + (divisor.contains("E") ? divisor : divisor + "E0") + ")";
    }

    /** Returns the bin for a value of the key, or -1 if it lies outside them all. */
    int binOf(double key) {
        double bin = key - (double) first;
        return bin >= 0 && bin < count ? (int) bin : -1;
    }

    /** Narrows a selection to the rows that are in a bin. */
    Selection within(Selection selection) {
        Selection within = selection.and(field.sql() + " IS NOT NULL");
        if (!field.isTime() || edge(0) >= FIRST_SECOND) {
            within = selection.and(field.sql() + " >= " + literal(0));
        }
        return field.isTime() && edge(count) > LAST_SECOND ? within : within.and(field.sql() + " < " + literal(count));
    }

    private String literal(int bin) {
        BigDecimal edge = new BigDecimal(step).multiply(BigDecimal.valueOf(first + bin));
        return field.isTime() || field.kind() == Field.Kind.INTEGER
                ? field.literalAt(edge)
                : Double.toString(edge(bin));
    }
}
