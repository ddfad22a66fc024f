package dev.fissure.internal.lab.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as tables show them. A column keeps one unit, so that its figures can be compared by eye. */
final class Digits {
    private static final int SIGNIFICANT = 3;

    private Digits() {}

    static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String seconds(long nanos) {
        return significant(BigDecimal.valueOf(nanos, 9));
    }

    static String milliseconds(long nanos) {
        return significant(BigDecimal.valueOf(nanos, 6));
    }

    private static String significant(BigDecimal number) {
        BigDecimal rounded = number.round(new MathContext(SIGNIFICANT));
        return rounded.scale() > 0 ? rounded.toPlainString() : grouped(Math.round(number.doubleValue()));
    }
}
