package dev.fissure.internal.index;

/** Thrown by an index that failed halfway through a merge, and so no longer knows its rows. Its owner replaces it. */
public final class TornIndexException extends IllegalStateException {
    TornIndexException() {
        super("An index ran out of memory while it merged updates, and so did the one that replaced it.");
    }
}
