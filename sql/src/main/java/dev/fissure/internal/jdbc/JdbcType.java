package dev.fissure.internal.jdbc;

import dev.fissure.internal.engine.vector.ValueType;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;

/**
 * How JDBC describes one of our types.
 *
 * @param code a constant of {@link Types}
 * @param width the most characters that a value prints as
 */
record JdbcType(String name, int code, Class<?> javaClass, int precision, int scale, int width) {
    static JdbcType of(ValueType type) {
        String name = type.toString().replaceFirst("\\(.*", "");
        int digits = type.precision();
        int any = Integer.MAX_VALUE;
        return switch (type.kind()) {
            case BOOLEAN -> new JdbcType(name, Types.BOOLEAN, Boolean.class, 1, 0, 5);
            case INTEGER -> new JdbcType(name, Types.INTEGER, Integer.class, 10, 0, 11);
            case BIGINT -> new JdbcType(name, Types.BIGINT, Long.class, 19, 0, 20);
            case REAL -> new JdbcType(name, Types.REAL, Float.class, 9, 0, 19);
            case DOUBLE -> new JdbcType(name, Types.DOUBLE, Double.class, 17, 0, 24);
            case DECIMAL -> new JdbcType(name, Types.DECIMAL, BigDecimal.class, digits, type.scale(), digits + 3);
            case DATE -> new JdbcType(name, Types.DATE, Date.class, 10, 0, 10);
            case TIME -> new JdbcType(name, Types.TIME, Time.class, 12, 3, 12);
            case TIMESTAMP -> new JdbcType(name, Types.TIMESTAMP, Timestamp.class, 20 + digits, digits, 20 + digits);
            // Tools size their columns by the width, so text claims a modest one.
            case TEXT -> new JdbcType(name, Types.VARCHAR, String.class, any, 0, 40);
            case BINARY -> new JdbcType(name, Types.VARBINARY, byte[].class, any, 0, 40);
            case NULL -> new JdbcType(name, Types.NULL, Object.class, 0, 0, 4);
            default -> new JdbcType(name, Types.OTHER, Object.class, 0, 0, 40);
        };
    }

    boolean isNumber() {
        return Number.class.isAssignableFrom(javaClass);
    }
}
