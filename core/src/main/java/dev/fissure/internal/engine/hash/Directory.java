package dev.fissure.internal.engine.hash;

import dev.fissure.internal.engine.vector.Scratch;

/** Finds the numbers of {@link Tuples}. Each method takes an array of codes for each field. */
interface Directory {
    /** Writes each tuple's number, after adding the tuple if it is new. */
    void add(long[][] fields, int size, int[] numbers, Scratch scratch);

    /** Writes each tuple's number, or -1. It changes nothing, so many threads may call it. */
    void find(long[][] fields, int size, int[] numbers, Scratch scratch);

    /** Enters tuples that have their numbers already, from {@code first} on. */
    void enter(long[][] fields, int size, int first, Scratch scratch);
}
