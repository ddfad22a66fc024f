package dev.fissure.internal.io.cell;

import static dev.fissure.internal.io.cell.DecimalMark.COMMA;
import static dev.fissure.internal.io.cell.DecimalMark.POINT;

import dev.fissure.table.ColumnType;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the cells of a column have in common, in constant space. Profiles of neighbouring blocks add up to the profile
 * of the whole, so a column's type does not depend on where its odd cells are, or on how the file was split.
 */
public final class ColumnProfile {
    /** Every decimal of this many digits survives a double. */
    private static final int DOUBLE_DIGITS = 15;

    private static final long NANOSECOND_DAYS = Long.MAX_VALUE / 86_400_000_000_000L - 1;

    record Example(String file, long line, String text) {}

    private final Map<Trait, Example> examples = new EnumMap<>(Trait.class);
    private final Digits withPoint = new Digits();
    private final Digits withComma = new Digits();
    private final Strays strays = new Strays();
    private int traits;
    private @Nullable Example firstMark;
    private long marks;
    private boolean hasMarks;
    private boolean hasBareValue;
    private boolean hasIdleQuotes;
    private long values;
    private long numbers;
    private long temporals;
    private long booleans;
    private long amounts;
    private long dashes;

    /** The extent of a column's numbers under one decimal mark. */
    static final class Digits {
        int leastScale = Integer.MAX_VALUE;
        int greatestScale;
        int whole;

        void add(int lowScale, int highScale, int wholeDigits) {
            leastScale = Math.min(leastScale, lowScale);
            greatestScale = Math.max(greatestScale, highScale);
            whole = Math.max(whole, wholeDigits);
        }

        boolean hasOneScale() {
            return leastScale == greatestScale;
        }

        boolean fitsDecimal() {
            return whole + greatestScale <= ColumnType.MAX_DECIMAL_PRECISION;
        }
    }

    /** Adds a cell. Where {@code quotesMarkText}, the file's writer put quotes only where they mean something. */
    public void add(Cell cell, boolean quotesMarkText, String file, long line) {
        Cell.Kind kind = cell.kind();
        if (kind == Cell.Kind.EMPTY || kind == Cell.Kind.MISSING) {
            hasMarks |= kind == Cell.Kind.MISSING;
            if (kind == Cell.Kind.MISSING && !cell.isQuoted() && !cell.isNullMark() && marks++ == 0) {
                firstMark = new Example(file, line, cell.text());
            }
            return;
        }
        values++;
        hasBareValue |= !cell.isQuoted();
        hasIdleQuotes = hasIdleQuotes || (!hasBareValue && !cell.needsQuotes());
        if (kind == Cell.Kind.TEXT) {
            strays.add(cell);
            dashes += cell.isDashes() ? 1 : 0;
        }
        amounts += cell.isAmount() ? 1 : 0;
        booleans += kind == Cell.Kind.BOOLEAN ? 1 : 0;
        int found = Trait.BARE.when(kind != Cell.Kind.TEXT && !(quotesMarkText && cell.isQuotedNeedlessly()))
                | (cell.isNumber() ? addNumber(cell.number, cell.isQuoted()) : Trait.NOT_NUMBER.bit())
                | (kind == Cell.Kind.TEMPORAL ? addTemporal(cell.temporal) : Trait.NOT_TEMPORAL.bit());
        if ((found & ~traits) != 0) {
            remember(found, new Example(file, line, cell.text()));
        }
    }

    private void remember(int found, Example example) {
        for (Trait trait : Trait.values()) {
            if ((found & trait.bit()) != 0) {
                examples.putIfAbsent(trait, example);
            }
        }
        traits |= found;
    }

    private int addNumber(NumberScanner number, boolean quoted) {
        numbers++;
        int found = Trait.QUANTITY.when(!number.looksLikeCode()) | Trait.LEADING_ZERO.when(number.hasLeadingZero());
        if (number.isSmallInteger()) {
            withPoint.add(0, 0, number.digitCount());
            withComma.add(0, 0, number.digitCount());
            return found;
        }
        // We write a text such as -08.5 in quotes ourselves, and it must keep its zero.
        found |= number.isFinite() ? number.evidence() & ~Trait.MEASURED.when(quoted) : 0;
        int pointScale = number.scale(POINT);
        int commaScale = number.scale(COMMA);
        if (pointScale == NumberScanner.INVALID || commaScale == NumberScanner.INVALID) {
            found |= pointScale == NumberScanner.INVALID ? Trait.NEEDS_COMMA.bit() : Trait.NEEDS_POINT.bit();
        } else if (pointScale != commaScale) {
            found |= pointScale > commaScale ? Trait.AMBIGUOUS_POINT.bit() : Trait.AMBIGUOUS_COMMA.bit();
        }
        if (number.isFloating()) {
            return found | Trait.FLOATING.bit();
        }
        int precision = number.precision();
        if (pointScale != NumberScanner.INVALID) {
            withPoint.add(pointScale, pointScale, precision - pointScale);
        }
        if (commaScale != NumberScanner.INVALID) {
            withComma.add(commaScale, commaScale, precision - commaScale);
        }
        return found
                | Trait.POINT_FRACTION.when(number.hasFraction(POINT))
                | Trait.COMMA_FRACTION.when(number.hasFraction(COMMA))
                | (precision > DOUBLE_DIGITS ? longNumberTraits(number, precision) : 0);
    }

    private int longNumberTraits(NumberScanner number, int precision) {
        DecimalMark mark = number.anyMark();
        int found = Trait.BEYOND_LONG.when(!number.fitsLong());
        if (precision - number.scale(mark) > DOUBLE_DIGITS && !has(Trait.ROUNDED_INTEGER)) {
            double nearest = number.toDouble(mark);
            boolean exact = Math.abs(nearest) < 0x1p53
                    || (Double.isFinite(nearest) && new BigDecimal(nearest).compareTo(number.toDecimal(mark)) == 0);
            found |= Trait.ROUNDED_INTEGER.when(!exact);
        }
        if (digits(mark).hasOneScale() && digits(mark).fitsDecimal() && !has(Trait.LOST_DIGITS)) {
            BigDecimal printed = BigDecimal.valueOf(number.toDouble(mark));
            found |= Trait.LOST_DIGITS.when(printed.compareTo(number.toDecimal(mark)) != 0);
        }
        return found;
    }

    private int addTemporal(TemporalScanner temporal) {
        temporals++;
        long dayFirst = temporal.epochDay(DateOrder.DAY_FIRST);
        long monthFirst = temporal.epochDay(DateOrder.MONTH_FIRST);
        int found = Trait.DOTTED.when(temporal.isDotted())
                | Trait.SHORT_YEAR.when(temporal.hasShortYear())
                | Trait.TIME.when(temporal.hasTime())
                | Trait.NANOSECONDS.when(temporal.nanos() % 1000 != 0)
                | Trait.BEYOND_NANOSECONDS.when(Math.abs(Math.max(dayFirst, monthFirst)) > NANOSECOND_DAYS)
                | (temporal.hasOffset() ? Trait.OFFSET.bit() : Trait.NO_OFFSET.bit());
        if (dayFirst == monthFirst) {
            return found;
        }
        if (dayFirst == TemporalScanner.INVALID || monthFirst == TemporalScanner.INVALID) {
            return found
                    | (dayFirst == TemporalScanner.INVALID ? Trait.NEEDS_MONTH_FIRST : Trait.NEEDS_DAY_FIRST).bit();
        }
        // Those who write dates with dots put the day first.
        return found | Trait.AMBIGUOUS_ORDER.when(!temporal.isDotted());
    }

    /** Adds the profile of the cells that follow this one's. */
    public void addAll(ColumnProfile later) {
        if ((later.traits & ~traits) != 0) {
            later.examples.forEach(examples::putIfAbsent);
        }
        traits |= later.traits;
        hasMarks |= later.hasMarks;
        firstMark = firstMark != null ? firstMark : later.firstMark;
        marks += later.marks;
        hasBareValue |= later.hasBareValue;
        hasIdleQuotes |= later.hasIdleQuotes;
        strays.addAll(later.strays);
        values += later.values;
        numbers += later.numbers;
        temporals += later.temporals;
        booleans += later.booleans;
        amounts += later.amounts;
        dashes += later.dashes;
        withPoint.add(later.withPoint.leastScale, later.withPoint.greatestScale, later.withPoint.whole);
        withComma.add(later.withComma.leastScale, later.withComma.greatestScale, later.withComma.whole);
    }

    public boolean isEmpty() {
        return values == 0 && !hasMarks;
    }

    boolean has(Trait trait) {
        return (traits & trait.bit()) != 0;
    }

    /** Returns the first cell with a trait that the column has. */
    Example first(Trait trait) {
        return Objects.requireNonNull(examples.get(trait));
    }

    Digits digits(DecimalMark mark) {
        return mark == POINT ? withPoint : withComma;
    }

    /** Returns the number of cells that are neither empty nor marked as missing. */
    long values() {
        return values;
    }

    /** Returns whether most cells that are not empty are {@code typed} values, words such as NA, or dashes. */
    boolean isMostlyTypedOrMissing(long typed) {
        return (typed + marks + dashes) * 2 >= values + marks;
    }

    /** Returns the first word such as NA, if there are more of those than values. */
    @Nullable
    Example prevailingMark() {
        return marks > values ? firstMark : null;
    }

    /** Returns whether its writer put quotes around every value, whether it needed them or not. */
    boolean quotesAll() {
        return hasIdleQuotes && !hasBareValue;
    }

    List<String> fewStrays() {
        return strays.few();
    }

    long numbers() {
        return numbers;
    }

    long temporals() {
        return temporals;
    }

    long amounts() {
        return amounts;
    }

    long booleans() {
        return booleans;
    }
}
