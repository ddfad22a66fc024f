package dev.fissure.internal.sql.validate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.function.TimeArithmetic;
import dev.fissure.internal.sql.parse.Constants;
import dev.fissure.internal.sql.parse.Dialect;
import dev.fissure.internal.sql.parse.Nodes;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, with the few rules in which DuckDB and PostgreSQL differ from it. */
final class Validator extends SqlValidatorImpl {
    private static final Config CONFIG = Config.DEFAULT
            .withConformance(Dialect.INSTANCE)
            .withIdentifierExpansion(true)
            .withTypeCoercionFactory(Coercion::new)
            .withDefaultNullCollation(NullCollation.LAST);

    static final Set<SqlKind> DIRECTIONS = Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

    private static final Set<SqlKind> OVERLOADED = Set.of(SqlKind.SUM, SqlKind.AVG, SqlKind.ITEM, SqlKind.CAST);
    private static final Set<String> ROUNDINGS = Set.of("FLOOR", "CEIL", "ROUND");

    private final Set<String> notices;

    Validator(CalciteCatalogReader catalog, Types types, Set<String> notices) {
        super(Functions.INSTANCE, catalog, types, CONFIG);
        this.notices = notices;
    }

    /** Keeps columns called pi or user from being taken for functions. */
    @Override
    public @Nullable SqlCall makeNullaryCall(SqlIdentifier name) {
        boolean clock =
                name.isSimple() && Constants.CLOCKS.contains(name.getSimple().toUpperCase(Locale.ROOT));
        return clock ? super.makeNullaryCall(name) : null;
    }

    @Override
    protected @Nullable SqlNode performUnconditionalRewrites(@Nullable SqlNode original, boolean underFrom) {
        SqlNode node = super.performUnconditionalRewrites(original, underFrom);
        return node instanceof SqlCall call ? Respellings.apply(call) : node;
    }

    @Override
    protected void validateGroupClause(SqlSelect select) {
        super.validateGroupClause(select);
        if (isAggregate(select)) {
            OuterColumns.hide(select, requireNonNull(getRawSelectScope(select)));
        }
    }

    /** An alias hides a column only as a whole key of ORDER BY, and so not in avg(x) AS x ... ORDER BY avg(x). */
    @Override
    protected void validateOrderList(SqlSelect select) {
        SqlNodeList keys = select.getOrderList();
        if (keys != null) {
            keys.replaceAll(
                    key -> isBare(key) ? key : requireNonNull(key.accept(new Qualifier(getWhereScope(select)))));
        }
        super.validateOrderList(select);
    }

    private static boolean isBare(SqlNode key) {
        return key.isA(DIRECTIONS) ? isBare(((SqlCall) key).operand(0)) : key instanceof SqlIdentifier;
    }

    @Override
    public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
        if (node instanceof SqlBasicCall call
                && call.operandCount() > 0
                && OVERLOADED.contains(call.getKind())
                && !(call.operand(0) instanceof SqlIdentifier name && name.isStar())) {
            overload(call, SqlTypes.of(deriveType(scope, call.operand(0))));
        }
        boolean additive = node.getKind() == SqlKind.PLUS || node.getKind() == SqlKind.MINUS;
        if (additive && ((SqlCall) node).operandCount() == 2 && getValidatedNodeTypeIfKnown(node) == null) {
            RelDataType left = deriveType(scope, ((SqlCall) node).operand(0));
            RelDataType right = deriveType(scope, ((SqlCall) node).operand(1));
            RelDataType own = TimeArithmetic.resultType(node.getKind() == SqlKind.MINUS, left, right, getTypeFactory());
            if (own != null) {
                setValidatedNodeType(node, own);
            }
        }
        if (node.getKind() == SqlKind.MOD
                && ((SqlCall) node).operandCount() == 2
                && getValidatedNodeTypeIfKnown(node) == null) {
            List<RelDataType> types = ((SqlCall) node)
                    .getOperandList().stream()
                            .map(operand -> deriveType(scope, operand))
                            .toList();
            if (types.stream().allMatch(SqlTypeUtil::isNumeric)
                    && types.stream().anyMatch(SqlTypeUtil::isApproximateNumeric)) {
                // Calcite would cast both sides to DECIMAL.
                setValidatedNodeType(node, requireNonNull(getTypeFactory().leastRestrictive(types)));
            }
        }
        RelDataType type = super.deriveType(scope, node);
        if (node instanceof SqlCall call
                && ROUNDINGS.contains(call.getOperator().getName())) {
            warnOfWholeQuotient(call);
        }
        if (node.getKind() == SqlKind.TIMESTAMP_DIFF) {
            // Calcite's INTEGER holds only 35 minutes of microseconds.
            type = SqlTypes.toCalcite(ValueType.BIGINT, getTypeFactory(), true);
            setValidatedNodeType(node, type);
        }
        return type;
    }

    /** Extends some of Calcite's operators to a first operand that they do not take. */
    private static void overload(SqlBasicCall call, ValueType operand) {
        if (call.getKind() == SqlKind.CAST) {
            if (operand.kind() == ValueType.Kind.COMPOSITE
                    && call.operand(1) instanceof SqlDataTypeSpec type
                    && type.getTypeName().getSimple().equals("VARCHAR")) {
                call.setOperand(
                        0, Functions.operator("$TEXT").createCall(call.getParserPosition(), call.<SqlNode>operand(0)));
            }
        } else if (call.getKind() == SqlKind.ITEM) {
            if (operand.kind() == ValueType.Kind.TEXT) {
                call.setOperator(Functions.operator("LIST_EXTRACT"));
            }
        } else if (operand.kind() == ValueType.Kind.BOOLEAN) {
            call.setOperand(0, Nodes.cast(call.operand(0), ValueType.INTEGER));
        } else if (operand.kind() == ValueType.Kind.DURATION
                || (operand.isDateOrTimestamp() && call.getKind() == SqlKind.AVG)) {
            call.setOperator(Functions.operator("$" + call.getKind()));
        }
    }

    private void warnOfWholeQuotient(SqlCall rounding) {
        SqlNode operand = rounding.operand(0);
        RelDataType type = getValidatedNodeTypeIfKnown(operand);
        if (operand.getKind() == SqlKind.DIVIDE && type != null && SqlTypeUtil.isIntType(type)) {
            notices.add(rounding.getOperator().getName().toLowerCase(Locale.ROOT)
                    + " is applied to a quotient of integers, which / has already cut toward zero. To keep the fraction,"
                    + " divide by a decimal, as in x / 10.0. If the cut is meant, write x // 10.");
        }
    }

    /** Gives each name of an input column its table, and leaves the other names. */
    private static final class Qualifier extends SqlShuttle {
        private final SqlValidatorScope inputs;

        Qualifier(SqlValidatorScope inputs) {
            this.inputs = inputs;
        }

        @Override
        public @Nullable SqlNode visit(SqlCall call) {
            return call.isA(SqlKind.QUERY) ? call : super.visit(call);
        }

        @Override
        public SqlNode visit(SqlIdentifier name) {
            boolean isColumn = name.isSimple()
                    && inputs.findQualifyingTableNames(
                                            name.getSimple(),
                                            name,
                                            inputs.getValidator()
                                                    .getCatalogReader()
                                                    .nameMatcher())
                                    .size()
                            == 1;
            return isColumn ? inputs.fullyQualify(name).identifier : name;
        }
    }

    /** Where text meets a date, as in coalesce(day, '2001-01-01'), the text is read as a date and not the reverse. */
    private static final class Coercion extends TypeCoercionImpl {
        Coercion(RelDataTypeFactory types, SqlValidator validator) {
            super(types, validator);
        }

        @Override
        public @Nullable RelDataType getWiderTypeForTwo(
                @Nullable RelDataType one, @Nullable RelDataType other, boolean promoteToText) {
            if (one != null && other != null && SqlTypeUtil.isCharacter(one) != SqlTypeUtil.isCharacter(other)) {
                RelDataType notText = SqlTypeUtil.isCharacter(one) ? other : one;
                if (SqlTypeUtil.isDatetime(notText)) {
                    return factory.createTypeWithNullability(notText, one.isNullable() || other.isNullable());
                }
            }
            return super.getWiderTypeForTwo(one, other, promoteToText);
        }
    }
}
