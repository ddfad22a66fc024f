package dev.fissure.internal.sql.run;

import dev.fissure.internal.engine.flow.Profile;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.catalog.TableAccess;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.TimeText;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one statement passes to a shared plan: the values of its slots, and after them those of its constant
 * expressions. Literals and JDBC parameters are the same thing from here on.
 */
public final class Arguments {
    /** Where each run of a plan has its arguments. */
    public static final Run.Slot<Arguments> SLOT = new Run.Slot<>();

    private static final int DIGITS_THAT_FIT_A_LONG = 18;

    private final SqlText text;
    private final List<@Nullable Object> values;
    private @Nullable Profile profile;
    private @Nullable TableAccess tables;
    private boolean readOnly;
    private boolean onOneThread;
    private @Nullable Queue<String> warnings;
    private final long startMillis = System.currentTimeMillis();
    private volatile IntFunction<@Nullable Object> expressions = index -> null;

    /** Reads the statement's literals, and takes a value for each of its parameters. */
    public Arguments(SqlText text, @Nullable Object[] parameters) {
        this.text = text;
        values = new ArrayList<>(text.slots().size());
        int parameter = 0;
        for (Token slot : text.slots()) {
            try {
                values.add(
                        switch (slot.kind()) {
                            case PARAMETER -> parameters[parameter++];
                            case NUMBER -> number(slot.text());
                            case DATE -> TimeText.parseTimestamp(slot.text()).toLocalDate();
                            case TIMESTAMP -> TimeText.parseTimestamp(slot.text());
                            default -> slot.text();
                        });
            } catch (SqlError e) {
                throw e.at(slot.start());
            }
        }
    }

    /** Says who runs the statement: whether on a read-only connection, and where its warnings go. */
    public void setClient(boolean isReadOnly, Queue<String> notices) {
        readOnly = isReadOnly;
        warnings = notices;
    }

    public void setTables(TableAccess access) {
        tables = access;
    }

    /** Returns the tables as the statement's connection has them. */
    public TableAccess tables() {
        return Objects.requireNonNull(tables);
    }

    public boolean isReadOnly() {
        return readOnly;
    }

    public void setOnOneThread(boolean one) {
        onOneThread = one;
    }

    public boolean isOnOneThread() {
        return onOneThread;
    }

    public void warn(String message) {
        if (warnings != null) {
            warnings.add(message);
        }
    }

    public SqlText text() {
        return text;
    }

    /** Returns an argument exactly as it was given. */
    public @Nullable Object value(int index) {
        return isSlot(index) ? values.get(index) : expressions.apply(index - values.size());
    }

    /** Has the statement's operators measured from now on. */
    public void startProfile() {
        profile = new Profile();
    }

    public @Nullable Profile profile() {
        return profile;
    }

    private boolean isSlot(int index) {
        return index < values.size();
    }

    /** Returns the moment that all clocks of the statement show. */
    public LocalDateTime startTime() {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(startMillis), ZoneOffset.UTC);
    }

    /** Returns the type that a slot has within an expression. */
    public ValueType type(int slot) {
        Token token = text.slots().get(slot);
        return token.kind() == Token.Kind.NUMBER && hasExponent(token.text())
                ? ValueType.DOUBLE
                : SqlTypes.ofValue(values.get(slot));
    }

    /** Says how to get the value of each constant expression. None is computed before it is needed. */
    public void setExpressions(IntFunction<@Nullable Object> computation) {
        expressions = computation;
    }

    /** Places an error at an argument, if that is a slot. */
    SqlError place(SqlError error, int index) {
        return isSlot(index) ? error.at(text.slots().get(index).start()) : error;
    }

    private static Number number(String digits) {
        boolean whole = digits.indexOf('.') < 0 && !hasExponent(digits);
        if (whole && digits.length() <= DIGITS_THAT_FIT_A_LONG) {
            return narrowest(Long.parseLong(digits));
        }
        Number number = Casts.toNumber(digits, ValueType.DOUBLE);
        return whole
                        && number instanceof BigDecimal decimal
                        && decimal.unscaledValue().bitLength() < Long.SIZE
                ? narrowest(decimal.longValue())
                : number;
    }

    private static Number narrowest(long value) {
        return value == (int) value ? (Number) Integer.valueOf((int) value) : (Number) Long.valueOf(value);
    }

    private static boolean hasExponent(String digits) {
        return digits.indexOf('e') >= 0 || digits.indexOf('E') >= 0;
    }
}
