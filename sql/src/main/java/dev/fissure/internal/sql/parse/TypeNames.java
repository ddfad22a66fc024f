package dev.fissure.internal.sql.parse;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.text.TokenReader;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.text.Suggestions;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.parser.SqlParserPos;

/** The names of types, with the aliases that DuckDB and PostgreSQL users write. */
public final class TypeNames {
    private static final Map<String, ValueType> TYPES = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
        define(ValueType.BOOLEAN, "BOOLEAN", "BOOL");
        define(ValueType.INTEGER, "INTEGER", "INT", "INT4", "SMALLINT", "INT2", "TINYINT");
        define(ValueType.BIGINT, "BIGINT", "INT8", "LONG");
        define(ValueType.REAL, "REAL", "FLOAT4");
        define(ValueType.DOUBLE, "DOUBLE", "FLOAT", "FLOAT8");
        define(ValueType.decimal(18, 3), "DECIMAL", "NUMERIC", "DEC");
        define(ValueType.decimal(ValueType.MAX_DIGITS, 0), "HUGEINT");
        define(ValueType.DATE, "DATE");
        define(ValueType.TIME, "TIME");
        define(ValueType.TIMESTAMP, "TIMESTAMP", "DATETIME");
        define(ValueType.TIMESTAMP_NANOS, "TIMESTAMP_NS");
        define(ValueType.TEXT, "VARCHAR", "TEXT", "STRING", "CHAR", "CHARACTER");
    }

    private TypeNames() {}

    private static void define(ValueType type, String... names) {
        for (String name : names) {
            TYPES.put(name, type);
        }
    }

    static boolean has(String name) {
        return TYPES.containsKey(name);
    }

    /** Reads a type. JDBC's escapes put SQL_ before its name. */
    public static ValueType read(TokenReader in) {
        Token name = in.name("a type");
        ValueType type = TYPES.get(name.text().replaceFirst("(?i)^SQL_", ""));
        if (name.is("TIMESTAMPTZ")
                || name.is("TIMETZ")
                || (in.peek().is("WITH") && in.peek(1).is("TIME"))) {
            String message = "Types with a time zone are not supported. A cast to TIMESTAMP takes an offset to UTC.";
            throw new SqlError(SqlError.Kind.UNSUPPORTED, message).at(name.start());
        }
        if (type == null) {
            String message =
                    "Unknown type \"" + name.text() + "\"." + Suggestions.didYouMean(name.text(), TYPES.keySet());
            throw new SqlError(SqlError.Kind.INVALID, message).at(name.start());
        }
        in.skip("PRECISION");
        in.skip("VARYING");
        int precision = -1;
        int scale = 0;
        if (in.accept("(")) {
            precision = in.integer();
            scale = in.accept(",") ? in.integer() : 0;
            in.expect(")");
        }
        in.skip("WITHOUT", "TIME", "ZONE");
        if (type.kind() == ValueType.Kind.TIMESTAMP) {
            return precision > type.precision() ? ValueType.TIMESTAMP_NANOS : type;
        }
        if (type.kind() != ValueType.Kind.DECIMAL || precision < 0) {
            return type;
        }
        ValueType decimal = ValueType.decimal(precision, scale);
        if (decimal.precision() < 1
                || decimal.precision() > ValueType.MAX_DIGITS
                || scale < 0
                || scale > decimal.precision()) {
            String message = "There is no type " + decimal + ". The precision must be from 1 to " + ValueType.MAX_DIGITS
                    + ", and the scale from 0 to the precision.";
            throw new SqlError(SqlError.Kind.INVALID, message).at(name.start());
        }
        return decimal;
    }

    /** Returns the type under the name that Calcite knows. */
    static SqlDataTypeSpec spec(ValueType type, SqlParserPos position) {
        int precision = type.precision() > 0 ? type.precision() : RelDataType.PRECISION_NOT_SPECIFIED;
        int scale = type.kind() == ValueType.Kind.DECIMAL ? type.scale() : RelDataType.SCALE_NOT_SPECIFIED;
        return new SqlDataTypeSpec(
                new SqlBasicTypeNameSpec(SqlTypes.nameOf(type), precision, scale, position), position);
    }
}
