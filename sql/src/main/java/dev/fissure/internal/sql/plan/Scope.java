package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.expression.Case;
import dev.fissure.internal.engine.expression.Constant;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.expression.Field;
import dev.fissure.internal.engine.expression.Hint;
import dev.fissure.internal.engine.expression.Junction;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.function.BoundsTest;
import dev.fissure.internal.sql.optimize.Predicates;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.value.Casts;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles the terms of one step, whose rows have some symbols. Any other symbol belongs to an enclosing query. */
record Scope(Compiler compiler, List<Symbol> layout, Step step) {
    List<Expression> compile(Collection<? extends Term> terms) {
        return terms.stream().map(this::compile).toList();
    }

    Expression condition(List<Term> conditions) {
        return compile(Terms.and(Predicates.inSafeOrder(conditions)));
    }

    Expression compile(Term term) {
        return switch (term) {
            case Symbol symbol when layout.contains(symbol) -> new Field(symbol.type(), layout.indexOf(symbol));
            case Symbol symbol -> {
                Run.Slot<Optional<Object>> slot = compiler.slotOf(symbol);
                yield new Constant(symbol.type(), run -> run.get(slot).orElse(null));
            }
            case Term.Value value -> new Constant(value.type(), value(value));
            case Term.Apply call -> call.function().call(call.type(), compile(call.operands()));
            case Term.Test test -> BoundsTest.of(compile(test.operand()), test.comparison());
            case Term.Junction junction -> new Junction(junction.all(), compile(junction.operands()));
            case Term.Case choice -> new Case(choice.type(), compile(choice.operands()));
            case Term.Hint hint -> new Hint(compile(hint.condition()));
            case Term.Subquery subquery -> new SubqueryRunner(subquery, this).expression();
        };
    }

    /** Returns the way to the value of a term that reads none of the rows' symbols. */
    Function<Run, @Nullable Object> value(Term term) {
        if (!(term instanceof Term.Value constant)) {
            return compile(term)::value;
        }
        compiler.note(constant);
        return run -> constant.constant().convert(run.get(Arguments.SLOT), value -> Casts.fit(value, constant.type()));
    }
}
