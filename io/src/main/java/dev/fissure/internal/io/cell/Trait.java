package dev.fissure.internal.io.cell;

/** Something about a cell that bears on how its column is read. One cell that has it is enough. */
enum Trait {
    NOT_NUMBER,
    NOT_TEMPORAL,
    /** A number, date or boolean that no quotes mark as text. */
    BARE,

    /** A number that has not the shape of a telephone number or an address. */
    QUANTITY,
    LEADING_ZERO,
    /** A fraction without quotes that has a sign or three decimals or more, which no code has. */
    MEASURED,
    /** Like {@code 100,200} or {@code 1 200}, which may as well be two numbers. */
    GROUPED,
    /** Like {@code 1,000}, {@code -1 200} or {@code 1 200,5}, which cannot. */
    SURELY_GROUPED,
    /** Like {@code -1,5}, {@code 3,05} or {@code 1.200,5}, which is no list. */
    SURELY_COMMA,
    /** Like {@code 3,10}, whose last zero a number has only among others of the same scale. */
    TRAILING_ZERO,
    NEEDS_POINT,
    NEEDS_COMMA,
    /** Like {@code 1.234}. */
    AMBIGUOUS_POINT,
    /** Like {@code 1,234}. */
    AMBIGUOUS_COMMA,
    POINT_FRACTION,
    COMMA_FRACTION,
    FLOATING,
    BEYOND_LONG,
    /** A double would change its whole part. */
    ROUNDED_INTEGER,
    /** A double would print with other digits. It is looked for only while all scales are equal. */
    LOST_DIGITS,

    NEEDS_DAY_FIRST,
    NEEDS_MONTH_FIRST,
    AMBIGUOUS_ORDER,
    DOTTED,
    SHORT_YEAR,
    TIME,
    NANOSECONDS,
    BEYOND_NANOSECONDS,
    OFFSET,
    NO_OFFSET;

    @SuppressWarnings("EnumOrdinal") // A set of traits is an int that never leaves the process.
    int bit() {
        return 1 << ordinal();
    }

    int when(boolean holds) {
        return holds ? bit() : 0;
    }
}
