package dev.fissure.internal.sql.validate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.parse.Nodes;
import dev.fissure.internal.sql.text.SqlError;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.DelegatingScope;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Lets a subquery that aggregates read the enclosing row outside its aggregates, as in HAVING max(u.x) > t.x. Such a column is
 * a constant to it, but Calcite wants every name grouped, so each is hidden in a call.
 */
final class OuterColumns extends SqlShuttle {
    private static final Set<SqlKind> QUALIFIED_AGGREGATES = Set.of(
            SqlKind.FILTER, SqlKind.WITHIN_GROUP, SqlKind.WITHIN_DISTINCT, SqlKind.IGNORE_NULLS, SqlKind.RESPECT_NULLS);

    private final SelectScope scope;
    private final Set<String> aliases = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> met = new HashSet<>();
    /** These stay as they are, so that a term which reads one still equals its key. */
    private Set<String> inKeys = Set.of();
    /** How many of the names and subqueries so far may read the query's own rows. */
    private int ownReads;
    /** How many of the names so far are of a query in whose results this one stands. */
    private int resultReads;
    /** Whether the call at hand is within an aggregate or a window function. */
    private boolean isNested;

    /** A column of an enclosing query. It has no operand. */
    static final class Reference extends SqlSpecialOperator {
        private final SqlIdentifier column;

        private Reference(SqlIdentifier column) {
            super(column.toString(), SqlKind.OTHER_FUNCTION);
            this.column = column;
        }

        SqlIdentifier column() {
            return column;
        }

        @Override
        public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
            return validator.deriveType(scope, column);
        }

        @Override
        public void unparse(SqlWriter writer, SqlCall call, int left, int right) {
            column.unparse(writer, left, right);
        }
    }

    private OuterColumns(SelectScope scope) {
        this.scope = scope;
    }

    /** Takes a query whose GROUP BY has been validated, and whose later clauses have not. */
    static void hide(SqlSelect select, SelectScope scope) {
        OuterColumns hider = new OuterColumns(scope);
        SqlNode unused = hider.hidden(select.getGroup());
        hider.inKeys = Set.copyOf(hider.met);
        select.getSelectList().stream()
                .filter(item -> item.getKind() == SqlKind.AS)
                .forEach(item -> hider.aliases.add(((SqlCall) item).operand(1).toString()));
        select.getSelectList().replaceAll(hider::labelled);
        select.setHaving(hider.hidden(select.getHaving()));
        select.setQualify(hider.hidden(select.getQualify()));
        select.setOrderBy((SqlNodeList) hider.hidden(select.getOrderList()));
    }

    private SqlNode labelled(SqlNode item) {
        SqlNode hidden = requireNonNull(hidden(item));
        return item instanceof SqlIdentifier name && !(hidden instanceof SqlIdentifier)
                ? Nodes.as(hidden, name.names.getLast())
                : hidden;
    }

    private @Nullable SqlNode hidden(@Nullable SqlNode node) {
        return node == null ? null : node.accept(this);
    }

    @Override
    public @Nullable SqlNode visit(SqlCall call) {
        if (call.isA(SqlKind.QUERY)) {
            ownReads++;
            return call;
        }
        boolean wasNested = isNested;
        boolean isAggregate = !wasNested && isAggregate(call);
        int ownBefore = ownReads;
        int resultsBefore = resultReads;
        isNested |= isAggregate || call.getKind() == SqlKind.OVER;
        CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
        call.getOperator().acceptCall(this, call, true, operands);
        isNested = wasNested;
        // SQL has it aggregate the rows of that outer query, but Calcite would aggregate those of this one.
        if (isAggregate && ownReads == ownBefore && resultReads > resultsBefore) {
            throw new SqlError(
                    SqlError.Kind.UNSUPPORTED,
                    "An aggregate in a subquery that reads only the outer query's columns is not supported."
                            + " Compute it in a WITH query, or let it read a column of the subquery.");
        }
        return operands.result();
    }

    @SuppressWarnings("deprecation") // Nothing else finds the aggregates whose names are not yet resolved.
    private boolean isAggregate(SqlCall call) {
        SqlValidator validator = scope.getValidator();
        return validator.isAggregate(call)
                && (call.isA(QUALIFIED_AGGREGATES)
                        || call.getOperandList().stream()
                                .noneMatch(operand -> operand != null && validator.isAggregate(operand)));
    }

    /** Whether this query stands where the one that has a column could aggregate it. */
    private boolean standsInResultsOf(SqlQualified column) {
        SqlValidatorScope outer = scope.getParent();
        while (outer instanceof DelegatingScope inner) {
            if (inner instanceof SelectScope owner && owner.getChildren().contains(column.namespace)) {
                SqlSelect query = owner.getNode();
                return Stream.of(query.getSelectList(), query.getHaving(), query.getOrderList())
                        .anyMatch(clause -> clause != null && SqlUtil.containsCall(clause, scope.getNode()::equals));
            }
            outer = inner.getParent();
        }
        return false;
    }

    @Override
    public SqlNode visit(SqlIdentifier name) {
        SqlQualified column = outerColumn(name);
        if (column == null) {
            ownReads += name.isStar() ? 0 : 1;
            return name;
        }
        met.add(column.identifier.toString());
        resultReads += standsInResultsOf(column) ? 1 : 0;
        return new Reference(column.identifier).createCall(name.getParserPosition());
    }

    private @Nullable SqlQualified outerColumn(SqlIdentifier name) {
        if (name.isStar() || (name.isSimple() && aliases.contains(name.getSimple()))) {
            return null;
        }
        try {
            SqlQualified column = scope.fullyQualify(name);
            boolean stays = column.namespace == null
                    || scope.getChildren().contains(column.namespace)
                    || inKeys.contains(column.identifier.toString());
            return stays ? null : column;
        } catch (CalciteContextException forTheValidatorToReport) {
            return null;
        }
    }
}
