package dev.fissure.internal.io.cell;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cell and all that it could mean, whatever its column. It is reused for cell after cell, by one thread. */
public final class Cell {
    /** How database dumps write NULL. Without quotes it is NULL in every column. */
    public static final String NULL_MARK = "\\N";

    private static final String[] MISSING_MARKS = {"NA", "N/A", "NULL", "\\N", "#N/A", "NAT", "NONE"};

    /** {@code MISSING} is a word such as NA, which is text in a text column. {@code EMPTY} is NULL in all. */
    public enum Kind {
        EMPTY,
        MISSING,
        BOOLEAN,
        NUMBER,
        TEMPORAL,
        TEXT
    }

    final NumberScanner number = new NumberScanner();
    final TemporalScanner temporal;

    private final boolean hasPattern;
    private final char[][] emptyMarks;
    private char[] buffer = {};
    private int from;
    private int to;
    private boolean quoted;
    private Kind kind = Kind.EMPTY;
    private boolean isNumber;

    /** The marks are cells that count as empty. */
    public Cell(@Nullable DateFormat dateFormat, List<String> emptyMarks) {
        this.temporal = new TemporalScanner(dateFormat);
        this.hasPattern = dateFormat != null && dateFormat.hasPattern();
        this.emptyMarks = emptyMarks.stream().map(String::toCharArray).toArray(char[][]::new);
    }

    public Kind scan(String text) {
        return scan(text.toCharArray(), 0, text.length(), false);
    }

    /** Looks at part of a buffer, and keeps a view of it. Only quotes preserve the padding of text. */
    public Kind scan(char[] text, int start, int end, boolean inQuotes) {
        int first = Letters.trimStart(text, start, end);
        int last = Letters.trimEnd(text, first, end);
        buffer = text;
        from = inQuotes ? start : first;
        to = inQuotes ? end : last;
        quoted = inQuotes;
        isNumber = false;
        kind = classify(first, last);
        return kind;
    }

    private Kind classify(int first, int last) {
        if (first == last) {
            // Between quotes, nothing is still a text.
            return quoted ? Kind.MISSING : Kind.EMPTY;
        }
        for (char[] mark : emptyMarks) {
            if (Arrays.equals(mark, 0, mark.length, buffer, first, last)) {
                return Kind.EMPTY;
            }
        }
        isNumber = number.scan(buffer, first, last);
        // Only a pattern, such as yyyyMMdd, can make a number a date as well.
        if ((!isNumber || hasPattern) && temporal.scan(buffer, first, last)) {
            return Kind.TEMPORAL;
        }
        return isNumber ? Kind.NUMBER : classifyWord(first, last);
    }

    private Kind classifyWord(int first, int last) {
        int initial = buffer[first] | 0x20;
        if (initial == 't' || initial == 'f') {
            boolean truth = Letters.spell(buffer, first, last, "TRUE") || Letters.spell(buffer, first, last, "FALSE");
            return truth ? Kind.BOOLEAN : Kind.TEXT;
        }
        if (initial == 'n' || buffer[first] == '\\' || buffer[first] == '#') {
            for (String mark : MISSING_MARKS) {
                if (Letters.spell(buffer, first, last, mark)) {
                    return Kind.MISSING;
                }
            }
        }
        return Kind.TEXT;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns whether it is a number, which a cell that is {@code TEMPORAL} may also be. */
    boolean isNumber() {
        return isNumber;
    }

    boolean isTrue() {
        return (buffer[Letters.trimStart(buffer, from, to)] | 0x20) == 't';
    }

    boolean isQuoted() {
        return quoted;
    }

    boolean isNullMark() {
        return !quoted && to - from == 2 && buffer[from] == '\\' && buffer[from + 1] == 'N';
    }

    /** Returns whether it holds something that no writer could leave without quotes. */
    boolean needsQuotes() {
        for (int position = from; position < to; position++) {
            if (",;|\t\"\r\n".indexOf(buffer[position]) >= 0) {
                return true;
            }
        }
        return false;
    }

    boolean is(char[] text) {
        return Arrays.equals(text, 0, text.length, buffer, from, to);
    }

    /** Returns whether it has quotes although it holds nothing for which a writer would add them. */
    boolean isQuotedNeedlessly() {
        for (int position = from; quoted && position < to; position++) {
            if (buffer[position] == ',' || buffer[position] == ' ') {
                return false;
            }
        }
        return quoted;
    }

    /** Returns whether it is nothing but dashes, dots or question marks, which often stand for a missing value. */
    boolean isDashes() {
        for (int position = from; position < to; position++) {
            char character = buffer[position];
            if (character != '-'
                    && character != '.'
                    && character != '?'
                    && character != '\u2013'
                    && character != '\u2014') {
                return false;
            }
        }
        return true;
    }

    /** Returns whether it is text such as $12.50, 7% or (3): a number to people, but not one that is read. */
    boolean isAmount() {
        if (kind != Kind.TEXT || (buffer[from] >= 'A' && buffer[from] <= 'z')) {
            return false;
        }
        boolean digits = false;
        boolean unit = buffer[to - 1] == '-';
        for (int position = from; position < to; position++) {
            char character = buffer[position];
            boolean encloses = (character == '(' && position == from) || character == ')';
            if (NumberScanner.isDigit(character)) {
                digits = true;
            } else if (character == '%' || Character.getType(character) == Character.CURRENCY_SYMBOL) {
                unit = true;
            } else if (!encloses && ".,-+ \u00A0".indexOf(character) < 0) {
                return false;
            }
        }
        return digits && (unit || (buffer[from] == '(' && buffer[to - 1] == ')'));
    }

    public boolean spells(String upperCase) {
        return Letters.spell(buffer, from, to, upperCase);
    }

    public String text() {
        return new String(buffer, from, to - from);
    }

    /** Copies the text if it is ASCII and fits, and returns its length. Otherwise it returns -1. */
    int copyAscii(byte[] target) {
        int length = to - from;
        if (length > target.length) {
            return -1;
        }
        int bits = 0;
        for (int offset = 0; offset < length; offset++) {
            char character = buffer[from + offset];
            bits |= character;
            target[offset] = (byte) character;
        }
        return bits < 0x80 ? length : -1;
    }
}
