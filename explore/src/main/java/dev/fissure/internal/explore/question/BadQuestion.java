package dev.fissure.internal.explore.question;

/** A request that makes no sense. Its message is shown in the page. */
public final class BadQuestion extends RuntimeException {
    public BadQuestion(String message) {
        super(message);
    }
}
