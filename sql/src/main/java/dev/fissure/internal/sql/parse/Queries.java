package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.run.Labels;
import dev.fissure.internal.sql.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlInternalOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar of queries: WITH, SELECT, VALUES, set operations, ORDER BY and LIMIT. */
final class Queries {
    private static final Set<String> STARTS = Keywords.words("SELECT WITH FROM");
    private static final Set<String> CONTINUATIONS = Keywords.words("UNION INTERSECT EXCEPT ORDER LIMIT OFFSET FETCH");

    private static final String UNNESTED = "unnested lists";

    private final Parser in;

    /** The lists that the select list which is being read has unnested, or null outside one. */
    private @Nullable List<SqlNode> unnested;

    Queries(Parser in) {
        this.in = in;
    }

    boolean startsAt(int ahead) {
        Token first = in.peek(ahead);
        Token second = in.peek(ahead + 1);
        return first.isAny(STARTS)
                || (first.is("VALUES") && (second.is("(") || second.is("ROW") || second.isSlot()))
                || (first.is("TABLE") && second.isName() && !Keywords.isReserved(second));
    }

    SqlNode query() {
        SqlParserPos position = in.here();
        if (!in.accept("WITH")) {
            return sorted(unions(leaf()));
        }
        boolean recursive = in.accept("RECURSIVE");
        SqlNodeList items = new SqlNodeList(in.list(() -> withItem(recursive)), position);
        return sorted(new SqlWith(position, items, unions(leaf())));
    }

    /** Reads on if what stood first in parentheses turns out to be the start of a longer query. */
    SqlNode continued(SqlNode first) {
        return first.isA(SqlKind.QUERY) && in.peek().isAny(CONTINUATIONS) ? sorted(unions(first)) : first;
    }

    private SqlNode withItem(boolean recursive) {
        SqlIdentifier name = in.identifier("a name for the query");
        SqlNodeList columns = in.peek().is("(") ? in.identifiers() : null;
        in.expect("AS");
        // The translator computes a query once wherever that could show, so the hint changes nothing.
        in.skip("NOT", "MATERIALIZED");
        in.skip("MATERIALIZED");
        SqlParserPos position = name.getParserPosition();
        return new SqlWithItem(
                position, name, columns, in.parenthesized(this::query), SqlLiteral.createBoolean(recursive, position));
    }

    private SqlNode unions(SqlNode first) {
        SqlNode left = intersections(first);
        while (in.peek().is("UNION") || in.peek().is("EXCEPT")) {
            SqlOperator operator = in.next().is("UNION")
                    ? quantified(SqlStdOperatorTable.UNION, SqlStdOperatorTable.UNION_ALL)
                    : quantified(SqlStdOperatorTable.EXCEPT, SqlStdOperatorTable.EXCEPT_ALL);
            left = operator.createCall(Nodes.at(left), left, intersections(leaf()));
        }
        return left;
    }

    private SqlNode intersections(SqlNode first) {
        SqlNode left = first;
        while (in.accept("INTERSECT")) {
            left = quantified(SqlStdOperatorTable.INTERSECT, SqlStdOperatorTable.INTERSECT_ALL)
                    .createCall(Nodes.at(left), left, leaf());
        }
        return left;
    }

    private SqlOperator quantified(SqlOperator distinct, SqlOperator all) {
        SqlOperator chosen = !in.accept("DISTINCT") && in.accept("ALL") ? all : distinct;
        if (distinct.getKind() == SqlKind.UNION && in.accept("BY", "NAME")) {
            return chosen.equals(all) ? Nodes.UNION_ALL_BY_NAME : Nodes.UNION_BY_NAME;
        }
        return chosen;
    }

    private SqlNode leaf() {
        SqlParserPos position = in.here();
        if (in.peek().is("(")) {
            return in.parenthesized(this::query);
        } else if (in.accept("VALUES")) {
            return SqlStdOperatorTable.VALUES.createCall(position, in.list(this::row));
        } else if (in.accept("TABLE")) {
            return Nodes.selectAll(in.tables.name(), null);
        } else if (!in.peek().is("SELECT") && !in.peek().is("FROM")) {
            throw in.expected("a query");
        }
        return select();
    }

    private SqlNode row() {
        SqlNode row = in.expression();
        return row.getKind() == SqlKind.ROW ? row : SqlStdOperatorTable.ROW.createCall(Nodes.at(row), row);
    }

    private SqlNode select() {
        SqlParserPos position = in.here();
        SqlNodeList keywords = new SqlNodeList(position);
        SqlNodeList items = new SqlNodeList(position);
        List<SqlNode> enclosing = unnested;
        List<SqlNode> lists = new ArrayList<>();
        unnested = null;
        SqlNode from = in.accept("FROM") ? in.from() : null;
        if (!in.accept("SELECT")) {
            items.add(SqlIdentifier.star(position));
        } else {
            if (in.accept("DISTINCT", "ON", "(")) {
                items.add(Nodes.DISTINCT_ON.createCall(position, in.listUpTo(")", in::expression)));
            } else if (in.accept("DISTINCT")) {
                keywords.add(SqlSelectKeyword.DISTINCT.symbol(position));
            } else {
                in.skip("ALL");
            }
            unnested = lists;
            items.addAll(in.list(this::item));
            unnested = null;
        }
        from = from == null && in.accept("FROM") ? in.from() : from;
        SqlNode where = in.accept("WHERE") ? in.expression() : null;
        SqlNodeList groups = in.accept("GROUP", "BY") ? groups() : null;
        SqlNode having = in.accept("HAVING") ? in.expression() : null;
        SqlNodeList windows = in.accept("WINDOW") ? new SqlNodeList(in.list(this::namedWindow), position) : null;
        SqlNode qualify = in.accept("QUALIFY") ? in.expression() : null;
        if (from != null && in.accept("USING", "SAMPLE")) {
            from = in.tables.sample(from);
        }
        unnested = enclosing;
        if (!lists.isEmpty()) {
            if (groups != null
                    || qualify != null
                    || Nodes.has(
                            items,
                            call -> call.getKind() == SqlKind.OVER
                                    || call.getOperator().equals(Nodes.CHANGED_STAR))
                    || items.stream().anyMatch(item -> item instanceof SqlIdentifier name && name.isStar())) {
                throw in.unsupported(
                        "unnest is not supported beside *, GROUP BY or a window. Write FROM t, unnest(list) AS u(x).");
            }
            List<String> columns = IntStream.range(0, lists.size())
                    .mapToObj(index -> UNNESTED + index)
                    .toList();
            SqlNode rows = Nodes.as(
                    SqlStdOperatorTable.UNNEST.createCall(position, lists),
                    new SqlIdentifier(UNNESTED, position),
                    Names.identifiers(columns, position));
            from = from == null ? rows : Nodes.product(from, rows);
        }
        if (from == null && (where != null || groups != null || having != null || qualify != null)) {
            SqlNode row = SqlStdOperatorTable.ROW.createCall(position, SqlLiteral.createBoolean(true, position));
            from = SqlStdOperatorTable.VALUES.createCall(position, row);
        }
        return new SqlSelect(
                position, keywords, items, from, where, groups, having, windows, qualify, null, null, null, null);
    }

    /** Moves a list to the FROM, and returns the column of its elements. */
    SqlNode unnest(SqlNode list) {
        if (unnested == null) {
            throw in.unsupported("unnest is not supported here. Put it in the select list or in FROM.");
        }
        unnested.add(list);
        return new SqlIdentifier(UNNESTED + (unnested.size() - 1), Nodes.at(list));
    }

    SqlNode item() {
        if (in.peek().isName() && in.peek(1).is(":")) {
            SqlIdentifier name = in.identifier("a name");
            in.expect(":");
            return Nodes.as(in.expression(), name, List.of());
        }
        int first = in.position();
        SqlParserPos position = in.here();
        SqlNode item = in.accept("*") ? SqlIdentifier.star(position) : in.expression();
        if (item instanceof SqlIdentifier star && star.isStar()) {
            return changed(star);
        }
        int last = in.position() - 1;
        SqlIdentifier alias = in.alias();
        if (alias != null
                || !ColumnSets.in(item).isEmpty()
                || (item instanceof SqlIdentifier column
                        && !column.names.getLast().startsWith(UNNESTED))) {
            return alias == null ? item : Nodes.as(item, alias, List.of());
        }
        String marker = Labels.marker(first, last);
        return Nodes.as(item, in.hasSlots() ? marker : Labels.resolve(marker, in.text()));
    }

    private SqlNode changed(SqlIdentifier star) {
        boolean excepts = in.peek().is("EXCEPT")
                && in.peek(1).is("(")
                && !startsAt(2)
                && !in.peek(2).is("(");
        SqlNodeList excluded = changes(excepts ? "EXCEPT" : "EXCLUDE", in.tables::name);
        SqlNodeList replaced = changes("REPLACE", () -> named(in.expression()));
        SqlNodeList renamed = changes("RENAME", () -> named(in.tables.name()));
        return excluded.isEmpty() && replaced.isEmpty() && renamed.isEmpty()
                ? star
                : Nodes.CHANGED_STAR.createCall(Nodes.at(star), star, excluded, replaced, renamed);
    }

    private SqlNodeList changes(String keyword, Supplier<SqlNode> change) {
        List<SqlNode> changes =
                !in.accept(keyword) ? List.of() : in.accept("(") ? in.listUpTo(")", change) : List.of(change.get());
        return new SqlNodeList(changes, in.here());
    }

    private SqlNode named(SqlNode value) {
        in.expect("AS");
        return Nodes.as(value, in.identifier("a column"), List.of());
    }

    private SqlNodeList groups() {
        SqlParserPos position = in.here();
        boolean distinct = in.accept("DISTINCT");
        List<SqlNode> keys =
                in.accept("ALL") ? List.of(new SqlIdentifier(Syntax.ALL_ITEMS, position)) : in.list(this::group);
        return distinct
                ? SqlNodeList.of(SqlInternalOperators.GROUP_BY_DISTINCT.createCall(position, keys))
                : new SqlNodeList(keys, position);
    }

    private SqlNode group() {
        SqlParserPos position = in.here();
        if (in.accept("GROUPING", "SETS", "(")) {
            return SqlStdOperatorTable.GROUPING_SETS.createCall(position, in.listUpTo(")", this::group));
        } else if (in.accept("ROLLUP", "(")) {
            return SqlStdOperatorTable.ROLLUP.createCall(position, in.listUpTo(")", in::expression));
        } else if (in.accept("CUBE", "(")) {
            return SqlStdOperatorTable.CUBE.createCall(position, in.listUpTo(")", in::expression));
        }
        return in.accept("(", ")") ? new SqlNodeList(position) : in.expression();
    }

    private SqlNode namedWindow() {
        SqlIdentifier name = in.identifier("a name for the window");
        in.expect("AS");
        return new Frames(in).window(name);
    }

    /** Returns the keys of an ORDER BY, or none if none comes next. */
    SqlNodeList order() {
        SqlParserPos position = in.here();
        return new SqlNodeList(in.accept("ORDER", "BY") ? in.list(this::key) : List.of(), position);
    }

    private SqlNode key() {
        SqlParserPos position = in.here();
        SqlNode key = in.accept("ALL") ? new SqlIdentifier(Syntax.ALL_ITEMS, position) : in.expression();
        if (!in.accept("ASC") && in.accept("DESC")) {
            key = SqlStdOperatorTable.DESC.createCall(position, key);
        }
        if (in.accept("NULLS", "FIRST")) {
            return SqlStdOperatorTable.NULLS_FIRST.createCall(position, key);
        }
        return in.accept("NULLS", "LAST") ? SqlStdOperatorTable.NULLS_LAST.createCall(position, key) : key;
    }

    private SqlNode sorted(SqlNode query) {
        SqlNodeList keys = order();
        SqlNode offset = offset();
        SqlNode fetch = null;
        if (!in.accept("LIMIT", "ALL") && in.accept("LIMIT")) {
            fetch = count();
            if (offset == null && in.accept(",")) {
                offset = fetch;
                fetch = in.accept("ALL") ? null : count();
            }
        } else if (in.accept("FETCH", "FIRST") || in.accept("FETCH", "NEXT")) {
            fetch = in.peek().isSlot() ? count() : Nodes.number("1", in.here());
            skipRows();
            in.expect("ONLY");
        }
        offset = offset == null ? offset() : offset;
        return keys.isEmpty() && offset == null && fetch == null
                ? query
                : new SqlOrderBy(Nodes.at(query), query, keys, offset, fetch);
    }

    private @Nullable SqlNode offset() {
        if (!in.accept("OFFSET")) {
            return null;
        }
        SqlNode offset = count();
        skipRows();
        return offset;
    }

    private void skipRows() {
        in.skip("ROW");
        in.skip("ROWS");
    }

    private SqlNode count() {
        Token.Kind kind = in.peek().kind();
        if (in.peek(1).is("%") || in.peek(1).is("PERCENT")) {
            throw in.unsupported(
                    "A LIMIT in percent is not supported. Use USING SAMPLE 10%, or QUALIFY with percent_rank().");
        } else if (in.peek().is("(") || in.peek(1).is("+") || in.peek(1).is("*")) {
            throw in.unsupported(
                    "A computed LIMIT or OFFSET is not supported. Use a number, or QUALIFY with row_number().");
        } else if ((kind != Token.Kind.NUMBER && kind != Token.Kind.PARAMETER)
                || in.peek().text().startsWith("-")) {
            throw in.expected("a number of rows");
        }
        return in.primaries.slot();
    }
}
