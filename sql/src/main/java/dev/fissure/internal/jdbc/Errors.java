package dev.fissure.internal.jdbc;

import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The errors of using JDBC wrongly. */
final class Errors {
    private Errors() {}

    static SQLFeatureNotSupportedException unsupported(String what) {
        return new SQLFeatureNotSupportedException("Fissure does not support " + what + ".", "0A000");
    }

    static SQLException readOnly() {
        return unsupported("changing rows through a result; use INSERT, UPDATE or DELETE");
    }

    static SQLException forwardOnly() {
        return unsupported("scrolling: a result is read once, with next()");
    }

    static SQLException misuse(String message) {
        return new SQLException(message, "HY010");
    }

    /** Returns the position from 0 of a column or a parameter that is numbered from 1. */
    static int position(int number, int count, String what) throws SQLException {
        if (number < 1 || number > count) {
            throw new SQLException(
                    "There is no " + what + " " + number + ". They are numbered from 1, and there are " + count + ".",
                    "07009");
        }
        return number - 1;
    }

    static void requireNoKeys(int generatedKeys) throws SQLException {
        if (generatedKeys != Statement.NO_GENERATED_KEYS) {
            throw unsupported("generated keys");
        }
    }

    static void requireNotNegative(long value, String what) throws SQLException {
        if (value < 0) {
            throw new SQLException("The " + what + " cannot be negative, as " + value + " is.", "HY024");
        }
    }

    /** Returns a chain of warnings, or null for no messages. */
    static @Nullable SQLWarning warnings(List<String> messages) {
        SQLWarning first = null;
        for (String message : messages.reversed()) {
            SQLWarning warning = new SQLWarning(message, "01000");
            if (first != null) {
                warning.setNextWarning(first);
            }
            first = warning;
        }
        return first;
    }
}
