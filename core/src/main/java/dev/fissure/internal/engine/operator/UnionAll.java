package dev.fissure.internal.engine.operator;

import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import java.util.List;

/** The rows of several inputs of the same types, one input after the other. */
public record UnionAll(List<Operator> inputs, double laterRows) implements Operator {
    @Override
    public Source open(Run run) {
        return from(0, run);
    }

    private Source from(int input, Run run) {
        Source source = inputs.get(input).open(run);
        return input + 1 == inputs.size() ? source : source.then(laterRows, () -> from(input + 1, run));
    }
}
