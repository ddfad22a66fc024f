package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.function.ScalarFunction;
import dev.fissure.internal.sql.run.Comparison;
import dev.fissure.internal.sql.run.Constant;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** An expression. Two are equal if they are written alike. */
public sealed interface Term
        permits Symbol, Term.Value, Term.Apply, Term.Test, Term.Junction, Term.Case, Term.Hint, Term.Subquery {
    ValueType type();

    default List<Term> operands() {
        return List.of();
    }

    /** Returns this term with each of its operands changed. */
    default Term map(UnaryOperator<Term> change) {
        List<Term> changed = operands().stream().map(change).toList();
        return switch (this) {
            case Apply call -> new Apply(call.type, call.function, changed);
            case Test test -> new Test(changed.getFirst(), test.comparison);
            case Junction junction -> new Junction(junction.all, changed);
            case Case choice -> new Case(choice.type, changed);
            case Hint hint -> new Hint(changed.getFirst());
            default -> this;
        };
    }

    /** Whether this is a call of the function with that name. */
    default boolean calls(String name) {
        return this instanceof Apply call && call.function.name().equals(name);
    }

    /** A literal or an argument. */
    record Value(ValueType type, Constant constant) implements Term {}

    /** A call of a function. */
    record Apply(ValueType type, ScalarFunction function, List<Term> operands) implements Term {}

    /** An exact comparison with constants. */
    record Test(Term operand, Comparison comparison) implements Term {
        @Override
        public ValueType type() {
            return ValueType.BOOLEAN;
        }

        @Override
        public List<Term> operands() {
            return List.of(operand);
        }
    }

    /** AND if {@code all}, else OR. */
    record Junction(boolean all, List<Term> operands) implements Term {
        @Override
        public ValueType type() {
            return ValueType.BOOLEAN;
        }
    }

    /** Tests and results in turn, and last the result for all other rows. */
    record Case(ValueType type, List<Term> operands) implements Term {}

    /** A copy of a condition that runs ahead of the conditions which guard it, and so keeps the rows that it fails for. */
    record Hint(Term condition) implements Term {
        @Override
        public ValueType type() {
            return ValueType.BOOLEAN;
        }

        @Override
        public List<Term> operands() {
            return List.of(condition);
        }
    }

    /**
     * A query as a value.
     *
     * @param outer the symbols of enclosing queries that it reads
     */
    record Subquery(Form form, Query query, Set<Symbol> outer) implements Term {
        /** What is made of the query's rows. */
        public enum Form {
            /** The one field of its one row, or NULL. */
            SCALAR,
            EXISTS,
            /** A list of all rows. */
            ROWS
        }

        public Subquery(Form form, Query query) {
            this(form, query, query.free());
        }

        @Override
        public ValueType type() {
            return form == Form.SCALAR
                    ? query.fields().getFirst().type()
                    : form == Form.EXISTS ? ValueType.BOOLEAN : ValueType.ARRAY;
        }
    }
}
