package dev.fissure.internal.engine.vector;

/** Distinct texts by number, as a text column stores them. A code never changes its text. Thread-safe. */
public interface TextCodes {
    int size();

    /** Returns how many of the first codes are in the order of their texts. */
    int sortedSize();

    String text(int code);

    /** Returns a view of a text, which must not be changed. */
    byte[] utf8(int code);

    /** Returns the code of a text, or a negative number if it has none. */
    int find(byte[] utf8);

    int compare(int first, int second);
}
