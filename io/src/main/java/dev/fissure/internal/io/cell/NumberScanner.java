package dev.fissure.internal.io.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.util.Set;

/**
 * Takes a cell apart as a number, under both decimal marks at once: the digits of {@code 1,234} are the same either
 * way, and only the scale differs. It holds the last number scanned and allocates nothing for an ordinary one.
 */
final class NumberScanner {
    static final int INVALID = -1;

    private static final int MAX_LENGTH = 400;
    private static final int SAFE_EXPONENT = 200;
    private static final int LONG_DIGITS = 19;
    private static final long EXACT_IN_DOUBLE = 1L << 53;
    private static final char MINUS_SIGN = '\u2212';
    private static final Set<String> NANS = Set.of("NaN", "nan", "NAN");
    private static final Set<String> INFINITIES =
            Set.of("inf", "Inf", "INF", "infinity", "Infinity", "INFINITY", "\u221E");
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    private char[] text = {};
    private int start;
    private int digitsEnd;
    private int end;
    private boolean negative;
    private boolean plus;
    private boolean finite;
    private double nonFiniteValue;
    private long digits;
    private int digitCount;
    private int marks;
    private int firstMark;
    private int lastMark;
    private int pointScale;
    private int commaScale;

    /** Returns whether the cell, which is not empty, is a number under at least one decimal mark. */
    boolean scan(char[] cell, int from, int to) {
        char first = cell[from];
        negative = first == '-' || first == MINUS_SIGN;
        plus = first == '+';
        text = cell;
        start = negative || plus ? from + 1 : from;
        end = to;
        if (start == to || to - from > MAX_LENGTH) {
            return false;
        }
        finite = cell[start] <= '9';
        return finite ? scanDigits() && scanMarks() && (digitsEnd == to || scanExponent()) : scanNonFinite();
    }

    private boolean scanDigits() {
        char[] cell = text;
        long value = 0;
        int position = start;
        marks = 0;
        for (; position < end; position++) {
            char next = cell[position];
            if (isDigit(next)) {
                value = value * 10 + (next - '0');
            } else if (isMark(next)) {
                firstMark = marks++ == 0 ? position : firstMark;
                lastMark = position;
            } else {
                break;
            }
        }
        digits = value;
        digitsEnd = position;
        digitCount = position - start - marks;
        return digitCount > 0;
    }

    private boolean scanMarks() {
        pointScale = marks == 0 ? 0 : scaleWith('.');
        commaScale = marks == 0 ? 0 : text[digitsEnd - 1] == ',' ? INVALID : scaleWith(',');
        return pointScale != INVALID || commaScale != INVALID;
    }

    private int scaleWith(char decimalMark) {
        if (text[lastMark] != decimalMark) {
            return isGrouped(digitsEnd, marks, decimalMark) ? 0 : INVALID;
        }
        return marks == 1 || isGrouped(lastMark, marks - 1, decimalMark) ? digitsEnd - lastMark - 1 : INVALID;
    }

    /** Returns whether the whole part is one to three digits, then groups of three after one kind of mark. */
    private boolean isGrouped(int wholeEnd, int groups, char decimalMark) {
        char mark = text[firstMark];
        int leading = firstMark - start;
        if (wholeEnd - firstMark != 4 * groups || leading < 1 || leading > 3) {
            return false;
        }
        for (int position = firstMark; position < wholeEnd; position += 4) {
            if (text[position] != mark) {
                return false;
            }
        }
        return mark != decimalMark && text[start] != '0' && digitsEnd == end;
    }

    private boolean scanExponent() {
        int position = digitsEnd + 1;
        if ((text[digitsEnd] | 0x20) != 'e' || position == end) {
            return false;
        }
        position += text[position] == '-' || text[position] == '+' ? 1 : 0;
        if (position == end || end - position > 3) {
            return false;
        }
        int exponent = 0;
        for (; position < end; position++) {
            if (!isDigit(text[position])) {
                return false;
            }
            exponent = exponent * 10 + (text[position] - '0');
        }
        if (exponent + digitCount < SAFE_EXPONENT) {
            return true;
        }
        double value = toDouble(anyMark());
        return Double.isFinite(value) && (value != 0 || precision() == 0);
    }

    private boolean scanNonFinite() {
        int letter = text[start] | 0x20;
        int length = end - start;
        boolean likely = (letter == 'n' || letter == 'i') && (length == 3 || length == 8);
        if (!likely && text[start] != '\u221E') {
            return false;
        }
        String word = new String(text, start, length);
        nonFiniteValue = NANS.contains(word) ? Double.NaN : Double.POSITIVE_INFINITY * (negative ? -1 : 1);
        pointScale = 0;
        commaScale = 0;
        marks = 0;
        return NANS.contains(word) || INFINITIES.contains(word);
    }

    /** Returns the number of digits after the decimal mark, or {@link #INVALID} if it is no number with that mark. */
    int scale(DecimalMark mark) {
        return mark == DecimalMark.POINT ? pointScale : commaScale;
    }

    DecimalMark anyMark() {
        return pointScale == INVALID ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    /** Returns whether it has an exponent, or is NaN or infinite. */
    boolean isFloating() {
        return !finite || digitsEnd != end;
    }

    boolean isFinite() {
        return finite;
    }

    /** Returns whether it is digits alone, short enough for any integer type's arithmetic and for a double. */
    boolean isSmallInteger() {
        return marks == 0 && !isFloating() && digitCount <= 15;
    }

    boolean hasFraction(DecimalMark mark) {
        return marks > 0 && text[lastMark] == mark.symbol();
    }

    int digitCount() {
        return digitCount;
    }

    /** Returns the number of digits from the first that is not zero. */
    int precision() {
        int count = digitCount;
        for (int position = start; position < digitsEnd && (text[position] == '0' || isMark(text[position])); ) {
            count -= text[position++] == '0' ? 1 : 0;
        }
        return count;
    }

    boolean hasLeadingZero() {
        return finite && text[start] == '0' && start + 1 < end && isDigit(text[start + 1]);
    }

    /** Returns the traits that tell a number with marks from a code or a list. */
    int evidence() {
        if (marks == 0) {
            return 0;
        }
        char first = text[firstMark];
        boolean signed = negative || plus || isFloating();
        boolean mixed = first != text[lastMark];
        boolean zeroLed = false;
        for (int position = firstMark; position + 2 < digitsEnd && first != '.'; position++) {
            zeroLed |= isMark(text[position]) && text[position + 1] == '0';
        }
        boolean listLike = (first == ',' || first == ' ') && (marks > 1 || first == ' ' || pointScale == 0);
        boolean sure = signed || mixed || zeroLed;
        boolean commaFraction = commaScale > 0 && hasFraction(DecimalMark.COMMA);
        return Trait.MEASURED.when(marks == 1 && (first == '.' || first == ',') && (signed || digitsEnd - lastMark > 3))
                | Trait.GROUPED.when(listLike)
                | Trait.SURELY_GROUPED.when(
                        listLike ? sure || (first == ',' && firstMark - start < 3) : first != '.' && first != ',')
                | Trait.SURELY_COMMA.when(commaFraction
                        && pointScale == INVALID
                        && (sure || (text[start] == '0' && commaScale > 1) || commaScale > 3))
                | Trait.TRAILING_ZERO.when(commaFraction && commaScale > 1 && text[digitsEnd - 1] == '0');
    }

    /** Returns whether it has the shape of a telephone number or an IPv4 address. */
    boolean looksLikeCode() {
        if (marks == 0) {
            return plus && !isFloating() && digitCount >= 10;
        }
        if (marks != 3 || text[lastMark] != '.' || pointScale != INVALID) {
            return false;
        }
        for (long rest = digits; rest > 0; rest /= 1000) {
            if (rest % 1000 > 255) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether {@link #unscaled} holds all the digits. */
    boolean fitsLong() {
        if (digitCount < LONG_DIGITS) {
            return true;
        }
        // Nineteen digits cannot wrap past 2^64, so the sign bit tells.
        return precision() <= LONG_DIGITS && (digits >= 0 || (negative && digits == Long.MIN_VALUE));
    }

    long unscaled() {
        return negative ? -digits : digits;
    }

    double toDouble(DecimalMark mark) {
        if (!finite) {
            return nonFiniteValue;
        }
        double magnitude;
        if (digitsEnd == end && digitCount < LONG_DIGITS && digits <= EXACT_IN_DOUBLE) {
            // Both operands are exact, so the quotient is correctly rounded.
            magnitude = digits / POWERS_OF_TEN[scale(mark)];
        } else if (marks == 0 || (marks == 1 && mark == DecimalMark.POINT && hasFraction(mark))) {
            magnitude = JavaDoubleParser.parseDouble(text, start, end - start);
        } else {
            magnitude = JavaDoubleParser.parseDouble(plainMagnitude(mark));
        }
        return negative ? -magnitude : magnitude;
    }

    /** Rounds once, which narrowing the nearest double would not. */
    float toFloat(DecimalMark mark) {
        return finite ? Float.parseFloat(plainMagnitude(mark)) * (negative ? -1 : 1) : (float) nonFiniteValue;
    }

    /** Returns the exact value of a finite number. */
    BigDecimal toDecimal(DecimalMark mark) {
        if (!isFloating() && fitsLong()) {
            return BigDecimal.valueOf(unscaled(), scale(mark));
        }
        BigDecimal magnitude = new BigDecimal(plainMagnitude(mark));
        return negative ? magnitude.negate() : magnitude;
    }

    private String plainMagnitude(DecimalMark mark) {
        StringBuilder plain = new StringBuilder(end - start);
        for (int position = start; position < end; position++) {
            if (text[position] == mark.symbol()) {
                plain.append('.');
            } else if (!isMark(text[position])) {
                plain.append(text[position]);
            }
        }
        return plain.toString();
    }

    static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    private static boolean isMark(char character) {
        return switch (character) {
            case '.', ',', ' ', '\'', '\u00A0', '\u2009', '\u202F', '\u2019' -> true;
            default -> false;
        };
    }
}
