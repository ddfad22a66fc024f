package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Profile;
import dev.fissure.internal.sql.algebra.Printer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An operator of a plan as EXPLAIN shows it. Only the same step is equal. */
final class Step {
    private static final double NANOS_PER_MILLI = 1e6;

    private final String name;
    private final List<Step> inputs;
    private final Map<String, Function<Printer, String>> attributes = new LinkedHashMap<>();

    Step(String name, List<Step> inputs) {
        this.name = name;
        this.inputs = new ArrayList<>(inputs);
    }

    /** Adds an attribute, which is not shown where it is empty. */
    Step with(String attribute, Function<Printer, String> value) {
        attributes.put(attribute, value);
        return this;
    }

    /** Adds the step of a subquery that this one's terms run. */
    void add(Step subquery) {
        inputs.add(subquery);
    }

    /** Returns an operator that is measured as this step. */
    Operator measuring(Operator operator) {
        return run -> Profile.open(this, operator, run);
    }

    /** Adds a line for this step, and below it those of its inputs. With a profile, each has its rows and its own time. */
    void explain(Printer printer, @Nullable Profile profile, String indent, List<String> lines) {
        StringJoiner line = new StringJoiner(" ", indent + name + "(", ")");
        attributes.forEach((attribute, value) -> {
            String text = value.apply(printer);
            if (!text.isEmpty() || attribute.equals("columns")) {
                line.add(attribute + "=[" + text + "]");
            }
        });
        Profile.Meter meter = profile == null ? null : profile.of(this);
        if (profile == null || meter == null) {
            lines.add(line + (profile == null ? "" : " never ran"));
        } else {

            lines.add((line
                            + String.format(
                                    Locale.ROOT,
                                    " rows=%d time=%.3f ms ",
                                    meter.rows(),
                                    meter.nanos() / NANOS_PER_MILLI)
                            + meter.remark())
                    .stripTrailing());
        }
        inputs.forEach(input -> input.explain(printer, profile, indent + "  ", lines));
    }
}
