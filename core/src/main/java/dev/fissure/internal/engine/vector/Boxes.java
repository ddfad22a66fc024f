package dev.fissure.internal.engine.vector;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.stream.LongStream;

/** Converts between the longs that vectors hold and the Java objects that users and rare functions see. */
public final class Boxes {
    private static final long[] POWERS_OF_TEN = LongStream.iterate(1, power -> power * 10)
            .limit(ValueType.LONG_DIGITS + 1)
            .toArray();
    private static final int NANOS_PER_MICRO = 1_000;

    private Boxes() {}

    /** Takes an exponent from 0 to 18. */
    public static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    public static Object box(long units, ValueType type) {
        return switch (type.kind()) {
            case BOOLEAN -> Boolean.valueOf(units != 0);
            case INTEGER -> Integer.valueOf((int) units);
            case BIGINT -> Long.valueOf(units);
            case DECIMAL -> BigDecimal.valueOf(units, type.scale());
            case DATE -> LocalDate.ofEpochDay(units);
            case TIME -> LocalTime.ofNanoOfDay(units * NANOS_PER_MICRO);
            case TIMESTAMP -> {
                long perSecond = powerOfTen(type.precision());
                int nanos = (int) (Math.floorMod(units, perSecond) * powerOfTen(9 - type.precision()));
                yield LocalDateTime.ofEpochSecond(Math.floorDiv(units, perSecond), nanos, ZoneOffset.UTC);
            }
            case DURATION -> Duration.of(units, ChronoUnit.MICROS);
            case MONTHS -> Period.ofMonths((int) units);
            default -> throw new IllegalStateException(type + " is not held in longs");
        };
    }

    /** Takes a value of the type's own class, and throws ArithmeticException if no long stands for it. */
    public static long unbox(Object value, ValueType type) {
        return switch (type.kind()) {
            case BOOLEAN -> (Boolean) value ? 1 : 0;
            case INTEGER, BIGINT -> ((Number) value).longValue();
            case DECIMAL ->
                ((BigDecimal) value).setScale(type.scale()).unscaledValue().longValueExact();
            case DATE -> Math.toIntExact(((LocalDate) value).toEpochDay());
            case TIME -> ((LocalTime) value).toNanoOfDay() / NANOS_PER_MICRO;
            case TIMESTAMP -> ticks(((LocalDateTime) value).toInstant(ZoneOffset.UTC), type.precision());
            case DURATION -> ((Duration) value).dividedBy(ChronoUnit.MICROS.getDuration());
            case MONTHS -> Math.toIntExact(((Period) value).toTotalMonths());
            default -> throw new IllegalStateException(type + " is not held in longs");
        };
    }

    /** Returns false for a decimal whose unscaled value needs more bits. */
    public static boolean fitsLong(Object value) {
        return !(value instanceof BigDecimal decimal)
                || decimal.precision() <= ValueType.LONG_DIGITS
                || decimal.unscaledValue().bitLength() < Long.SIZE;
    }

    private static long ticks(Instant instant, int digits) {
        long perSecond = powerOfTen(digits);
        long fraction = instant.getNano() / powerOfTen(9 - digits);
        // The earliest second is only partly in range, so times before 1970 count back from the next one.
        long borrow = instant.getEpochSecond() < 0 ? 1 : 0;
        return Math.addExact(
                Math.multiplyExact(instant.getEpochSecond() + borrow, perSecond), fraction - borrow * perSecond);
    }
}
