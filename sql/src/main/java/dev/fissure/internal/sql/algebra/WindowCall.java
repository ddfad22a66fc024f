package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.window.Frame;
import java.util.List;
import java.util.function.UnaryOperator;

/** A function with its frame. */
public record WindowCall(
        Measure measure, boolean ignoreNulls, boolean byRows, Edge lower, Edge upper, Frame.Exclusion exclusion) {
    /**
     * One end of a frame.
     *
     * @param direction -1 for PRECEDING, 0 for CURRENT ROW, 1 for FOLLOWING
     * @param terms none; or the offset of ROWS; or the value at which a RANGE ends, and the sort key in that type
     */
    public record Edge(int direction, List<Term> terms) {
        Edge map(UnaryOperator<Term> change) {
            return new Edge(direction, terms.stream().map(change).toList());
        }
    }

    /** Returns a function that needs neither arguments nor a frame. */
    public static WindowCall ranking(String name) {
        Edge current = new Edge(0, List.of());
        return new WindowCall(Measure.of(name, ValueType.BIGINT), false, true, current, current, Frame.Exclusion.NONE);
    }

    WindowCall map(UnaryOperator<Term> change) {
        return new WindowCall(
                measure.map(change), ignoreNulls, byRows, lower.map(change), upper.map(change), exclusion);
    }
}
