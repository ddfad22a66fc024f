package dev.fissure.internal.sql.parse;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.text.Limits;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the constants out of a syntax tree, and records in {@link SlotUses} how much of each is left in it.
 *
 * <p>A bound of a comparison, a LIMIT or an inserted value leaves nothing. An operand of arithmetic leaves its type.
 * Any other literal, such as an ordinal or a type's precision, stays. Every statement is planned in this form, cached
 * or not, so sharing a plan cannot change an answer.
 */
public final class Lifter {
    /** Operators and functions whose meaning depends on no more than the types of their operands. */
    private static final Set<String> TYPE_IS_ENOUGH = Set.of(("+ - * / % || = <> != < <= > >= AS CASE CAST TRY_CAST "
                    + "COALESCE NULLIF IFNULL IF GREATEST LEAST ABS MOD POWER POW SQRT CONCAT UPPER LOWER STARTS_WITH "
                    + "ENDS_WITH CONTAINS INTERVAL LIKE ILIKE")
            .split(" "));

    private static final long NODES_PER_TOKEN = 4;

    private final Syntax syntax;
    private final Arguments arguments;

    private final Predicates predicates;
    private final SlotUses uses;
    private final Map<List<?>, Integer> firstEqualSlot = new HashMap<>();
    private final List<SqlNode> expressions = new ArrayList<>();

    private int depth;
    /** How often Calcite will copy the current node, and the size of the tree so far with those copies. */
    private long copies = 1;

    private long nodes;
    /** Whether equal constants must stay equal, so that an expression is recognised as one of the GROUP BY. */
    private boolean matching;

    private boolean withinConstant;

    public Lifter(Syntax syntax, Arguments arguments, SlotUses uses) {
        this.syntax = syntax;
        this.arguments = arguments;
        this.uses = uses;

        predicates = new Predicates(this);
    }

    /** Returns the constant expressions that were lifted whole. Their values follow the slots in the arguments. */
    public List<SqlNode> expressions() {
        return expressions;
    }

    /** Rewrites a whole query. Only its own LIMIT is lifted: Calcite needs to see that of a subquery. */
    public SqlNode query(SqlNode query) {
        if (query instanceof SqlOrderBy sorted) {
            return new SqlOrderBy(
                    sorted.getParserPosition(),
                    rewrite(sorted.query),
                    (SqlNodeList) matched(() -> rewrite(sorted.orderList)),
                    rowCount(sorted.offset),
                    rowCount(sorted.fetch));
        }
        return rewrite(query);
    }

    /** Rewrites a SELECT with no clause after its WHERE, whose plan does not depend on which constants are equal. */
    public SqlNode ungrouped(SqlSelect select) {
        SqlNode where = select.getWhere();
        return Nodes.select(
                map(select.getSelectList(), this::rewrite),
                rewrite(requireNonNull(select.getFrom())),
                where == null ? null : expression(where));
    }

    /** Rewrites an expression that may itself be a slot. */
    public SqlNode expression(SqlNode node) {
        if (node instanceof SqlNodeList list) {
            return map(list, this::expression);
        }
        int slot = syntax.slot(node);
        if (slot < 0) {
            return rewrite(node);
        }
        uses.useType(slot);
        SqlParserPos position = node.getParserPosition();
        int index = lift(slot);
        return arguments.value(slot) == null
                ? SqlLiteral.createNull(position)
                : new OpaqueOperator.Argument(index, arguments.type(slot), false).createCall(position);
    }

    /** Lifts an expression that reads no column. */
    public Constant constant(SqlNode node) {
        int slot = syntax.slot(node);
        if (slot >= 0) {
            return new Constant.Argument(lift(slot));
        }
        if (node instanceof SqlLiteral literal && literal.getTypeName() == SqlTypeName.BOOLEAN) {
            return new Constant.Fixed(literal.getValue());
        }
        if (node.getKind() == SqlKind.DEFAULT
                || (node instanceof SqlLiteral literal && literal.getTypeName() == SqlTypeName.NULL)) {
            return new Constant.Fixed(null);
        }
        return new Constant.Argument(liftExpression(node));
    }

    public boolean isConstant(SqlNode node) {
        return Constants.isConstant(node);
    }

    /** Whether a constant may be lifted here. One that is not a slot cannot be while another is being lifted. */
    boolean isLiftable(SqlNode node) {
        return withinConstant ? syntax.slot(node) >= 0 : isConstant(node);
    }

    /** Replaces a condition that reads no column with its truth value, which a table's filter can take. */
    @Nullable
    SqlNode liftTruth(SqlCall condition) {
        return withinConstant || !isConstant(condition)
                ? null
                : new OpaqueOperator.Argument(liftExpression(condition), ValueType.BOOLEAN, true)
                        .createCall(condition.getParserPosition());
    }

    private int lift(int slot) {
        uses.lift(slot);
        if (!matching) {
            return slot;
        }
        uses.useEquality(slot);
        return firstEqualSlot.computeIfAbsent(SlotUses.identity(arguments, slot), identity -> slot);
    }

    private int liftExpression(SqlNode node) {
        withinConstant = true;
        SqlNode lifted = expression(node);
        withinConstant = false;
        int index = 0;
        while (matching && index < expressions.size() && !expressions.get(index).equalsDeep(lifted, Litmus.IGNORE)) {
            index++;
        }
        if (!matching || index == expressions.size()) {
            index = expressions.size();
            expressions.add(lifted);
        }
        return arguments.text().slots().size() + index;
    }

    private @Nullable SqlNode rowCount(@Nullable SqlNode count) {
        int slot = count == null ? -1 : syntax.slot(count);
        return slot < 0
                ? count
                : new SqlDynamicParam(lift(slot), requireNonNull(count).getParserPosition());
    }

    /** Rewrites a node, and leaves it as it is if it is a plain literal. */
    private SqlNode rewrite(SqlNode node) {
        if (++depth > Limits.TREE_DEPTH) {
            throw syntax.place(Limits.exceeded("The statement is too deep", Limits.TREE_DEPTH, "levels"), node);
        }
        nodes += copies;
        if (nodes > Limits.COPIED_NODES + NODES_PER_TOKEN * syntax.size()) {
            throw syntax.place(
                    Limits.exceeded("Nested calls repeat their operands too often", Limits.COPIED_NODES, "copies"),
                    node);
        }
        SqlNode rewritten = switch (node) {
            case SqlDynamicParam parameter when syntax.slot(node) >= 0 -> expression(node);
            case SqlDynamicParam parameter ->
                throw syntax.place(new SqlError(SqlError.Kind.UNSUPPORTED, "A parameter cannot stand here."), node);

            case SqlNodeList list -> map(list, this::rewrite);
            case SqlSelect select -> select(select);
            case SqlOrderBy sorted -> subqueryOrder(sorted);
            case SqlCall call -> call(call);
            default -> {
                if (syntax.slot(node) >= 0) {
                    uses.useValue(syntax.slot(node));
                }
                yield node;
            }
        };
        depth--;
        return rewritten;
    }

    private SqlNode call(SqlCall call) {
        SqlNode predicate = predicates.rewrite(call);
        if (predicate != null) {
            return predicate;
        }
        String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
        boolean typeIsEnough = TYPE_IS_ENOUGH.contains(name.startsWith("NOT ") ? name.substring(4) : name)
                || Functions.takesLiftedLiterals(name);
        List<@Nullable SqlNode> operands = new ArrayList<>(call.getOperandList());
        long outerCopies = copies;
        copies *= switch (name) {
            case "COALESCE", "IFNULL", "NULLIF" -> 2;
            case "GREATEST", "LEAST" -> 2 * operands.size();
            default -> 1;
        };
        operands.replaceAll(operand -> operand == null ? null : typeIsEnough ? expression(operand) : rewrite(operand));
        copies = outerCopies;
        return Nodes.with(call, operands);
    }

    private SqlNode select(SqlSelect select) {
        select.setSelectList((SqlNodeList) matched(() -> rewrite(select.getSelectList())));
        if (select.getFrom() != null) {
            select.setFrom(rewrite(select.getFrom()));
        }
        if (select.getWhere() != null) {
            select.setWhere(expression(select.getWhere()));
        }
        SqlNodeList groups = select.getGroup();
        SqlNode having = select.getHaving();
        SqlNode qualify = select.getQualify();
        select.setGroupBy(groups == null ? null : (SqlNodeList) matched(() -> rewrite(groups)));
        select.setHaving(having == null ? null : matched(() -> expression(having)));
        select.setQualify(qualify == null ? null : matched(() -> expression(qualify)));
        select.getWindowList().replaceAll(window -> matched(() -> rewrite(window)));
        return select;
    }

    private SqlNode subqueryOrder(SqlOrderBy sorted) {
        UnaryOperator<@Nullable SqlNode> count = node -> node instanceof SqlDynamicParam ? rowCount(node) : node;
        return new SqlOrderBy(
                sorted.getParserPosition(),
                rewrite(sorted.query),
                (SqlNodeList) matched(() -> rewrite(sorted.orderList)),
                count.apply(sorted.offset),
                count.apply(sorted.fetch));
    }

    private SqlNode matched(Supplier<SqlNode> rewriting) {
        boolean outer = matching;
        matching = true;
        SqlNode rewritten = rewriting.get();
        matching = outer;
        return rewritten;
    }

    private static SqlNodeList map(SqlNodeList list, UnaryOperator<SqlNode> rewriting) {
        return new SqlNodeList(list.stream().map(rewriting).toList(), list.getParserPosition());
    }
}
