package dev.fissure.internal.sql.function;

import static org.apache.calcite.runtime.JsonFunctions.isJsonArray;
import static org.apache.calcite.runtime.JsonFunctions.isJsonObject;
import static org.apache.calcite.runtime.JsonFunctions.isJsonScalar;
import static org.apache.calcite.runtime.JsonFunctions.isJsonValue;
import static org.apache.calcite.runtime.JsonFunctions.jsonArray;
import static org.apache.calcite.runtime.JsonFunctions.jsonDepth;
import static org.apache.calcite.runtime.JsonFunctions.jsonInsert;
import static org.apache.calcite.runtime.JsonFunctions.jsonKeys;
import static org.apache.calcite.runtime.JsonFunctions.jsonLength;
import static org.apache.calcite.runtime.JsonFunctions.jsonObject;
import static org.apache.calcite.runtime.JsonFunctions.jsonPretty;
import static org.apache.calcite.runtime.JsonFunctions.jsonRemove;
import static org.apache.calcite.runtime.JsonFunctions.jsonReplace;
import static org.apache.calcite.runtime.JsonFunctions.jsonSet;
import static org.apache.calcite.runtime.JsonFunctions.jsonStorageSize;
import static org.apache.calcite.runtime.JsonFunctions.jsonType;
import static org.apache.calcite.runtime.JsonFunctions.jsonValueExpression;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.ValueText;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.JsonFunctions.JsonValueContext;
import org.apache.calcite.runtime.JsonFunctions.StatefulFunction;
import org.apache.calcite.sql.SqlJsonConstructorNullClause;
import org.apache.calcite.sql.SqlJsonExistsErrorBehavior;
import org.apache.calcite.sql.SqlJsonQueryEmptyOrErrorBehavior;
import org.apache.calcite.sql.SqlJsonQueryWrapperBehavior;
import org.apache.calcite.sql.SqlJsonValueEmptyOrErrorBehavior;
import org.jspecify.annotations.Nullable;

/** The JSON functions of standard SQL, whose paths and printing are those of Calcite's library. */
final class JsonFunctions {
    private JsonFunctions() {}

    static void declare(Declarations all) {
        all.standard("IS JSON VALUE").byValue(in -> isJsonValue(in.text(0)));
        all.standard("IS JSON OBJECT").byValue(in -> isJsonObject(in.text(0)));
        all.standard("IS JSON ARRAY").byValue(in -> isJsonArray(in.text(0)));
        all.standard("IS JSON SCALAR").byValue(in -> isJsonScalar(in.text(0)));
        all.standard("FORMAT JSON").byValue(in -> jsonValueExpression(in.text(0)));
        all.standard("JSON_TYPE").byValue(in -> jsonType(document(in)));
        all.standard("JSON_DEPTH").byValue(in -> jsonDepth(document(in)));
        all.standard("JSON_PRETTY").byValue(in -> jsonPretty(document(in)));
        all.standard("JSON_STORAGE_SIZE").byValue(in -> jsonStorageSize(document(in)));
        all.standard("JSON_LENGTH")
                .byValue(in -> in.count() > 1 ? jsonLength(document(in), in.text(1)) : jsonLength(document(in)));
        all.standard("JSON_KEYS")
                .byValue(in -> in.count() > 1 ? jsonKeys(document(in), in.text(1)) : jsonKeys(document(in)));
        all.standard("JSON_REMOVE")
                .byValue(in -> jsonRemove(
                        valid(document(in)),
                        IntStream.range(1, in.count()).mapToObj(in::text).toArray(String[]::new)));
        all.standard("JSON_INSERT")
                .seesNulls()
                .byValue(in -> in.orNull(0) == null ? null : jsonInsert(document(in), rest(in)));
        all.standard("JSON_REPLACE")
                .seesNulls()
                .byValue(in -> in.orNull(0) == null ? null : jsonReplace(document(in), rest(in)));
        all.standard("JSON_SET")
                .seesNulls()
                .byValue(in -> in.orNull(0) == null ? null : jsonSet(document(in), rest(in)));
        all.standard("JSON_OBJECT")
                .seesNulls()
                .byValue(in -> jsonObject(SqlJsonConstructorNullClause.valueOf(in.text(0)), rest(in)));
        all.standard("JSON_ARRAY")
                .seesNulls()
                .byValue(in -> jsonArray(SqlJsonConstructorNullClause.valueOf(in.text(0)), rest(in)));
        withPaths(
                all.standard("JSON_EXISTS"),
                (paths, in) -> paths.jsonExists(
                        document(in),
                        in.text(1),
                        in.count() > 2
                                ? SqlJsonExistsErrorBehavior.valueOf(in.text(2))
                                : SqlJsonExistsErrorBehavior.FALSE));
        withPaths(
                all.standard("JSON_QUERY"),
                (paths, in) -> paths.jsonQuery(
                        document(in),
                        in.text(1),
                        SqlJsonQueryWrapperBehavior.valueOf(in.text(2)),
                        SqlJsonQueryEmptyOrErrorBehavior.valueOf(in.text(3)),
                        SqlJsonQueryEmptyOrErrorBehavior.valueOf(in.text(4)),
                        in.call().type().kind() == ValueType.Kind.TEXT));
        withPaths(all.standard("JSON_VALUE").seesNulls(), JsonFunctions::value);
        for (SqlJsonConstructorNullClause nulls : SqlJsonConstructorNullClause.values()) {
            all.standardAggregate(
                    "JSON_ARRAYAGG_" + nulls.name(), ByGroup.of(rows -> jsonArray(nulls, plain(ByGroup.firsts(rows)))));
            all.standardAggregate(
                    "JSON_OBJECTAGG_" + nulls.name(),
                    ByGroup.of(rows -> jsonObject(
                            nulls, plain(rows.stream().flatMap(List::stream).toList()))));
        }
    }

    private static void withPaths(
            ScalarFunction function, BiFunction<StatefulFunction, Operands, @Nullable Object> body) {
        function.withState(call -> {
            StatefulFunction paths = new StatefulFunction();
            return in -> body.apply(paths, in);
        });
    }

    private static JsonValueContext valid(JsonValueContext document) {
        if (document.hasException()) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The text is not valid JSON.");
        }
        return document;
    }

    private static JsonValueContext document(Operands in) {
        return in.value(0) instanceof JsonValueContext parsed ? parsed : jsonValueExpression(in.text(0));
    }

    /** The operands after the path are clauses such as DEFAULT, 'x', EMPTY and NULL, ERROR. */
    private static @Nullable Object value(StatefulFunction paths, Operands in) {
        if (in.orNull(0) == null || in.orNull(1) == null) {
            return null;
        }
        SqlJsonValueEmptyOrErrorBehavior[] behaviours = {
            SqlJsonValueEmptyOrErrorBehavior.NULL, SqlJsonValueEmptyOrErrorBehavior.NULL
        };
        @Nullable Object[] defaults = new Object[2];
        for (int at = 2; at + 1 < in.count(); at += 2) {
            SqlJsonValueEmptyOrErrorBehavior behaviour = SqlJsonValueEmptyOrErrorBehavior.valueOf(in.text(at));
            Object fallback = behaviour == SqlJsonValueEmptyOrErrorBehavior.DEFAULT ? in.orNull(++at) : null;
            int event = in.text(at + 1).equals("EMPTY") ? 0 : 1;
            behaviours[event] = behaviour;
            defaults[event] = fallback;
        }
        return paths.jsonValue(document(in), in.text(1), behaviours[0], defaults[0], behaviours[1], defaults[1]);
    }

    private static @Nullable Object[] rest(Operands in) {
        return plain(in.all().subList(1, in.count()));
    }

    /** JSON has no dates, times, intervals or bytes, so those become text. */
    private static @Nullable Object[] plain(List<? extends @Nullable Object> values) {
        @Nullable Object[] plain = new Object[values.size()];
        for (int at = 0; at < plain.length; at++) {
            Object value = values.get(at);
            plain[at] = value instanceof List<?> list
                    ? Arrays.asList(plain(list))
                    : value instanceof Temporal || value instanceof TemporalAmount || value instanceof byte[]
                            ? ValueText.of(value)
                            : value;
        }
        return plain;
    }
}
