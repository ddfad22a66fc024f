package dev.fissure.internal.sql.validate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.parse.Nodes;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.util.SqlShuttle;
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
    private final SelectScope scope;
    private final Set<String> aliases = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> met = new HashSet<>();
    /** These stay as they are, so that a term which reads one still equals its key. */
    private Set<String> inKeys = Set.of();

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
            return call;
        }
        CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
        call.getOperator().acceptCall(this, call, true, operands);
        return operands.result();
    }

    @Override
    public SqlNode visit(SqlIdentifier name) {
        if (name.isStar() || (name.isSimple() && aliases.contains(name.getSimple()))) {
            return name;
        }
        SqlQualified column;
        try {
            column = scope.fullyQualify(name);
        } catch (CalciteContextException forTheValidatorToReport) {
            return name;
        }
        String path = column.identifier.toString();
        if (column.namespace == null || scope.getChildren().contains(column.namespace) || inKeys.contains(path)) {
            return name;
        }
        met.add(path);
        return new Reference(column.identifier).createCall(name.getParserPosition());
    }
}
