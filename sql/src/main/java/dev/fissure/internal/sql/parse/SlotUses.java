package dev.fissure.internal.sql.parse;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.value.ValueText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a plan depends on in each slot of its statement. A slot counts with its whole text unless the planner was shown
 * less of it, so a form that nobody thought of costs a plan, and never gives a wrong answer.
 */
public record SlotUses(BitSet lifted, BitSet typed, BitSet scaled, BitSet pinned, BitSet merged) {
    /** Starts a record, which must not change once its statement is planned. */
    public SlotUses() {
        this(new BitSet(), new BitSet(), new BitSet(), new BitSet(), new BitSet());
    }

    /** Notes that the plan reads the slot's value only when it runs. */
    void lift(int slot) {
        lifted.set(slot);
    }

    void useType(int slot) {
        typed.set(slot);
    }

    /** Notes that the plan computes with a decimal as it is. Otherwise it only becomes a double, whatever its digits. */
    public void useScale(int slot) {
        scaled.set(slot);
    }

    void useValue(int slot) {
        pinned.set(slot);
    }

    /** Notes that the plan depends on which other such slots equal this one, as GROUP BY x / 10 does. */
    void useEquality(int slot) {
        merged.set(slot);
    }

    /** Returns a text that is equal for two statements of this shape only if they would get the same plan. */
    public String signature(Arguments arguments) {
        StringBuilder signature = new StringBuilder();
        Map<List<?>, Integer> firstEqual = new HashMap<>();
        for (int slot = 0; slot < arguments.text().slots().size(); slot++) {
            if (!lifted.get(slot) || pinned.get(slot)) {
                Object value = arguments.value(slot);
                String text = arguments.text().slots().get(slot).text() + (value == null ? "" : ValueText.of(value));
                signature.append(text.length()).append(':').append(text);
            }
            if (typed.get(slot)) {
                ValueType type = arguments.type(slot);
                signature.append(scaled.get(slot) || type.kind() != ValueType.Kind.DECIMAL ? type : type.kind());
            }
            if (merged.get(slot)) {
                signature.append('=').append(firstEqual.putIfAbsent(identity(arguments, slot), slot));
            }
            signature.append(',');
        }
        return signature.toString();
    }

    static List<?> identity(Arguments arguments, int slot) {
        return Arrays.asList(arguments.type(slot), arguments.value(slot));
    }
}
