package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.text.Excerpt;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.io.TableFiles;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlAsofJoin;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlPivot;
import org.apache.calcite.sql.SqlSampleSpec;
import org.apache.calcite.sql.SqlUnpivot;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.SqlParserUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/** The grammar of FROM: tables, files, series, joins, samples and pivots. */
final class FromClause {
    private static final Set<String> READERS = Keywords.words("READ_CSV READ_CSV_AUTO READ_PARQUET PARQUET_SCAN");
    private static final Set<String> SERIES = Keywords.words("RANGE GENERATE_SERIES");
    private static final Set<String> SAMPLERS = Keywords.words("BERNOULLI SYSTEM RESERVOIR");
    private static final Set<SqlKind> INEQUALITIES =
            Set.of(SqlKind.LESS_THAN, SqlKind.LESS_THAN_OR_EQUAL, SqlKind.GREATER_THAN, SqlKind.GREATER_THAN_OR_EQUAL);

    private final Parser in;

    FromClause(Parser in) {
        this.in = in;
    }

    /** A comma joins from left to right, as JOIN does. */
    SqlNode list() {
        SqlNode left = table();
        while (true) {
            SqlParserPos position = in.here();
            boolean natural = in.accept("NATURAL");
            JoinType type = joinType();
            if (type != null) {
                left = join(position, left, type, natural);
            } else if (natural) {
                throw in.expected("JOIN");
            } else if (in.accept("CROSS", "APPLY")) {
                left = Nodes.join(position, left, JoinType.CROSS, table(true), null);
            } else if (in.accept("OUTER", "APPLY")) {
                left = Nodes.join(position, left, JoinType.LEFT, table(true), SqlLiteral.createBoolean(true, position));
            } else if (in.accept(",") && !in.atEnd() && !Keywords.endsList(in.peek())) {
                left = Nodes.product(left, table());
            } else {
                return left;
            }
        }
    }

    private @Nullable JoinType joinType() {
        for (JoinType outer : List.of(JoinType.LEFT, JoinType.RIGHT, JoinType.FULL)) {
            if (in.accept(outer.name(), "JOIN") || in.accept(outer.name(), "OUTER", "JOIN")) {
                return outer;
            }
        }
        if (in.accept("JOIN") || in.accept("INNER", "JOIN")) {
            return JoinType.INNER;
        } else if (in.accept("SEMI", "JOIN") || in.accept("LEFT", "SEMI", "JOIN")) {
            return JoinType.LEFT_SEMI_JOIN;
        } else if (in.accept("ANTI", "JOIN") || in.accept("LEFT", "ANTI", "JOIN")) {
            return JoinType.LEFT_ANTI_JOIN;
        } else if (in.accept("LEFT", "ASOF", "JOIN") || in.accept("ASOF", "LEFT", "JOIN")) {
            return JoinType.LEFT_ASOF;
        }
        return in.accept("ASOF", "JOIN") ? JoinType.ASOF : in.accept("CROSS", "JOIN") ? JoinType.CROSS : null;
    }

    private SqlNode join(SqlParserPos position, SqlNode left, JoinType type, boolean natural) {
        SqlNode right = table();
        if (type == JoinType.ASOF || type == JoinType.LEFT_ASOF) {
            return nearestJoin(position, left, type, right);
        }
        SqlNode condition = in.accept("ON")
                ? in.expression()
                : !in.peek(1).is("SAMPLE") && in.accept("USING") ? in.identifiers() : null;
        SqlJoin join = Nodes.join(position, left, type, right, condition);
        join.setOperand(1, SqlLiteral.createBoolean(natural, position));
        return join;
    }

    /** Without a MATCH_CONDITION, the inequality of the ON says what is near. */
    private SqlNode nearestJoin(SqlParserPos position, SqlNode left, JoinType type, SqlNode right) {
        SqlNode match = in.accept("MATCH_CONDITION") ? in.expression() : null;
        in.expect("ON");
        SqlNode keys = null;
        for (SqlNode rest = in.expression(); rest != null; ) {
            SqlNode part = rest.getKind() == SqlKind.AND ? ((SqlCall) rest).operand(1) : rest;
            rest = rest.getKind() == SqlKind.AND ? ((SqlCall) rest).operand(0) : null;
            if (match == null && part.isA(INEQUALITIES)) {
                match = part;
            } else {
                keys = Nodes.and(keys, part);
            }
        }
        if (match == null || keys == null) {
            throw in.unsupported(
                    "An ASOF JOIN needs equal keys and one inequality, as in ON a.k = b.k AND a.t >= b.t.");
        }
        return new SqlAsofJoin(
                position,
                left,
                SqlLiteral.createBoolean(false, position),
                type.symbol(position),
                right,
                JoinConditionType.ON.symbol(position),
                keys,
                match);
    }

    private SqlNode table() {
        return table(in.accept("LATERAL"));
    }

    private SqlNode table(boolean lateral) {
        SqlParserPos position = in.here();
        Token first = in.peek();
        boolean call = first.isName() && in.peek(1).is("(");
        String name = null;
        List<SqlNode> columns = List.of();
        SqlNode table;
        if (atReport(in.position())) {
            table = report();
        } else if (in.accept("(")) {
            table = in.atQuery() ? in.query() : in.queries.continued(list());
            in.expect(")");
            table = lateral ? SqlStdOperatorTable.LATERAL.createCall(position, table) : table;
        } else if (first.kind() == Token.Kind.STRING || (call && first.isAny(READERS))) {
            FileCall file = FileCall.read(in);
            name = TableFiles.tableName(file.path());
            try {
                table = file.rows(in.sources, position);
            } catch (SqlError e) {
                throw e.at(first.start());
            }
            columns = Names.identifiers(file.names(), position);
        } else if (call && first.isAny(SERIES)) {
            name = first.text().toLowerCase(Locale.ROOT);
            columns = List.of(new SqlIdentifier(name, position));
            table = SqlStdOperatorTable.UNNEST.createCall(position, in.primaries.primary());
        } else if (in.accept("UNNEST", "(")) {
            List<SqlNode> lists = in.listUpTo(")", in.primaries::queryOrExpression);
            table = (in.accept("WITH", "ORDINALITY")
                            ? SqlStdOperatorTable.UNNEST_WITH_ORDINALITY
                            : SqlStdOperatorTable.UNNEST)
                    .createCall(position, lists);
        } else if (call) {
            throw in.unsupported("The table function " + Excerpt.shorten(first.text())
                    + " is not supported. There are read_csv, read_parquet, range, generate_series and unnest.");
        } else {
            table = name();
        }
        table = pivoted(table);
        SqlIdentifier alias = in.alias();
        if (alias != null && (in.peek().is("PIVOT") || in.peek().is("UNPIVOT"))) {
            table = pivoted(Nodes.selectAll(Nodes.as(table, alias, columns), null));
            columns = List.of();
            alias = in.alias();
        }
        if (alias != null) {
            table = Nodes.as(table, alias, in.peek().is("(") ? in.identifiers() : columns);
        } else if (name != null) {
            table = Nodes.as(table, new SqlIdentifier(name, position), columns);
        }
        return in.accept("TABLESAMPLE") || in.accept("USING", "SAMPLE") ? sample(table) : table;
    }

    private boolean atReport(int token) {
        Token word = in.text().token(token + 1);
        return in.text().token(token).is("(")
                && (word.is("DESCRIBE") || word.is("SUMMARIZE"))
                && !in.text().token(token + 2).is("JOIN");
    }

    /** Reads DESCRIBE or SUMMARIZE in parentheses. */
    private SqlNode report() {
        SqlParserPos position = in.here();
        int end = in.text().partner(in.position(), 1, "(", ")");
        // Each level reads its subject several times.
        if (IntStream.range(in.position() + 1, end).anyMatch(this::atReport)) {
            throw in.unsupported(
                    "DESCRIBE or SUMMARIZE within another is not supported. Make a table of the inner one.");
        }
        in.expect("(");
        SqlNode rows = in.sources.report(in.next().is("SUMMARIZE"), in.subject(), position);
        in.expect(")");
        return rows;
    }

    /** Reads a name that may have dots. */
    SqlIdentifier name() {
        SqlIdentifier name = in.identifier("a name");
        while (in.accept(".")) {
            name = name.plus(in.name("a name").text(), name.getParserPosition());
        }
        return name;
    }

    /** A bare number counts rows, but after BERNOULLI or SYSTEM it is a percentage, as in standard SQL. */
    SqlNode sample(SqlNode table) {
        SqlParserPos position = in.here();
        boolean percent = in.peek().isAny(SAMPLERS) && !in.next().is("RESERVOIR");
        boolean enclosed = in.accept("(");
        if (in.peek().kind() != Token.Kind.NUMBER || in.peek().text().startsWith("-")) {
            throw in.expected("the size of the sample");
        }
        String size = in.next().text();
        percent = in.accept("%") || in.accept("PERCENT") || (!in.accept("ROWS") && percent);
        if (enclosed) {
            in.expect(")");
        }
        Integer seed = in.accept("REPEATABLE") ? in.parenthesized(in::integer) : null;
        if (table instanceof SqlJoin || (!percent && seed != null)) {
            throw in.unsupported("This sample is not supported. Write TABLESAMPLE 10% REPEATABLE (1) after one table.");
        }
        if (!percent) {
            SqlNodeList shuffle = SqlNodeList.of(Nodes.function("RANDOM", position));
            SqlNode rows =
                    new SqlOrderBy(position, Nodes.selectAll(table, null), shuffle, null, Nodes.number(size, position));
            return Nodes.as(rows, SqlValidatorUtil.alias(table, in.position()));
        }
        BigDecimal rate = new BigDecimal(size).movePointLeft(2);
        SqlSampleSpec sample = seed == null
                ? SqlSampleSpec.createTableSample(true, rate)
                : SqlSampleSpec.createTableSample(true, rate, seed);
        return SqlStdOperatorTable.TABLESAMPLE.createCall(position, table, SqlLiteral.createSample(sample, position));
    }

    private SqlNode pivoted(SqlNode table) {
        SqlParserPos position = in.here();
        if (in.accept("PIVOT", "(")) {
            SqlNodeList measures = new SqlNodeList(in.list(() -> aliased(in.primaries.primary())), position);
            in.expect("FOR");
            SqlNodeList axes = names();
            return new SqlPivot(position, table, measures, axes, pivotValues(() -> aliased(tuple())));
        }
        boolean nulls = in.accept("UNPIVOT", "INCLUDE", "NULLS", "(");
        if (!nulls && !in.accept("UNPIVOT", "EXCLUDE", "NULLS", "(") && !in.accept("UNPIVOT", "(")) {
            return table;
        }
        SqlNodeList measures = names();
        in.expect("FOR");
        SqlNodeList axes = names();
        return new SqlUnpivot(position, table, nulls, measures, axes, pivotValues(() -> {
            SqlNodeList columns = names();
            return in.accept("AS") ? SqlStdOperatorTable.AS.createCall(position, columns, tuple()) : columns;
        }));
    }

    private SqlNodeList pivotValues(Supplier<SqlNode> value) {
        in.expect("IN");
        SqlNodeList values = new SqlNodeList(in.parenthesized(() -> in.list(value)), in.here());
        in.expect(")");
        return values;
    }

    private SqlNode aliased(SqlNode node) {
        SqlIdentifier alias = in.alias();
        return alias == null ? node : Nodes.as(node, alias, List.of());
    }

    private SqlNodeList tuple() {
        return SqlParserUtil.stripRow(in.expression());
    }

    private SqlNodeList names() {
        return in.peek().is("(") ? in.identifiers() : SqlNodeList.of(in.identifier("a column"));
    }
}
