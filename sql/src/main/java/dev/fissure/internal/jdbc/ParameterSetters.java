package dev.fissure.internal.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The typed setters, which all come down to {@code setObject}. */
public interface ParameterSetters extends PreparedStatement {
    @Override
    default void setNull(int number, int sqlType) throws SQLException {
        setObject(number, null);
    }

    @Override
    default void setBoolean(int number, boolean value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setByte(int number, byte value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setShort(int number, short value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setInt(int number, int value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setLong(int number, long value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setFloat(int number, float value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setDouble(int number, double value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setBigDecimal(int number, @Nullable BigDecimal value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setString(int number, @Nullable String value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setBytes(int number, byte[] value) throws SQLException {
        throw Errors.unsupported("setBytes");
    }

    @Override
    default void setDate(int number, @Nullable Date value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setTime(int number, @Nullable Time value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setTimestamp(int number, @Nullable Timestamp value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setAsciiStream(int number, InputStream value, int length) throws SQLException {
        throw Errors.unsupported("setAsciiStream");
    }

    @Deprecated
    @Override
    default void setUnicodeStream(int number, InputStream value, int length) throws SQLException {
        throw Errors.unsupported("setUnicodeStream");
    }

    @Override
    default void setBinaryStream(int number, InputStream value, int length) throws SQLException {
        throw Errors.unsupported("setBinaryStream");
    }

    @Override
    default void setObject(int number, @Nullable Object value, int targetSqlType) throws SQLException {
        setObject(number, JavaValues.toType(value, targetSqlType));
    }

    @Override
    default void setCharacterStream(int number, Reader reader, int length) throws SQLException {
        throw Errors.unsupported("setCharacterStream");
    }

    @Override
    default void setRef(int number, Ref value) throws SQLException {
        throw Errors.unsupported("setRef");
    }

    @Override
    default void setBlob(int number, Blob value) throws SQLException {
        throw Errors.unsupported("setBlob");
    }

    @Override
    default void setClob(int number, Clob value) throws SQLException {
        throw Errors.unsupported("setClob");
    }

    @Override
    default void setArray(int number, Array value) throws SQLException {
        throw Errors.unsupported("setArray");
    }

    @Override
    default void setDate(int number, @Nullable Date value, @Nullable Calendar calendar) throws SQLException {
        setObject(number, Zones.fromDate(value, calendar));
    }

    @Override
    default void setTime(int number, @Nullable Time value, @Nullable Calendar calendar) throws SQLException {
        setObject(number, Zones.fromTime(value, calendar));
    }

    @Override
    default void setTimestamp(int number, @Nullable Timestamp value, @Nullable Calendar calendar) throws SQLException {
        setObject(number, Zones.fromTimestamp(value, calendar));
    }

    @Override
    default void setNull(int number, int sqlType, String typeName) throws SQLException {
        setObject(number, null);
    }

    @Override
    default void setURL(int number, URL value) throws SQLException {
        throw Errors.unsupported("setURL");
    }

    @Override
    default void setRowId(int number, RowId value) throws SQLException {
        throw Errors.unsupported("setRowId");
    }

    @Override
    default void setNString(int number, @Nullable String value) throws SQLException {
        setObject(number, value);
    }

    @Override
    default void setNCharacterStream(int number, Reader value, long length) throws SQLException {
        throw Errors.unsupported("setNCharacterStream");
    }

    @Override
    default void setNClob(int number, NClob value) throws SQLException {
        throw Errors.unsupported("setNClob");
    }

    @Override
    default void setClob(int number, Reader reader, long length) throws SQLException {
        throw Errors.unsupported("setClob");
    }

    @Override
    default void setBlob(int number, InputStream inputStream, long length) throws SQLException {
        throw Errors.unsupported("setBlob");
    }

    @Override
    default void setNClob(int number, Reader reader, long length) throws SQLException {
        throw Errors.unsupported("setNClob");
    }

    @Override
    default void setSQLXML(int number, SQLXML xmlObject) throws SQLException {
        throw Errors.unsupported("setSQLXML");
    }

    @Override
    default void setObject(int number, @Nullable Object value, int targetSqlType, int scaleOrLength)
            throws SQLException {
        Object converted = JavaValues.toType(value, targetSqlType);
        if (converted instanceof BigDecimal decimal
                && (targetSqlType == Types.DECIMAL || targetSqlType == Types.NUMERIC)) {
            Errors.requireNotNegative(scaleOrLength, "scale");
            converted = decimal.setScale(scaleOrLength, RoundingMode.HALF_UP);
        }
        setObject(number, converted);
    }

    @Override
    default void setObject(int number, @Nullable Object value, SQLType targetSqlType) throws SQLException {
        setObject(number, value, code(targetSqlType));
    }

    @Override
    default void setObject(int number, @Nullable Object value, SQLType targetSqlType, int scaleOrLength)
            throws SQLException {
        setObject(number, value, code(targetSqlType), scaleOrLength);
    }

    private static int code(SQLType type) throws SQLException {
        if (type instanceof JDBCType standard) {
            return standard.getVendorTypeNumber();
        }
        throw Errors.unsupported("the type " + type + " of another driver");
    }

    @Override
    default void setAsciiStream(int number, InputStream value, long length) throws SQLException {
        throw Errors.unsupported("setAsciiStream");
    }

    @Override
    default void setBinaryStream(int number, InputStream value, long length) throws SQLException {
        throw Errors.unsupported("setBinaryStream");
    }

    @Override
    default void setCharacterStream(int number, Reader reader, long length) throws SQLException {
        throw Errors.unsupported("setCharacterStream");
    }

    @Override
    default void setAsciiStream(int number, InputStream value) throws SQLException {
        throw Errors.unsupported("setAsciiStream");
    }

    @Override
    default void setBinaryStream(int number, InputStream value) throws SQLException {
        throw Errors.unsupported("setBinaryStream");
    }

    @Override
    default void setCharacterStream(int number, Reader reader) throws SQLException {
        throw Errors.unsupported("setCharacterStream");
    }

    @Override
    default void setNCharacterStream(int number, Reader value) throws SQLException {
        throw Errors.unsupported("setNCharacterStream");
    }

    @Override
    default void setClob(int number, Reader reader) throws SQLException {
        throw Errors.unsupported("setClob");
    }

    @Override
    default void setBlob(int number, InputStream inputStream) throws SQLException {
        throw Errors.unsupported("setBlob");
    }

    @Override
    default void setNClob(int number, Reader reader) throws SQLException {
        throw Errors.unsupported("setNClob");
    }
}
