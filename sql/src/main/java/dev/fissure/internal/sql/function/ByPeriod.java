package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.DatePart;
import java.time.LocalDateTime;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes a part of many dates or timestamps with no calendar for each row. The part is the same throughout a day, an
 * hour or a minute, so the calendar is asked once for each such period, and its answer is kept in a small table.
 */
final class ByPeriod implements Loop {
    private static final int SLOTS = 1 << 13;

    private final Invocation call;
    private final BiFunction<DatePart, LocalDateTime, Object> function;
    private final boolean truncates;
    private long[] periods = {};
    private long[] answers = {};

    private ByPeriod(Invocation call, BiFunction<DatePart, LocalDateTime, Object> function, boolean truncates) {
        this.call = call;
        this.function = function;
        this.truncates = truncates;
    }

    /** Takes a call whose operands are the name of a part, and a time. */
    static @Nullable Loop loop(
            Invocation call, BiFunction<DatePart, LocalDateTime, Object> function, boolean truncates) {
        return call.operands().getFirst().isConstant() && call.operand(1).isDateOrTimestamp()
                ? new ByPeriod(call, function, truncates)
                : null;
    }

    @Override
    public @Nullable Vector apply(Vector[] operands, int size, Scratch scratch) {
        DatePart part = DatePart.named(operands[0].value(0));
        long perDay = TimeFunctions.ticksPerDay(call.operand(1));
        long length =
                Math.max(1, perDay / (DatePart.DAY.seconds() / Math.clamp(part.seconds(), 1, DatePart.DAY.seconds())));
        if (part.seconds() == 0 || (periods.length == 0 && size < Long.SIZE)) {
            return null;
        }
        if (periods.length == 0) {
            // No period can be in the slot after its own, so these count as empty.
            periods = LongStream.rangeClosed(1, SLOTS).toArray();
            answers = new long[SLOTS];
        }
        boolean repeatsDaily = !truncates && length < perDay;
        long[] ticks = operands[1].longs();
        long[] results = scratch.longs(size);
        for (int at = 0; at < size; at++) {
            long period = repeatsDaily ? Math.floorMod(ticks[at], perDay) / length : Math.floorDiv(ticks[at], length);
            int slot = (int) period & (SLOTS - 1);
            if (periods[slot] != period) {
                answers[slot] = Boxes.unbox(
                        Casts.fit(function.apply(part, Casts.toTimestamp(operands[1].value(at))), call.type()),
                        call.type());
                periods[slot] = period;
            }
            results[at] = answers[slot];
        }
        return Vector.of(call.type(), results, size);
    }
}
