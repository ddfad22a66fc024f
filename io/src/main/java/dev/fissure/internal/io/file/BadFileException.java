package dev.fissure.internal.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read, with a message for its owner: the place, the cause and, if there is one, the cure. */
public class BadFileException extends IOException {
    private static final long serialVersionUID = 1;

    public BadFileException(String place, String problem) {
        this(place, problem, null);
    }

    public BadFileException(String place, String problem, @Nullable Throwable cause) {
        super("Cannot read " + place + ": " + problem, cause);
    }

    private BadFileException(String message, BadFileException original) {
        super(message, original);
    }

    /** Returns the same refusal with another cure, if it has one that does not apply. */
    public BadFileException withCure(Pattern inapplicable, String cure) {
        Matcher found = inapplicable.matcher(String.valueOf(getMessage()));
        return found.find() ? new BadFileException(found.replaceFirst(cure), this) : this;
    }

    /** Gives a failure from the JDK the same form, and leaves ours and interruptions as they are. */
    public static IOException of(String place, IOException failure) {
        if (failure instanceof ClosedByInterruptException) {
            return interrupted(place);
        }
        return failure instanceof BadFileException || failure instanceof InterruptedIOException
                ? failure
                : new BadFileException(place, reason(failure), failure);
    }

    public static void checkInterrupt(String place) throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted(place);
        }
    }

    public static InterruptedIOException interrupted(String place) {
        return new InterruptedIOException("The work on " + place + " was interrupted.");
    }

    static String reason(IOException failure) {
        String reason = switch (failure) {
            case NoSuchFileException unused -> "There is no such file or folder";
            case AccessDeniedException unused -> "Permission is denied";
            case EOFException unused -> "It ends too soon, so it was cut short";
            case FileSystemException other -> other.getReason();
            default -> failure.getMessage();
        };
        return Objects.requireNonNullElse(reason, failure.getClass().getSimpleName()) + ".";
    }
}
