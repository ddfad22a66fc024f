package dev.fissure.internal.io.cell;

import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.table.ColumnType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of one column become values. A value is stored exactly or not at all, floating point aside.
 *
 * @param quotesText whether every text has quotes, so that a word such as NA without them is NULL
 */
public record Reading(ColumnType type, DecimalMark mark, DateOrder order, boolean quotesText) {
    public static final Reading TEXT = of(ColumnType.TEXT);

    static final Reading QUOTED_TEXT = new Reading(ColumnType.TEXT, DecimalMark.POINT, DateOrder.DAY_FIRST, true);

    private static final String[] TRUE_WORDS = {"TRUE", "T", "YES", "Y", "1"};
    private static final String[] FALSE_WORDS = {"FALSE", "F", "NO", "N", "0"};

    static Reading of(ColumnType type) {
        return of(type, DecimalMark.POINT);
    }

    static Reading of(ColumnType type, DecimalMark mark) {
        return new Reading(type, mark, DateOrder.DAY_FIRST, false);
    }

    static Reading of(ColumnType type, DateOrder order) {
        return new Reading(type, DecimalMark.POINT, order, false);
    }

    /** Appends the cell's value and returns true, or returns false if it has none of this type. */
    public boolean append(Cell cell, ColumnBuilder column, byte[] scratch) {
        ColumnType.Kind kind = type.kind();
        if (cell.kind() == Cell.Kind.EMPTY
                || (cell.kind() == Cell.Kind.MISSING
                        && (kind != ColumnType.Kind.TEXT || cell.isNullMark() || (quotesText && !cell.isQuoted())))) {
            column.appendNull();
            return true;
        }
        try {
            return switch (kind) {
                case TEXT -> appendText(cell, column, scratch);
                case BOOLEAN -> appendBoolean(cell, column);
                case INTEGER, BIGINT, DECIMAL -> isNumber(cell) && appendExact(cell.number, column);
                case REAL, DOUBLE -> isNumber(cell) && appendFloating(cell.number, column);
                case DATE, TIMESTAMP -> isTemporal(cell) && appendTemporal(cell.temporal, column);
            };
        } catch (ArithmeticException | IllegalArgumentException doesNotFit) {
            return false;
        }
    }

    /**
     * Returns a number as a {@code BigDecimal}, or as a {@code Double} if it is not finite, and a date as a
     * {@code LocalDate} or {@code LocalDateTime}. Returns null for any other cell.
     */
    public @Nullable Object exactValue(Cell cell) {
        if (isTemporal(cell)) {
            TemporalScanner temporal = cell.temporal;
            return temporal.hasTime()
                    ? LocalDateTime.ofEpochSecond(temporal.epochSecond(order), temporal.nanos(), ZoneOffset.UTC)
                    : LocalDate.ofEpochDay(temporal.epochDay(order));
        }
        if (isNumber(cell)) {
            return cell.number.isFinite() ? cell.number.toDecimal(mark) : (Object) cell.number.toDouble(mark);
        }
        return null;
    }

    private boolean isNumber(Cell cell) {
        return cell.isNumber() && cell.number.scale(mark) != NumberScanner.INVALID;
    }

    private boolean isTemporal(Cell cell) {
        return cell.kind() == Cell.Kind.TEMPORAL && cell.temporal.epochDay(order) != TemporalScanner.INVALID;
    }

    private static boolean appendText(Cell cell, ColumnBuilder column, byte[] scratch) {
        int length = cell.copyAscii(scratch);
        byte[] utf8 = length >= 0 ? scratch : cell.text().getBytes(StandardCharsets.UTF_8);
        column.appendUtf8(utf8, 0, length >= 0 ? length : utf8.length);
        return true;
    }

    private static boolean appendBoolean(Cell cell, ColumnBuilder column) {
        if (cell.kind() == Cell.Kind.BOOLEAN) {
            column.appendBoolean(cell.isTrue());
            return true;
        }
        for (int word = 0; word < TRUE_WORDS.length; word++) {
            if (cell.spells(TRUE_WORDS[word]) || cell.spells(FALSE_WORDS[word])) {
                column.appendBoolean(cell.spells(TRUE_WORDS[word]));
                return true;
            }
        }
        return false;
    }

    private boolean appendExact(NumberScanner number, ColumnBuilder column) {
        if (!number.isFinite()) {
            return false;
        }
        if (!number.isFloating() && number.scale(mark) == type.scale() && number.fitsLong()) {
            column.appendLong(number.unscaled());
        } else {
            BigDecimal unscaled = number.toDecimal(mark).scaleByPowerOfTen(type.scale());
            column.appendLong(unscaled.longValueExact());
        }
        return true;
    }

    private boolean appendFloating(NumberScanner number, ColumnBuilder column) {
        double value = type.kind() == ColumnType.Kind.REAL ? number.toFloat(mark) : number.toDouble(mark);
        if (Double.isInfinite(value) && number.isFinite()) {
            return false;
        }
        if (type.kind() == ColumnType.Kind.REAL) {
            column.appendFloat((float) value);
        } else {
            column.appendDouble(value);
        }
        return true;
    }

    private boolean appendTemporal(TemporalScanner temporal, ColumnBuilder column) {
        int nanosPerTick = type.scale() == 9 ? 1 : 1000;
        if (type.kind() == ColumnType.Kind.DATE ? !temporal.isMidnight() : temporal.nanos() % nanosPerTick != 0) {
            return false;
        }
        if (type.kind() == ColumnType.Kind.DATE) {
            column.appendLong(temporal.epochDay(order));
        } else {
            long ticks = Math.multiplyExact(temporal.epochSecond(order), 1_000_000_000L / nanosPerTick);
            column.appendLong(Math.addExact(ticks, temporal.nanos() / nanosPerTick));
        }
        return true;
    }
}
