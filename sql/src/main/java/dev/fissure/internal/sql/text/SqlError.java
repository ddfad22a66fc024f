package dev.fissure.internal.sql.text;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A failed statement. It is unchecked so that it can pass through Calcite; JDBC turns it into an SQLException. */
public final class SqlError extends RuntimeException {
    /** The kinds of failure, each with the SQLSTATE that PostgreSQL gives it. */
    public enum Kind {
        SYNTAX("42601"),
        INVALID("42000"),
        UNKNOWN_TABLE("42P01"),
        UNKNOWN_COLUMN("42703"),
        DUPLICATE_TABLE("42P07"),
        BAD_VALUE("22000"),
        OUT_OF_RANGE("22003"),
        DIVISION_BY_ZERO("22012"),
        NULL_NOT_ALLOWED("23502"),
        DUPLICATE_KEY("23505"),
        IN_TRANSACTION("25001"),
        READ_ONLY_TRANSACTION("25006"),
        CONFLICT("40001"),
        UNSUPPORTED("0A000"),
        TOO_COMPLEX("54001"),
        OUT_OF_MEMORY("53200"),
        CANCELLED("57014"),
        TIMED_OUT("57014"),
        FILE("58030"),
        INTERNAL("XX000");

        private final String state;

        Kind(String state) {
            this.state = state;
        }

        public String state() {
            return state;
        }
    }

    private final Kind kind;
    private final int offset;

    public SqlError(Kind kind, String message) {
        this(kind, message, -1, null);
    }

    public SqlError(Kind kind, String message, @Nullable Throwable cause) {
        this(kind, message, -1, cause);
    }

    private SqlError(Kind kind, String message, int offset, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.offset = offset;
    }

    public static SqlError unsupported(String what) {
        return new SqlError(Kind.UNSUPPORTED, what + " is not supported.");
    }

    public static SqlError conflict(String cause) {
        return new SqlError(Kind.CONFLICT, cause + " Nothing was committed. Try again from the start.");
    }

    public Kind kind() {
        return kind;
    }

    /** Returns this error placed at a character of the statement, unless it has a place already. */
    public SqlError at(int place) {
        return offset >= 0 ? this : new SqlError(kind, String.valueOf(getMessage()), place, getCause());
    }

    /** Returns the message and, if the error has a place, that line of the statement with a caret under it. */
    public String describe(String sql) {
        return offset < 0 ? String.valueOf(getMessage()) : getMessage() + "\n" + Excerpt.around(sql, offset);
    }

    /** Ends the planning of a statement that nobody waits for any more. */
    public static void checkNotCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
