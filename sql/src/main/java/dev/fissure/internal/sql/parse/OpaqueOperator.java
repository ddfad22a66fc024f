package dev.fissure.internal.sql.parse;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.run.Comparison;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.function.Supplier;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** An operator that stands for constants which Calcite must not see. Two are equal if their names are. */
public abstract sealed class OpaqueOperator extends SqlOperator {
    private static final int PRECEDENCE = 100;

    private OpaqueOperator(String name, ValueType type, boolean nullable) {
        super(
                name,
                SqlKind.OTHER_FUNCTION,
                PRECEDENCE,
                PRECEDENCE,
                binding -> SqlTypes.toCalcite(type, binding.getTypeFactory(), nullable),
                null,
                OperandTypes.VARIADIC);
    }

    @Override
    public SqlSyntax getSyntax() {
        return SqlSyntax.FUNCTION;
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
        call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
        return validateOperands(validator, scope, call);
    }

    /** One of the statement's arguments, of a known type. It has no operand. */
    public static final class Argument extends OpaqueOperator {
        private final int index;

        Argument(int index, ValueType type, boolean nullable) {
            super("?" + index, type, nullable);
            this.index = index;
        }

        public int index() {
            return index;
        }
    }

    /** A comparison of its one operand with constants. */
    public static final class Compare extends OpaqueOperator {
        private final Comparison comparison;

        Compare(Comparison comparison) {
            super(comparison.toString(), ValueType.BOOLEAN, true);
            this.comparison = comparison;
        }

        public Comparison comparison() {
            return comparison;
        }

        /** Lets a filter on the optional side of an outer join turn it into an inner join, and reach the table. */
        @Override
        public Supplier<Strong.Policy> getStrongPolicyInference() {
            return () ->
                    comparison.relation() == Comparison.Relation.NOT_DISTINCT ? Strong.Policy.AS_IS : Strong.Policy.ANY;
        }
    }
}
