package dev.fissure.internal.sql.parse;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlAsofJoin;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUnpivot;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves one FROM. Views become subqueries, USING and NATURAL become ON, and SEMI and ANTI joins become EXISTS. */
final class Joins {
    /** A part of a FROM with its columns, and with the conditions that it leaves for the WHERE. */
    record Rows(
            SqlNode node,
            List<Scope.Field> fields,
            boolean complete,
            @Nullable SqlNode condition) {}

    /** Such a name needs no single quotes, unless a table has it. */
    private static final Pattern FILE_NAME = Pattern.compile("(?i).+\\.(csv|tsv|parquet|fissure)(\\.gz)?");

    private final Names names;
    private final Syntax syntax;

    Joins(Names names) {
        this.names = names;
        syntax = names.syntax;
    }

    Rows resolve(SqlNode from, Scope outer) {
        return resolve(from, outer, outer);
    }

    /** {@code lateral} also has the columns of the tables to the left. */
    private Rows resolve(SqlNode from, Scope outer, Scope lateral) {
        if (from instanceof SqlJoin join) {
            return join(join, outer);
        } else if (from.getKind() == SqlKind.TABLESAMPLE) {
            SqlCall sample = (SqlCall) from;
            Rows rows = resolve(sample.operand(0), outer, lateral);
            return new Rows(
                    Nodes.with(sample, List.of(rows.node, sample.operand(1))), rows.fields, rows.complete, null);
        }
        List<SqlNode> parts = from.getKind() == SqlKind.AS ? ((SqlCall) from).getOperandList() : List.of(from);
        SqlNode source = parts.getFirst();
        if (source instanceof SqlJoin || source.getKind() == SqlKind.AS) {
            source = Nodes.selectAll(source, null);
        }
        Names.Resolved table = source(source, outer, lateral);
        if (parts.size() == 1
                && !(source instanceof SqlIdentifier)
                && table.columns().isEmpty()) {
            return new Rows(table.node(), List.of(), false, null);
        }
        String alias = parts.size() > 1
                ? ((SqlIdentifier) parts.get(1)).getSimple()
                : source instanceof SqlIdentifier name ? name.names.getLast() : names.newAlias();
        List<String> given = SqlIdentifier.simpleNames(parts.subList(Math.min(2, parts.size()), parts.size()));
        List<String> columns = Names.renamed(table.columns(), given);
        SqlParserPos position = Nodes.at(from);
        SqlNode node = Nodes.as(
                table.node(),
                new SqlIdentifier(alias, position),
                given.isEmpty() ? List.of() : Names.identifiers(columns, position));
        return new Rows(
                node,
                columns.stream().map(column -> Scope.Field.of(alias, column)).toList(),
                !columns.isEmpty(),
                null);
    }

    private Names.Resolved source(SqlNode source, Scope outer, Scope lateral) {
        if (source instanceof SqlIdentifier name) {
            return named(name, outer);
        } else if (source.isA(SqlKind.QUERY)) {
            return names.query(source, outer);
        }
        SqlCall call = (SqlCall) source;
        if (call.getKind() == SqlKind.LATERAL) {
            Names.Resolved query = names.query(call.operand(0), lateral);
            return new Names.Resolved(Nodes.with(call, List.of(query.node())), query.columns());
        } else if (call.getKind() == SqlKind.UNNEST) {
            return new Names.Resolved(names.expression(call, lateral), List.of());
        }
        List<SqlNode> pivot = new ArrayList<>(call.getOperandList());
        Names.Resolved input = source(pivot.getFirst(), outer, lateral);
        pivot.set(0, input.node());
        return new Names.Resolved(
                Nodes.with(call, pivot),
                call instanceof SqlUnpivot unpivot && !input.columns().isEmpty()
                        ? unpivoted(unpivot, input.columns())
                        : List.of());
    }

    private static List<String> unpivoted(SqlUnpivot unpivot, List<String> columns) {
        Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        used.addAll(unpivot.usedColumnNames());
        return Stream.of(
                        columns.stream()
                                .filter(column -> !used.contains(column))
                                .toList(),
                        SqlIdentifier.simpleNames(unpivot.axisList),
                        SqlIdentifier.simpleNames(unpivot.measureList))
                .flatMap(List::stream)
                .toList();
    }

    private Names.Resolved named(SqlIdentifier name, Scope scope) {
        List<String> query = name.isSimple() ? scope.queries().get(name.getSimple()) : null;
        if (query != null) {
            return new Names.Resolved(SqlNode.clone(name), query);
        }
        String schema = name.names.getFirst().equals(Syntax.WITH_ROW_IDS) ? Syntax.WITH_ROW_IDS : Syntax.SCHEMA;
        boolean inSchema = name.names.size() == 2 && name.names.getFirst().equalsIgnoreCase(schema);
        String whole = inSchema ? name.names.getLast() : String.join(".", name.names);
        SqlParserPos position = name.getParserPosition();
        View view = syntax.sources().view(whole);
        NamedTable table = syntax.sources().table(whole);
        if (table == null && view == null && FILE_NAME.matcher(whole).matches()) {
            table = syntax.sources().file(whole, Map.of());
        }
        if (table != null) {
            syntax.tables().add(table);
            return new Names.Resolved(new SqlIdentifier(List.of(schema, table.name()), position), table.columnNames());
        }
        if (view == null) {
            throw syntax.place(
                    syntax.sources()
                            .unknownTable(whole, List.copyOf(scope.queries().keySet())),
                    name);
        } else if (!names.openViews.add(view.name())) {
            throw syntax.error(name, SqlError.Kind.INVALID, "The view " + view.name() + " reads itself.");
        }
        Names.Resolved body = names.query(syntax.embed(view.query(), position, Parser::query), Scope.EMPTY);
        names.openViews.remove(view.name());
        List<String> columns = NamedTable.distinctIgnoringCase(Names.renamed(body.columns(), view.aliases()));
        return columns.equals(body.columns())
                ? body
                : new Names.Resolved(
                        Nodes.selectAll(
                                Nodes.as(
                                        body.node(),
                                        new SqlIdentifier(view.name(), position),
                                        Names.identifiers(columns, position)),
                                null),
                        columns);
    }

    private Rows join(SqlJoin join, Scope outer) {
        Rows left = resolve(join.getLeft(), outer);
        Rows right = resolve(join.getRight(), outer, outer.inner(left.fields, left.complete));
        JoinType type = join.getJoinType();
        boolean complete = left.complete && right.complete;
        if ((left.condition != null && (type == JoinType.RIGHT || type == JoinType.FULL)) || right.condition != null) {
            throw syntax.error(
                    join,
                    SqlError.Kind.UNSUPPORTED,
                    "A SEMI or ANTI join is not supported here. Put it in a subquery.");
        }
        List<Scope.Field> fields =
                Stream.concat(left.fields.stream(), right.fields.stream()).toList();
        Scope scope = outer.inner(fields, complete);
        SqlNode condition = join.getCondition();
        SqlParserPos position = join.getParserPosition();
        boolean merges =
                join.isNatural() ? condition == null && type != JoinType.CROSS : condition instanceof SqlNodeList;
        boolean filters = type == JoinType.LEFT_SEMI_JOIN || type == JoinType.LEFT_ANTI_JOIN;
        if (merges && complete) {
            List<String> shared =
                    condition instanceof SqlNodeList list ? SqlIdentifier.simpleNames(list) : common(left, right);
            condition = null;
            List<Scope.Field> merged = new ArrayList<>();
            for (String name : shared) {
                Scope.Field one = only(left, name, join);
                Scope.Field other = only(right, name, join);
                condition = Nodes.and(
                        condition,
                        SqlStdOperatorTable.EQUALS.createCall(
                                position,
                                one.value().apply(position),
                                other.value().apply(position)));
                merged.add(merge(type, one, other));
            }
            condition = condition == null ? SqlLiteral.createBoolean(true, position) : condition;
            for (Scope.Field field : fields) {
                boolean hidden = shared.stream().anyMatch(field::answersTo);
                merged.add(hidden ? new Scope.Field(field.table(), field.name(), true, field.value()) : field);
            }
            fields = merged;
        } else if (filters && (merges || condition == null)) {
            throw syntax.error(join, SqlError.Kind.INVALID, "This join needs an ON.");
        } else {
            condition = names.optional(condition, merges ? Scope.EMPTY : scope);
        }
        if (filters) {
            SqlNode exists = SqlStdOperatorTable.EXISTS.createCall(position, Nodes.selectAll(right.node, condition));
            SqlNode test =
                    type == JoinType.LEFT_SEMI_JOIN ? exists : SqlStdOperatorTable.NOT.createCall(position, exists);
            return new Rows(left.node, left.fields, left.complete, Nodes.and(left.condition, test));
        }
        SqlJoin joined = Nodes.join(position, left.node, type, right.node, condition);
        if (join instanceof SqlAsofJoin nearest) {
            joined = new SqlAsofJoin(
                    position,
                    left.node,
                    join.isNaturalNode(),
                    join.getJoinTypeNode(),
                    right.node,
                    join.getConditionTypeNode(),
                    requireNonNull(condition),
                    names.expression(nearest.getMatchCondition(), scope));
        } else if (!merges || !complete) {
            joined.setOperand(1, join.isNaturalNode());
        }
        return new Rows(joined, fields, complete, left.condition);
    }

    private static List<String> common(Rows left, Rows right) {
        return left.fields.stream()
                .filter(field ->
                        !field.hidden() && right.fields.stream().anyMatch(other -> other.answersTo(field.name())))
                .map(Scope.Field::name)
                .toList();
    }

    private Scope.Field only(Rows side, String name, SqlJoin join) {
        List<Scope.Field> found =
                side.fields.stream().filter(field -> field.answersTo(name)).toList();
        if (found.size() != 1) {
            throw syntax.error(
                    join,
                    found.isEmpty() ? SqlError.Kind.UNKNOWN_COLUMN : SqlError.Kind.INVALID,
                    "Each side of the join must have exactly one column \"" + name + "\".");
        }
        return found.getFirst();
    }

    private static Scope.Field merge(JoinType type, Scope.Field left, Scope.Field right) {
        return new Scope.Field(null, left.name(), false, position -> switch (type) {
            case FULL ->
                Nodes.function(
                        "COALESCE",
                        position,
                        left.value().apply(position),
                        right.value().apply(position));
            case RIGHT -> right.value().apply(position);
            default -> left.value().apply(position);
        });
    }
}
