package dev.fissure.internal.cli.failure;

/** A failure, with the place in the user's input where it happened as this exception's message. */
public final class PlacedFailure extends RuntimeException {
    public PlacedFailure(String place, Exception cause) {
        super(place, cause);
    }
}
