package dev.fissure.internal.lab.run;

/** A strategy answered a query wrongly. The message has what is needed to repeat the run. */
public final class WrongAnswerException extends RuntimeException {
    WrongAnswerException(String message) {
        super(message);
    }
}
