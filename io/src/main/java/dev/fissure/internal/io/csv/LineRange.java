package dev.fissure.internal.io.csv;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Lets through the lines of a text from one number to another, whatever quotes the others have. */
final class LineRange implements Characters {
    static final long TO_THE_END = Long.MAX_VALUE;

    private final Characters source;
    private final long first;
    private final long last;
    private long line = 1;
    private boolean afterReturn;

    LineRange(Characters source, long first, long last) {
        this.source = source;
        this.first = first;
        this.last = last;
    }

    /** Returns the number of the last line above a footer of so many lines that are not blank. */
    static long lastLineAbove(int footer, Characters source) throws IOException {
        Deque<Long> filled = new ArrayDeque<>();
        LineRange counter = new LineRange(source, 1, TO_THE_END);
        char[] buffer = new char[1 << 13];
        long noted = 0;
        for (int count = source.read(buffer, 0, buffer.length);
                count >= 0;
                count = source.read(buffer, 0, buffer.length)) {
            for (int at = 0; at < count; at++) {
                if (counter.lineOf(buffer[at]) > noted && buffer[at] > ' ') {
                    noted = counter.line;
                    filled.addLast(noted);
                    if (filled.size() > footer) {
                        filled.removeFirst();
                    }
                }
            }
        }
        return filled.isEmpty() ? TO_THE_END : filled.getFirst() - 1;
    }

    @Override
    public int read(char[] target, int from, int to) throws IOException {
        while (line <= last) {
            int count = source.read(target, from, to);
            if (count < 0 || (line >= first && !afterReturn && last == TO_THE_END)) {
                return count;
            }
            int kept = from;
            for (int at = from; at < from + count; at++) {
                long number = lineOf(target[at]);
                if (number >= first && number <= last) {
                    target[kept++] = target[at];
                }
            }
            if (kept > from) {
                return kept - from;
            }
        }
        return -1;
    }

    /** Takes the next character, and returns the number of its line. */
    private long lineOf(char next) {
        boolean secondHalf = afterReturn && next == '\n';
        afterReturn = next == '\r';
        return secondHalf ? line - 1 : next == '\r' || next == '\n' ? line++ : line;
    }
}
