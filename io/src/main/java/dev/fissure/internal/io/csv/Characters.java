package dev.fissure.internal.io.csv;

import java.io.IOException;

/** Text that is read piece by piece. */
@FunctionalInterface
interface Characters {
    /** Reads at least one character into room for two or more, and returns their number, or -1 at the end. */
    int read(char[] target, int from, int to) throws IOException;
}
