package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.text.Limits;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Copies a tree into one that Calcite can validate. On the way it spells out the forms that Calcite lacks and that
 * depend on the names of columns: those of a FROM in {@link Joins}, and those of a SELECT in {@link Selects}.
 */
final class Names {
    /** An alias may be used twice in the next, and so on, which would double the tree with each. */
    private static final int COPIED_NODES = 100_000;

    private static final int NODES_PER_TOKEN = 8;

    /** A query, and the names of its columns or none if they are not known. */
    record Resolved(SqlNode node, List<String> columns) {}

    final Syntax syntax;

    /** The views that are being spelt out. */
    final Set<String> openViews = new HashSet<>();

    private int nodes;
    private int unnamed;

    Names(Syntax syntax) {
        this.syntax = syntax;
    }

    String newAlias() {
        return "unnamed_subquery" + ++unnamed;
    }

    Resolved query(SqlNode query, Scope scope) {
        return query(query, scope, new ArrayList<>());
    }

    /** Resolves the keys of the query's ORDER BY too, in place. */
    private Resolved query(SqlNode query, Scope scope, List<SqlNode> order) {
        if (query instanceof SqlSelect select) {
            return new Selects(this, select, scope).resolve(order);
        } else if (query instanceof SqlWith with) {
            return with(with, scope, order);
        }
        Resolved resolved;
        if (query instanceof SqlOrderBy sorted) {
            List<SqlNode> keys = new ArrayList<>(sorted.orderList);
            Resolved rows = query(sorted.query, scope, keys);
            SqlParserPos position = sorted.getParserPosition();
            resolved = new Resolved(
                    new SqlOrderBy(position, rows.node, new SqlNodeList(keys, position), sorted.offset, sorted.fetch),
                    rows.columns);
        } else {
            SqlCall call = (SqlCall) query;
            if (call.getKind() == SqlKind.VALUES) {
                int width = call.<SqlCall>operand(0).operandCount();
                resolved = new Resolved(
                        copy(call, scope),
                        IntStream.range(0, width)
                                .mapToObj(SqlUtil::deriveAliasFromOrdinal)
                                .toList());
            } else {
                Resolved left = query(call.operand(0), scope);
                Resolved right = query(call.operand(1), scope);
                resolved = call.getOperator().getName().endsWith("BY NAME")
                        ? unionByName(call, left, right)
                        : new Resolved(Nodes.with(call, List.of(left.node, right.node)), left.columns);
            }
        }
        spellOutAll(order, resolved.columns.size());
        order.replaceAll(key -> expression(key, scope.inner(List.of(), false)));
        return resolved;
    }

    /** Each side gets the columns of both, with NULL for those that it lacks. */
    private Resolved unionByName(SqlCall union, Resolved left, Resolved right) {
        if (left.columns.isEmpty() || right.columns.isEmpty()) {
            throw syntax.error(
                    union, SqlError.Kind.UNSUPPORTED, "BY NAME is not supported on this *. List the columns.");
        }
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> all = Stream.concat(left.columns.stream(), right.columns.stream())
                .filter(seen::add)
                .toList();
        SqlParserPos position = Nodes.at(union);
        List<SqlNode> sides = new ArrayList<>();
        for (Resolved side : List.of(left, right)) {
            List<SqlNode> items = all.stream()
                    .map(name -> Nodes.as(
                            side.columns.stream().anyMatch(name::equalsIgnoreCase)
                                    ? new SqlIdentifier(name, position)
                                    : SqlLiteral.createNull(position),
                            name))
                    .toList();
            sides.add(Nodes.select(items, Nodes.as(side.node, newAlias()), null));
        }
        SqlOperator plain = union.getOperator().equals(Nodes.UNION_BY_NAME)
                ? SqlStdOperatorTable.UNION
                : SqlStdOperatorTable.UNION_ALL;
        return new Resolved(plain.createCall(position, sides), all);
    }

    private Resolved with(SqlWith with, Scope outer, List<SqlNode> order) {
        Scope scope = outer;
        SqlNodeList items = new SqlNodeList(with.getParserPosition());
        for (SqlNode node : with.withList) {
            SqlWithItem item = (SqlWithItem) node;
            String name = item.name.getSimple();
            List<String> given = item.columnList == null ? List.of() : SqlIdentifier.simpleNames(item.columnList);
            Resolved query = query(item.query, item.recursive.booleanValue() ? scope.withQuery(name, given) : scope);
            List<String> columns = renamed(query.columns, given);
            scope = scope.withQuery(name, columns);
            SqlNodeList names = given.isEmpty() ? null : identifiers(columns, item.getParserPosition());
            items.add(new SqlWithItem(item.getParserPosition(), item.name, names, query.node, item.recursive));
        }
        Resolved body = query(with.body, scope, order);
        return new Resolved(new SqlWith(with.getParserPosition(), items, body.node), body.columns);
    }

    /** A list of names may stop before the last column. */
    static List<String> renamed(List<String> columns, List<String> given) {
        return Stream.concat(given.stream(), columns.stream().skip(given.size()))
                .toList();
    }

    static SqlNodeList identifiers(List<String> names, SqlParserPos position) {
        return new SqlNodeList(
                names.stream().map(name -> new SqlIdentifier(name, position)).toList(), position);
    }

    /** Turns ORDER BY ALL into the numbers of the columns. */
    void spellOutAll(List<SqlNode> order, int width) {
        if (order.size() == 1
                && bare(order.getFirst()) instanceof SqlIdentifier key
                && key.names.equals(List.of(Syntax.ALL_ITEMS))) {
            if (width == 0) {
                throw syntax.error(
                        key, SqlError.Kind.UNSUPPORTED, "ORDER BY ALL is not supported on this *. List the columns.");
            }
            SqlNode all = order.removeFirst();
            for (int column = 1; column <= width; column++) {
                order.add(directed(all, Nodes.number(Integer.toString(column), Nodes.at(key))));
            }
        }
    }

    /** Returns a key of an ORDER BY without its direction. */
    static SqlNode bare(SqlNode key) {
        return isDirection(key) ? bare(((SqlCall) key).operand(0)) : key;
    }

    /** Returns a value with the direction of a key. */
    static SqlNode directed(SqlNode key, SqlNode value) {
        return isDirection(key)
                ? Nodes.with((SqlCall) key, List.of(directed(((SqlCall) key).operand(0), value)))
                : value;
    }

    private static boolean isDirection(SqlNode key) {
        return key.getKind() == SqlKind.DESCENDING
                || key.getKind() == SqlKind.NULLS_FIRST
                || key.getKind() == SqlKind.NULLS_LAST;
    }

    @Nullable
    SqlNode optional(@Nullable SqlNode node, Scope scope) {
        return node == null ? null : expression(node, scope);
    }

    SqlNode expression(SqlNode node, Scope scope) {
        if (++nodes > Math.min(Limits.CHARACTERS, COPIED_NODES + NODES_PER_TOKEN * syntax.size())) {
            throw syntax.place(
                    Limits.exceeded("The statement repeats its parts too often", COPIED_NODES, "copies"), node);
        }
        return switch (node) {
            case SqlIdentifier name -> {
                SqlNode found = name.isSimple() && !Constants.isConstant(name) ? scope.find(name) : null;
                yield found != null ? found : SqlNode.clone(name);
            }
            case SqlNodeList list ->
                new SqlNodeList(
                        list.stream().map(element -> expression(element, scope)).toList(), list.getParserPosition());
            case SqlCall call when call.isA(SqlKind.QUERY) -> query(call, scope).node;
            case SqlCall call
            when call.getOperator().equals(Intervals.MIXED) ->
                throw syntax.error(
                        call,
                        SqlError.Kind.UNSUPPORTED,
                        "An interval of both months and days is supported only where it is added to or taken from a date.");
            case SqlCall call
            when call.getOperator().equals(ColumnSets.COLUMNS) -> {
                Supplier<SqlNode> column = scope.aliases().get(ColumnSets.CURRENT);
                if (column == null) {
                    throw syntax.error(
                            call,
                            SqlError.Kind.UNSUPPORTED,
                            "COLUMNS is not supported here. Put it in the select list or in WHERE.");
                }
                yield column.get();
            }
            case SqlCall call -> copy(call, scope);
            default -> node;
        };
    }

    private SqlCall copy(SqlCall call, Scope scope) {
        List<@Nullable SqlNode> operands = new ArrayList<>(call.getOperandList());
        for (int index = 0; index < operands.size(); index++) {
            boolean noColumn = operands.get(index) instanceof SqlIdentifier
                    && (call instanceof SqlWindow
                            || (index > 0 && (call.getKind() == SqlKind.OVER || call.getKind() == SqlKind.DOT)));
            operands.set(index, optional(operands.get(index), noColumn ? Scope.EMPTY : scope));
        }
        return Nodes.with(call, operands);
    }
}
