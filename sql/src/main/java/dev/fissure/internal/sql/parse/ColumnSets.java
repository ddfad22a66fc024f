package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.function.RegexFunctions;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** COLUMNS(...), for each of whose columns the select item or the condition around it is repeated. */
final class ColumnSets {
    /** Its operand is a star, perhaps with an EXCLUDE, a regular expression, or a list of names. */
    static final SqlOperator COLUMNS = new SqlSpecialOperator("COLUMNS", SqlKind.OTHER);

    /** The alias under which a scope has the column whose turn it is. No statement can spell it. */
    static final String CURRENT = "\uFDD0column";

    private ColumnSets() {}

    /** Reads what follows the opening parenthesis. */
    static SqlNode read(Parser in, SqlParserPos position) {
        SqlNode choice;
        if (in.accept("[")) {
            choice = new SqlNodeList(in.listUpTo("]", () -> new SqlIdentifier(text(in), position)), position);
        } else if (in.peek().is("*") || in.peek(1).is(".")) {
            choice = in.queries.item();
        } else {
            choice = SqlLiteral.createCharString(text(in), position);
        }
        return COLUMNS.createCall(position, choice);
    }

    private static String text(Parser in) {
        if (in.peek().kind() != Token.Kind.STRING) {
            throw in.unsupported(
                    "This COLUMNS is not supported. Give it *, * EXCLUDE (...), a regular expression or a list of names in quotes.");
        }
        return in.next().text();
    }

    /** Returns the calls of COLUMNS in an expression, but not those of its subqueries. */
    static List<SqlCall> in(@Nullable SqlNode node) {
        return switch (node) {
            case SqlNodeList list ->
                list.stream().flatMap(part -> in(part).stream()).toList();
            case SqlCall call when call.getOperator().equals(COLUMNS) -> List.of(call);
            case SqlCall call
            when !call.isA(SqlKind.QUERY) ->
                call.getOperandList().stream()
                        .flatMap(part -> in(part).stream())
                        .toList();
            case null, default -> List.of();
        };
    }

    /** Returns the columns for which an expression is repeated, or none if it has no COLUMNS. */
    static List<Scope.Field> of(SqlNode expression, Stars stars) {
        List<Scope.Field> chosen = List.of();
        for (SqlCall call : in(expression)) {
            List<Scope.Field> fields = choose(call.operand(0), stars);
            if (fields.isEmpty()) {
                throw stars.syntax().error(call, SqlError.Kind.UNKNOWN_COLUMN, "COLUMNS finds no column.");
            } else if (!chosen.isEmpty() && !chosen.equals(fields)) {
                throw stars.syntax()
                        .error(
                                call,
                                SqlError.Kind.INVALID,
                                "All COLUMNS of one expression must have the same columns.");
            }
            chosen = fields;
        }
        return chosen;
    }

    private static List<Scope.Field> choose(SqlNode choice, Stars stars) {
        List<Scope.Field> all = stars.fields(SqlIdentifier.star(Nodes.at(choice)));
        return switch (choice) {
            case SqlIdentifier star when star.isStar() -> stars.fields(star);
            case SqlNodeList names ->
                all.stream()
                        .filter(stars.changes(all, names, name -> name)::containsKey)
                        .toList();
            case SqlLiteral regex ->
                all.stream()
                        .filter(field -> RegexFunctions.isFound(regex.getValueAs(String.class), field.name()))
                        .toList();
            case SqlCall star
            when star.getOperator().equals(Nodes.CHANGED_STAR)
                    && star.<SqlNodeList>operand(2).isEmpty()
                    && star.<SqlNodeList>operand(3).isEmpty() -> {
                List<Scope.Field> fields = stars.fields(star.operand(0));
                Set<Scope.Field> excluded =
                        stars.changes(fields, star.operand(1), name -> name).keySet();
                yield fields.stream().filter(field -> !excluded.contains(field)).toList();
            }
            default ->
                throw stars.syntax()
                        .error(
                                choice,
                                SqlError.Kind.UNSUPPORTED,
                                "This COLUMNS is not supported. Its * may have only an EXCLUDE.");
        };
    }
}
