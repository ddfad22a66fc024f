package dev.fissure.internal.sql.validate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.util.Static;
import org.jspecify.annotations.Nullable;

/**
 * The groups of a query, whose subqueries may read their keys. Calcite's correlation variables mix up a key's place in a group
 * with its place in the ungrouped row, so such a subquery names a {@link Key} instead.
 */
public final class GroupedRows extends SingleRel {
    private final SqlSelect query;

    /** One key of the current group of a query. It has no operand. */
    public static final class Key extends SqlSpecialOperator {
        private final SqlSelect query;
        private final int field;

        private Key(SqlSelect query, int field, String name) {
            super(name, SqlKind.OTHER_FUNCTION);
            this.query = query;
            this.field = field;
        }

        public SqlSelect query() {
            return query;
        }

        public int field() {
            return field;
        }
    }

    GroupedRows(RelNode groups, SqlSelect query) {
        super(groups.getCluster(), groups.getTraitSet(), groups);
        this.query = query;
    }

    public SqlSelect query() {
        return query;
    }

    @Override
    public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
        return new GroupedRows(sole(inputs), query);
    }

    /** Returns the key that a name in a subquery stands for, or null if the name is another query's. */
    @Nullable
    RexNode key(SqlIdentifier written, SqlQualified column, SqlValidator validator) {
        if (!requireNonNull(validator.getRawSelectScope(query)).getChildren().contains(column.namespace)) {
            return null;
        }
        AggregatingSelectScope scope = (AggregatingSelectScope) validator.getSelectScope(query);
        List<String> names = column.identifier.names;
        // The names after those of the key are fields within it.
        for (int length = names.size(); length > column.prefixLength; length--) {
            SqlIdentifier name = column.identifier.getComponent(0, length);
            int field = scope.resolved.get().lookupGroupingExpr(name);
            if (field >= 0) {
                RexNode value = getCluster()
                        .getRexBuilder()
                        .makeCall(
                                getRowType().getFieldList().get(field).getType(),
                                new Key(query, field, name.toString()),
                                List.of());
                for (String inner : names.subList(length, names.size())) {
                    value = getCluster().getRexBuilder().makeFieldAccess(value, inner, false);
                }
                return value;
            }
        }
        throw validator.newValidationError(written, Static.RESOURCE.notGroupExpr(written.toString()));
    }
}
