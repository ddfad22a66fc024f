package dev.fissure.internal.io.cell;

import static dev.fissure.internal.io.cell.DecimalMark.COMMA;
import static dev.fissure.internal.io.cell.DecimalMark.POINT;
import static dev.fissure.internal.io.cell.TextColumns.MAKE_DOUBLE;
import static dev.fissure.internal.io.cell.TextColumns.keepAsText;
import static dev.fissure.internal.io.file.Wording.quote;

import dev.fissure.internal.io.cell.ColumnProfile.Example;
import dev.fissure.table.ColumnType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to read each column from its profile. What a column leaves open is settled by an option, or else by the
 * file's other columns. What they all leave open is never guessed in silence.
 */
public final class TypeChooser {
    private static final String SET_DECIMAL = "Set the option decimal=point or decimal=comma.";
    private static final String SET_ORDER = "Set the option date-format=dmy or date-format=mdy.";

    private final @Nullable DecimalMark givenMark;
    private final @Nullable DateFormat givenFormat;
    private final char separator;
    private boolean fileHasPoints;
    private boolean fileHasCommas;
    private boolean fileHasSureCommas;
    private boolean fileHasSureGroups;
    private boolean fileHasPadding;
    private boolean fileHasDayFirst;
    private boolean fileHasMonthFirst;

    public TypeChooser(
            List<ColumnProfile> columns, char separator, @Nullable DecimalMark mark, @Nullable DateFormat format) {
        this.givenMark = mark;
        this.givenFormat = format;
        this.separator = separator;
        for (ColumnProfile column : columns) {
            boolean measured = column.has(Trait.MEASURED);
            if (!column.has(Trait.NOT_NUMBER)
                    && column.has(Trait.QUANTITY)
                    && (measured || !column.has(Trait.LEADING_ZERO))) {
                fileHasPadding |= column.has(Trait.LEADING_ZERO);
                fileHasSureCommas |= column.has(Trait.SURELY_COMMA);
                fileHasSureGroups |= column.has(Trait.SURELY_GROUPED);
                fileHasPoints |= column.has(Trait.NEEDS_POINT);
                fileHasCommas |= column.has(Trait.NEEDS_COMMA);
            }
            if (!column.has(Trait.NOT_TEMPORAL) && !column.has(Trait.DOTTED) && !column.has(Trait.SHORT_YEAR)) {
                fileHasDayFirst |= column.has(Trait.NEEDS_DAY_FIRST);
                fileHasMonthFirst |= column.has(Trait.NEEDS_MONTH_FIRST);
            }
        }
    }

    /** Chooses for a column whose type is given, which leaves only its decimal mark or order of dates to settle. */
    public Choice choose(ColumnProfile column, ColumnType type) {
        return switch (type.kind()) {
            case TEXT -> Choice.of(text(column));
            case BOOLEAN -> Choice.of(Reading.of(type));
            case INTEGER, BIGINT, REAL, DOUBLE, DECIMAL -> settleMark(column, type);
            case DATE, TIMESTAMP -> {
                if (givenFormat == null && column.has(Trait.SHORT_YEAR)) {
                    Example cell = column.first(Trait.SHORT_YEAR);
                    String problem = "The date " + quote(cell.text()) + " does not give its century.";
                    yield Choice.refuse(Reading.of(type), cell, problem, SET_ORDER);
                }
                yield settleOrder(column, type);
            }
        };
    }

    public Choice choose(ColumnProfile column) {
        Choice choice = chooseKind(column);
        return choice.reading().equals(Reading.TEXT) ? new Choice(text(column), choice.doubt()) : choice;
    }

    private static Reading text(ColumnProfile column) {
        return column.quotesAll() ? Reading.QUOTED_TEXT : Reading.TEXT;
    }

    private Choice chooseKind(ColumnProfile column) {
        boolean bare = column.has(Trait.BARE);
        if (bare && column.booleans() == column.values()) {
            return Choice.of(Reading.of(ColumnType.BOOLEAN));
        }
        if (bare && !column.has(Trait.NOT_TEMPORAL)) {
            return chooseTemporal(column);
        }
        if (bare && !column.has(Trait.NOT_NUMBER) && column.has(Trait.QUANTITY) && !hasCodes(column)) {
            return chooseNumeric(column);
        }
        return TextColumns.explain(column);
    }

    /** Zeros before a whole number make it a code. Before a fraction they are padding, given a sign of measuring. */
    private boolean hasCodes(ColumnProfile column) {
        boolean fractions = column.has(Trait.POINT_FRACTION) || column.has(Trait.COMMA_FRACTION);
        return column.has(Trait.LEADING_ZERO) && !column.has(Trait.MEASURED) && !(fractions && fileHasPadding);
    }

    /** Returns whether a column is dates rather than numbers, if it is either. */
    public static boolean isMostlyTemporal(ColumnProfile column) {
        return column.temporals() > column.numbers();
    }

    private Choice chooseNumeric(ColumnProfile column) {
        Choice settled = settleMark(column, ColumnType.DOUBLE);
        DecimalMark mark = settled.reading().mark();
        Trait contrary = mark == POINT ? Trait.NEEDS_COMMA : Trait.NEEDS_POINT;
        if (column.has(contrary)) {
            return keepAsText(
                    column.first(contrary),
                    " is no number with a decimal " + (mark == POINT ? "point." : "comma."),
                    "Write all its numbers one way, or see the option decimal.");
        }
        Choice doubted = givenMark == null && settled.doubt() == null ? doubtMarks(column, settled.reading()) : settled;
        if (doubted.reading().equals(Reading.TEXT)) {
            return doubted;
        }
        boolean floating = column.has(Trait.FLOATING);
        ColumnProfile.Digits digits = column.digits(mark);
        ColumnType type = ColumnType.DOUBLE;
        if (!floating && !column.has(mark == POINT ? Trait.POINT_FRACTION : Trait.COMMA_FRACTION)) {
            if (column.has(Trait.BEYOND_LONG)) {
                return wouldRound(column.first(Trait.BEYOND_LONG));
            }
            type = ColumnType.BIGINT;
        } else if (!floating && digits.fitsDecimal()) {
            if (column.has(Trait.ROUNDED_INTEGER) || (digits.hasOneScale() && column.has(Trait.LOST_DIGITS))) {
                type = ColumnType.decimal(ColumnType.MAX_DECIMAL_PRECISION, digits.greatestScale);
            }
        } else if (column.has(Trait.ROUNDED_INTEGER)) {
            return wouldRound(column.first(Trait.ROUNDED_INTEGER));
        }
        return new Choice(Reading.of(type, mark), doubted.doubt());
    }

    /** A comma or a space between digits may also part the items of a list. */
    private Choice doubtMarks(ColumnProfile column, Reading reading) {
        String makeText = "If it is no number, set the option types=" + Choice.COLUMN + ":text.";
        boolean comma = reading.mark() == COMMA;
        if (comma
                && column.has(Trait.NEEDS_COMMA)
                && column.has(Trait.COMMA_FRACTION)
                && !column.has(Trait.SURELY_COMMA)) {
            Example cell = column.first(Trait.NEEDS_COMMA);
            boolean contrary = fileHasPoints
                    || (column.has(Trait.TRAILING_ZERO) && !column.digits(COMMA).hasOneScale());
            boolean usual = separator == ';' || fileHasSureCommas;
            if (contrary && !usual) {
                return keepAsText(cell, " may be a list.", "If its comma is decimal, set the option decimal=comma.");
            }
            if (contrary || !usual) {
                return Choice.warn(
                        reading,
                        cell,
                        "The cell " + quote(cell.text()) + " is read with a decimal comma, but may be a list.",
                        "To confirm that, set the option decimal=comma. " + makeText);
            }
        }
        boolean groups = column.has(Trait.GROUPED) && !(comma && column.has(Trait.COMMA_FRACTION));
        if (groups && !column.has(Trait.SURELY_GROUPED) && !fileHasSureGroups) {
            Example cell = column.first(Trait.GROUPED);
            return Choice.warn(
                    reading,
                    cell,
                    "The cell " + quote(cell.text()) + " is read as one number, but may be a list.",
                    "To confirm that, set the option decimal=" + (comma ? "comma. " : "point. ") + makeText);
        }
        return Choice.of(reading);
    }

    private static Choice wouldRound(Example cell) {
        return keepAsText(cell, " has too many digits to hold exactly.", "To round it, " + MAKE_DOUBLE);
    }

    private Choice settleMark(ColumnProfile column, ColumnType type) {
        Reading point = Reading.of(type, POINT);
        Reading comma = Reading.of(type, COMMA);
        if (givenMark != null) {
            return Choice.of(Reading.of(type, givenMark));
        }
        if (column.has(Trait.NEEDS_POINT) || column.has(Trait.NEEDS_COMMA)) {
            return Choice.of(isFirst(column, Trait.NEEDS_POINT, Trait.NEEDS_COMMA) ? point : comma);
        }
        boolean ambiguous = column.has(Trait.AMBIGUOUS_POINT) || column.has(Trait.AMBIGUOUS_COMMA);
        if (!ambiguous || (fileHasPoints && !fileHasCommas)) {
            return Choice.of(point);
        }
        // Between commas, a cell such as "1,2" may be a list, and is too little to make 1.234 a thousand.
        if (fileHasCommas && !fileHasPoints && (separator != ',' || !column.has(Trait.AMBIGUOUS_POINT))) {
            return Choice.of(comma);
        }
        if (column.has(Trait.AMBIGUOUS_COMMA)) {
            Example cell = column.first(Trait.AMBIGUOUS_COMMA);
            String problem = "The comma in " + quote(cell.text()) + " may separate thousands or begin a fraction.";
            return Choice.refuse(point, cell, problem, "Set the option decimal=point for the first, or decimal=comma.");
        }
        if (separator != ';' && !fileHasCommas) {
            return Choice.of(point);
        }
        Example cell = column.first(Trait.AMBIGUOUS_POINT);
        String problem = "The point in " + quote(cell.text()) + " is read as decimal, but may separate thousands.";
        return Choice.warn(point, cell, problem, SET_DECIMAL);
    }

    private Choice chooseTemporal(ColumnProfile column) {
        if (givenFormat == null && column.has(Trait.SHORT_YEAR)) {
            return keepAsText(column.first(Trait.SHORT_YEAR), " does not give its century.", SET_ORDER);
        }
        if (column.has(Trait.NANOSECONDS) && column.has(Trait.BEYOND_NANOSECONDS)) {
            return keepAsText(
                    column.first(Trait.BEYOND_NANOSECONDS),
                    " is not within the years 1678 to 2261, which nanoseconds need.",
                    "Write the times to the microsecond.");
        }
        ColumnType timestamp = column.has(Trait.NANOSECONDS) ? ColumnType.TIMESTAMP_NANOS : ColumnType.TIMESTAMP;
        Choice settled = settleOrder(column, column.has(Trait.TIME) ? timestamp : ColumnType.DATE);
        boolean dayFirst = settled.reading().order() == DateOrder.DAY_FIRST;
        Trait contrary = dayFirst ? Trait.NEEDS_MONTH_FIRST : Trait.NEEDS_DAY_FIRST;
        if (column.has(contrary)) {
            return keepAsText(
                    column.first(contrary),
                    " is no date with the " + (dayFirst ? "day" : "month") + " first.",
                    "Write all its dates one way, or see the option date-format.");
        }
        return settled;
    }

    private Choice settleOrder(ColumnProfile column, ColumnType type) {
        boolean dayFirst = true;
        if (givenFormat != null) {
            dayFirst = givenFormat.order() == DateOrder.DAY_FIRST;
        } else if (column.has(Trait.NEEDS_DAY_FIRST) || column.has(Trait.NEEDS_MONTH_FIRST)) {
            dayFirst = isFirst(column, Trait.NEEDS_DAY_FIRST, Trait.NEEDS_MONTH_FIRST);
        } else if (column.has(Trait.AMBIGUOUS_ORDER)) {
            if (fileHasDayFirst == fileHasMonthFirst) {
                Example cell = column.first(Trait.AMBIGUOUS_ORDER);
                String problem = "The date " + quote(cell.text()) + " may have the day or the month first.";
                return Choice.refuse(Reading.of(type), cell, problem, SET_ORDER);
            }
            dayFirst = fileHasDayFirst;
        }
        Reading reading = Reading.of(type, dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
        if (column.has(Trait.OFFSET) && column.has(Trait.NO_OFFSET)) {
            Example cell = column.first(Trait.NO_OFFSET);
            String problem = "The time " + quote(cell.text()) + " has no offset, unlike others, and is read as UTC.";
            return Choice.warn(reading, cell, problem, "Give every time an offset.");
        }
        return Choice.of(reading);
    }

    /** Of two traits that contradict each other, the earlier one counts, and the later is the odd one. */
    private static boolean isFirst(ColumnProfile column, Trait trait, Trait rival) {
        return column.has(trait)
                && (!column.has(rival)
                        || column.first(trait).line() <= column.first(rival).line());
    }
}
