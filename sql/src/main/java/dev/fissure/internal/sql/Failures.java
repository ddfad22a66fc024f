package dev.fissure.internal.sql;

import dev.fissure.internal.io.file.FileTooLargeError;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlError.Kind;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.time.DateTimeException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.calcite.runtime.CalciteException;
import org.jspecify.annotations.Nullable;

/** Turns whatever a statement throws, in our codeor in Calcite's, into one clear SQLException. */
public final class Failures {
    private static final int MOST_CAUSES = 1_000;

    private static final String OWN_CODE = "dev.fissure.";
    private static final String PACKED_LIBRARIES = OWN_CODE + "internal.shaded.";

    private Failures() {}

    /** Runs a part of the statement {@code sql}. */
    @SuppressWarnings("AssertionFailureIgnored") // Calcite reports some bad statements with an AssertionError.
    public static <T extends @Nullable Object> T translate(String sql, Supplier<T> work) throws SQLException {
        try {
            return work.get();
        } catch (RuntimeException | AssertionError | VirtualMachineError | LinkageError e) {
            throw toSqlException(e, sql);
        }
    }

    public static SQLException toSqlException(Throwable failure, String sql) {
        SqlError error = classify(failure);
        String message = error.describe(sql);
        String state = error.kind().state();
        Throwable cause = error.getCause();
        return switch (error.kind()) {
            case SYNTAX, INVALID, UNKNOWN_TABLE, UNKNOWN_COLUMN, DUPLICATE_TABLE ->
                new SQLSyntaxErrorException(message, state, cause);
            case BAD_VALUE, OUT_OF_RANGE, DIVISION_BY_ZERO -> new SQLDataException(message, state, cause);
            case CONFLICT -> new SQLTransactionRollbackException(message, state, cause);
            case IN_TRANSACTION, READ_ONLY_TRANSACTION -> new SQLNonTransientException(message, state, cause);
            case NULL_NOT_ALLOWED, DUPLICATE_KEY -> new SQLIntegrityConstraintViolationException(message, state, cause);
            case UNSUPPORTED -> new SQLFeatureNotSupportedException(message, state, cause);
            case TIMED_OUT -> new SQLTimeoutException(message, state, cause);
            case TOO_COMPLEX, OUT_OF_MEMORY, CANCELLED, FILE, INTERNAL -> new SQLException(message, state, cause);
        };
    }

    private static SqlError classify(Throwable failure) {
        Throwable innermost = failure;
        for (int depth = 0; depth < MOST_CAUSES; depth++) {
            SqlError known = recognize(innermost);
            if (known != null) {
                return known;
            }
            Throwable cause = innermost.getCause();
            if (cause == null) {
                break;
            }
            innermost = cause;
        }
        // The messages of Java and of libraries speak of classes, so they stay in the cause.
        String library = innermost.getClass().getName();
        if (innermost instanceof IllegalArgumentException && isOwn(innermost)) {
            String message = firstLine(innermost);
            return new SqlError(
                    Kind.BAD_VALUE, message.endsWith(".") || message.endsWith("?") ? message : message + ".", failure);
        } else if (innermost instanceof DateTimeException) {
            return new SqlError(Kind.BAD_VALUE, "A date or a time is out of range.", failure);
        } else if (library.contains(".jsonpath.") || library.contains(".jackson.")) {
            return new SqlError(
                    Kind.BAD_VALUE,
                    "A JSON text or path is not valid, or the path leads to no fitting value.",
                    failure);
        } else if (innermost instanceof IllegalArgumentException || innermost instanceof CalciteException) {
            return new SqlError(Kind.BAD_VALUE, "A function was given a value that it cannot take.", failure);
        }
        return new SqlError(
                Kind.INTERNAL,
                "This statement cannot be run in this form. Try it with explicit casts, or in smaller steps.",
                failure);
    }

    private static boolean isOwn(Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        return failure.getMessage() != null
                && trace.length > 0
                && trace[0].getClassName().startsWith(OWN_CODE)
                && !trace[0].getClassName().startsWith(PACKED_LIBRARIES);
    }

    private static @Nullable SqlError recognize(Throwable failure) {
        return switch (failure) {
            case SqlError error -> error;
            case Exception cancel
            when cancel instanceof CancellationException
                    || cancel instanceof InterruptedIOException
                    || cancel instanceof ClosedByInterruptException ->
                new SqlError(Kind.CANCELLED, "The statement was cancelled.");
            case IOException file -> new SqlError(Kind.FILE, String.valueOf(failure.getMessage()), failure);
            case OutOfMemoryError full ->
                new SqlError(
                        Kind.OUT_OF_MEMORY,
                        "Out of memory" + FileTooLargeError.during(full) + ". Nothing was changed. Raise Java's -Xmx.",
                        failure);
            case StackOverflowError deep -> new SqlError(Kind.TOO_COMPLEX, "The statement is too deep.", failure);
            case ArithmeticException overflow -> {
                String message = firstLine(failure).toLowerCase(Locale.ROOT);
                yield message.contains("zero") || message.contains("division undefined")
                        ? new SqlError(Kind.DIVISION_BY_ZERO, "Division by zero.")
                        : new SqlError(
                                Kind.OUT_OF_RANGE,
                                "A result is out of range for its type. Cast an operand to a wider one.",
                                failure);
            }
            default -> null;
        };
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).strip().lines().findFirst().orElse("");
    }
}
