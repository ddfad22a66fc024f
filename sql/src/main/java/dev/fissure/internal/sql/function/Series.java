package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.Limits;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.SqlTypes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** range and generate_series, of integers or of timestamps. Only the latter includes its end. */
final class Series {
    private Series() {}

    static void declare(Declarations all) {
        SqlReturnTypeInference element = call -> SqlTypes.toCalcite(
                call.getOperandCount() == 3 && SqlTypeUtil.isInterval(call.getOperandType(2))
                        ? ValueType.TIMESTAMP
                        : ValueType.BIGINT,
                call.getTypeFactory(),
                true);
        SqlReturnTypeInference list =
                element.andThen(SqlTypeTransforms.TO_ARRAY).andThen(SqlTypeTransforms.FORCE_NULLABLE);
        all.function("RANGE", "any, any?, any?", list).needsOnlyTypes().byValue(in -> series(in, false));
        all.function("GENERATE_SERIES", "any, any?, any?", list)
                .needsOnlyTypes()
                .byValue(in -> series(in, true));
    }

    /** Returns a list that holds none of its elements. */
    static <T> List<T> computed(int size, IntFunction<T> element) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return element.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private static List<?> series(Operands in, boolean inclusive) {
        Object step = in.count() > 2 ? in.value(2) : Long.valueOf(1);
        if (step instanceof Period months) {
            int direction = Long.signum(months.toTotalMonths());
            requireStep(direction);
            List<LocalDateTime> times = new ArrayList<>();
            for (LocalDateTime time = in.timestamp(0);
                    direction * time.compareTo(in.timestamp(1)) < (inclusive ? 1 : 0);
                    time = time.plus(months)) {
                in.call().run().checkpoint();
                times.add(time);
            }
            return times;
        }
        ValueType type = step instanceof Duration ? ValueType.TIMESTAMP : ValueType.BIGINT;
        long start = in.count() == 1 ? 0 : Boxes.unbox(Casts.cast(in.value(0), type), type);
        long end = Boxes.unbox(Casts.cast(in.value(in.count() == 1 ? 0 : 1), type), type);
        long stride = TimeArithmetic.units(step).longValue();
        requireStep(stride);
        BigDecimal steps = BigDecimal.valueOf(end)
                .subtract(BigDecimal.valueOf(start))
                .divide(BigDecimal.valueOf(stride), 0, inclusive ? RoundingMode.FLOOR : RoundingMode.CEILING)
                .add(inclusive ? BigDecimal.ONE : BigDecimal.ZERO);
        if (steps.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
            throw Limits.exceeded("The series is too long", Integer.MAX_VALUE, "values");
        }
        return computed(steps.max(BigDecimal.ZERO).intValue(), index -> Boxes.box(start + index * stride, type));
    }

    private static void requireStep(long step) {
        if (step == 0) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The step of a series cannot be 0.");
        }
    }
}
