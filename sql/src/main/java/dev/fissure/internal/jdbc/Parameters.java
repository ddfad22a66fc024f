package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.value.SqlTypes;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The parameters of a prepared statement. Each has the type of the value that it was last given. */
public final class Parameters implements ParameterMetaData, Unwrappable {

    private final @Nullable Object[] values;

    Parameters(@Nullable Object[] values) {
        this.values = values;
    }

    private JdbcType type(int number) throws SQLException {
        return JdbcType.of(SqlTypes.ofValue(values[Errors.position(number, values.length, "parameter")]));
    }

    @Override
    public int getParameterCount() {
        return values.length;
    }

    @Override
    public int isNullable(int number) {
        return parameterNullable;
    }

    @Override
    public boolean isSigned(int number) throws SQLException {
        return type(number).isNumber();
    }

    @Override
    public int getPrecision(int number) throws SQLException {
        return type(number).precision();
    }

    @Override
    public int getScale(int number) throws SQLException {
        return type(number).scale();
    }

    @Override
    public int getParameterType(int number) throws SQLException {
        return type(number).code();
    }

    @Override
    public String getParameterTypeName(int number) throws SQLException {
        return type(number).name();
    }

    @Override
    public String getParameterClassName(int number) throws SQLException {
        return type(number).javaClass().getName();
    }

    @Override
    public int getParameterMode(int number) {
        return parameterModeIn;
    }
}
