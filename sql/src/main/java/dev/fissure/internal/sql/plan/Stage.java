package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.expression.Field;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.operator.Project;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** An operator, with the symbols that its fields hold and the step that shows it. */
record Stage(Operator operator, List<Symbol> layout, Step step) {
    /** Returns a stage whose operator is measured as its step. */
    static Stage of(Step step, List<Symbol> layout, Operator operator) {
        return new Stage(step.measuring(operator), layout, step);
    }

    List<ValueType> types() {
        return Terms.types(layout);
    }

    /** Returns the same rows with just these fields. */
    Operator giving(List<Expression> fields) {
        boolean same = fields.size() == layout.size()
                && IntStream.range(0, fields.size())
                        .allMatch(at -> fields.get(at) instanceof Field field && field.soleField() == at);
        return same ? operator : new Project(operator, fields);
    }

    /** Returns the same rows without the fields that are not needed, for an operator that would copy them. */
    Stage narrowed(Set<Symbol> needed) {
        List<Symbol> kept = layout.stream().filter(needed::contains).toList();
        return new Stage(
                giving(kept.stream()
                        .<Expression>map(symbol -> new Field(symbol.type(), layout.indexOf(symbol)))
                        .toList()),
                kept,
                step);
    }
}
