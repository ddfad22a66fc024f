package dev.fissure.internal.sql.parse;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.TimeText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.SqlParserUtil;

/** The grammar of operands: literals, names, CASE, collections, parentheses and the escapes of JDBC. */
final class Primaries {
    private final Parser in;

    Primaries(Parser in) {
        this.in = in;
    }

    SqlNode primary() {
        Token token = in.peek();
        SqlParserPos position = in.here();
        if (token.isSlot()) {
            SqlNode value = slot();
            while (token.kind() == Token.Kind.STRING && in.peek().kind() == Token.Kind.STRING) {
                value = SqlStdOperatorTable.CONCAT.createCall(position, value, slot());
            }
            return value;
        } else if (token.kind() == Token.Kind.PREFIXED_STRING) {
            return prefixedString();
        } else if (in.accept("(") || in.accept("ROW", "(") || in.accept("PERIOD", "(")) {
            List<SqlNode> items = in.listUpTo(")", this::queryOrExpression);
            return items.size() == 1 && token.is("(")
                    ? in.intervals.difference(items.getFirst())
                    : SqlStdOperatorTable.ROW.createCall(position, items);
        } else if (in.accept("[") || in.accept("ARRAY", "[")) {
            return elements(SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR, position);
        } else if (in.accept("MULTISET", "[")) {
            return elements(SqlStdOperatorTable.MULTISET_VALUE, position);
        } else if (in.accept("MAP", "[")) {
            return elements(SqlStdOperatorTable.MAP_VALUE_CONSTRUCTOR, position);
        } else if (in.accept("TRUE") || in.accept("FALSE")) {
            return SqlLiteral.createBoolean(token.is("TRUE"), position);
        } else if (in.accept("NULL")) {
            return SqlLiteral.createNull(position);
        } else if (in.accept("DEFAULT")) {
            return SqlStdOperatorTable.DEFAULT.createCall(position);
        } else if (in.accept("CASE")) {
            return choice(position);
        } else if (in.intervals.comesNext()) {
            return in.intervals.interval(false);
        } else if (token.kind() == Token.Kind.WORD
                && in.peek(1).kind() == Token.Kind.STRING
                && TypeNames.has(token.text())) {
            ValueType type = TypeNames.read(in);
            return Nodes.cast(slot(), type);
        } else if (in.accept("{d") || in.accept("{t") || in.accept("{ts") || in.accept("{fn")) {
            SqlNode value = token.is("{fn")
                    ? in.calls.escape()
                    : Nodes.cast(
                            primary(),
                            token.is("{d") ? ValueType.DATE : token.is("{t") ? ValueType.TIME : ValueType.TIMESTAMP);
            in.expect("}");
            return value;
        } else if (!token.isName() || Keywords.isReserved(token)) {
            throw in.expected("");
        }
        return name();
    }

    SqlNode queryOrExpression() {
        return in.atQuery() ? in.query() : in.queries.continued(in.expression());
    }

    /** Reads a literal or a parameter. */
    SqlNode slot() {
        SqlParserPos position = in.hasSlots() ? new SqlParserPos(in.position() + 1, Parser.SLOT_COLUMN) : in.here();
        if (in.peek().kind() == Token.Kind.PARAMETER && !in.hasSlots()) {
            throw in.unsupported("A parameter cannot stand here.");
        }
        Token token = in.next();
        if (token.kind() == Token.Kind.NUMBER) {
            return Nodes.number(token.text(), position);
        } else if (token.kind() == Token.Kind.STRING) {
            return SqlLiteral.createCharString(token.text(), position);
        } else if (in.hasSlots()) {
            return new SqlDynamicParam(0, position);
        }
        ValueType type = token.kind() == Token.Kind.DATE
                ? ValueType.DATE
                : SqlTypes.ofValue(TimeText.parseTimestamp(token.text()));
        return Nodes.cast(SqlLiteral.createCharString(token.text(), position), type);
    }

    private SqlNode prefixedString() {
        SqlParserPos position = in.here();
        int index = in.position();
        String source = in.text().source(index, index);
        in.next();
        String content = source.substring(2, source.length() - 1);
        try {
            return Character.toUpperCase(source.charAt(0)) == 'X'
                    ? SqlLiteral.createBinaryString(HexFormat.of().parseHex(content), position)
                    : SqlLiteral.createCharString(
                            SqlParserUtil.replaceEscapedChars(content.replace("''", "\\'")), position);
        } catch (IllegalArgumentException | SqlParserUtil.MalformedUnicodeEscape e) {
            throw in.text().syntaxError(index, "this string is malformed");
        }
    }

    private SqlNode elements(SqlOperator constructor, SqlParserPos position) {
        return constructor.createCall(position, in.accept("]") ? List.of() : in.listUpTo("]", in::expression));
    }

    private SqlNode choice(SqlParserPos position) {
        SqlNode value = in.peek().is("WHEN") ? null : in.expression();
        SqlNodeList tests = new SqlNodeList(position);
        SqlNodeList results = new SqlNodeList(position);
        do {
            in.expect("WHEN");
            SqlNodeList given =
                    new SqlNodeList(value == null ? List.of(in.expression()) : in.list(in::expression), position);
            tests.add(
                    value == null
                            ? given.getFirst()
                            : given.size() == 1
                                    ? SqlStdOperatorTable.EQUALS.createCall(position, value, given.getFirst())
                                    : SqlStdOperatorTable.IN.createCall(position, value, given));
            in.expect("THEN");
            results.add(in.expression());
        } while (in.peek().is("WHEN"));
        SqlNode otherwise = in.accept("ELSE") ? in.expression() : SqlLiteral.createNull(position);
        in.expect("END");
        return new SqlCase(position, null, tests, results, otherwise);
    }

    private SqlNode name() {
        SqlParserPos position = in.here();
        Token first = in.next();
        List<String> names = new ArrayList<>(List.of(first.text()));
        while (in.accept(".")) {
            if (in.accept("*")) {
                names.add("");
                return new SqlIdentifier(names, position);
            }
            names.add(in.name("a name").text());
        }
        SqlParserPos quoting = position.withQuoting(first.kind() == Token.Kind.QUOTED_NAME);
        SqlIdentifier name = new SqlIdentifier(names, null, position, Collections.nCopies(names.size(), quoting));
        if (!in.accept("(")) {
            return name;
        }
        return name.isSimple()
                ? in.calls.call(name)
                : in.calls.chained(name.skipLast(1), new SqlIdentifier(names.getLast(), position));
    }
}
