package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.run.Labels;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** Resolves one SELECT: its stars, the aliases that its WHERE and its later items use, and DISTINCT ON. */
final class Selects {
    /** A column of the result. Each call of {@code value} gives a new copy. */
    private record Output(String name, boolean aliased, Supplier<SqlNode> value) {}

    private final Names names;
    private final Syntax syntax;
    private final SqlSelect select;
    private final Joins.@Nullable Rows from;
    private final Scope columns;
    private final Stars stars;
    private final List<SqlNode> items = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private Scope withAliases;
    private boolean allKnown = true;

    Selects(Names names, SqlSelect select, Scope outer) {
        this.names = names;
        this.select = select;
        syntax = names.syntax;
        SqlNode given = select.getFrom();
        from = given == null ? null : new Joins(names).resolve(given, outer);
        columns = from == null ? outer.inner(List.of(), true) : outer.inner(from.fields(), from.complete());
        stars = new Stars(syntax, columns);
        withAliases = columns;
    }

    Names.Resolved resolve(List<SqlNode> order) {
        List<SqlNode> distinctOn = List.of();
        for (SqlNode item : select.getSelectList()) {
            if (item instanceof SqlCall call && call.getOperator().equals(Nodes.DISTINCT_ON)) {
                distinctOn = call.getOperandList();
            } else if (item instanceof SqlCall call && call.getOperator().equals(Nodes.CHANGED_STAR)) {
                changedStar(call);
            } else if (item instanceof SqlIdentifier name && name.isStar()) {
                star(name);
            } else {
                item(item);
            }
        }
        SqlNode where = select.getWhere() == null ? null : condition(select.getWhere());
        SqlNode joined = from == null ? null : from.condition();
        names.spellOutAll(order, allKnown ? outputs.size() : 0);
        SqlNode qualify =
                distinctOn.isEmpty() ? names.optional(select.getQualify(), columns) : firstOfEach(distinctOn, order);
        order.replaceAll(this::orderKey);
        SqlParserPos position = select.getParserPosition();
        SqlNode resolved = new SqlSelect(
                position,
                select.isDistinct() ? SqlNodeList.of(SqlSelectKeyword.DISTINCT.symbol(position)) : null,
                new SqlNodeList(items, position),
                from == null ? null : from.node(),
                joined == null ? where : Nodes.and(where, joined),
                (SqlNodeList) names.optional(select.getGroup(), columns),
                names.optional(select.getHaving(), columns),
                (SqlNodeList) names.expression(select.getWindowList(), withAliases),
                qualify,
                null,
                null,
                null,
                null);
        return new Names.Resolved(
                resolved, allKnown ? outputs.stream().map(Output::name).toList() : List.of());
    }

    /** A condition with COLUMNS must hold for each of them. */
    private SqlNode condition(SqlNode condition) {
        SqlNode all = null;
        for (Scope.Field field : ColumnSets.of(condition, stars)) {
            all = Nodes.and(all, names.expression(condition, at(field, condition)));
        }
        return all != null ? all : names.expression(condition, withAliases);
    }

    private Scope at(Scope.Field field, SqlNode place) {
        syntax.grow(1);
        return withAliases.withAlias(ColumnSets.CURRENT, () -> field.value().apply(Nodes.at(place)));
    }

    private void item(SqlNode item) {
        Scope scope = withAliases;
        boolean aliased = item.getKind() == SqlKind.AS;
        SqlNode value = aliased ? ((SqlCall) item).operand(0) : item;
        String name = SqlValidatorUtil.alias(item, outputs.size());
        List<Scope.Field> repeats = ColumnSets.of(value, stars);
        for (Scope.Field field : repeats) {
            Scope bound = at(field, item);
            add(new Output(
                    aliased ? name.replace("\\0", field.name()) : field.name(),
                    true,
                    () -> names.expression(value, bound)));
        }
        if (!repeats.isEmpty()) {
            return;
        }
        add(new Output(name, aliased, () -> names.expression(value, scope)));
        if (aliased && !Labels.isMarker(name)) {
            withAliases = scope.withAlias(name, () -> repeated(names.expression(value, scope), name));
        }
    }

    private void add(Output output) {
        SqlNode value = output.value.get();
        boolean named = !output.aliased
                && value instanceof SqlIdentifier name
                && name.names.getLast().equals(output.name);
        items.add(named ? value : Nodes.as(value, output.name));
        outputs.add(output);
    }

    private SqlNode repeated(SqlNode value, String name) {
        if (Nodes.has(value, call -> Functions.isVolatile(call.getOperator().getName()))) {
            throw syntax.error(
                    value,
                    SqlError.Kind.UNSUPPORTED,
                    "Using " + name
                            + " again in its own SELECT is not supported, as it is random. Compute it in a subquery.");
        }
        return value;
    }

    private void star(SqlIdentifier star) {
        List<Scope.Field> fields = stars.fields(star);
        allKnown &= !fields.isEmpty();
        Set<List<String>> distinct = new HashSet<>();
        if (!fields.isEmpty()
                && fields.stream()
                        .allMatch(field -> distinct.add(List.of(
                                String.valueOf(field.table()), field.name().toLowerCase(Locale.ROOT))))) {
            fields.forEach(field -> add(output(field, field.name(), star)));
        } else {
            // No name reaches a column that its subquery has twice.
            items.add(SqlNode.clone(star));
            fields.forEach(field -> outputs.add(output(field, field.name(), star)));
        }
    }

    /** As in Calcite, a star numbers each column whose name is taken. */
    private Output output(Scope.Field field, String name, SqlNode star) {
        syntax.grow(1);
        String free = name;
        for (int suffix = 0; !named(free).isEmpty(); suffix++) {
            free = name + suffix;
        }
        return new Output(free, false, () -> field.value().apply(star.getParserPosition()));
    }

    private void changedStar(SqlCall call) {
        SqlIdentifier star = call.operand(0);
        List<Scope.Field> fields = stars.fields(star);
        if (fields.isEmpty()) {

            throw syntax.error(
                    star,
                    SqlError.Kind.UNSUPPORTED,
                    "Changing this * is not supported, as its columns are not known yet. List them.");
        }
        Map<Scope.Field, SqlNode> excluded = stars.changes(fields, call.operand(1), change -> change);
        Map<Scope.Field, SqlNode> replaced =
                stars.changes(fields, call.operand(2), change -> ((SqlCall) change).operand(1));
        Map<Scope.Field, SqlNode> renamed =
                stars.changes(fields, call.operand(3), change -> ((SqlCall) change).operand(0));
        if (excluded.size() == fields.size() && select.getSelectList().size() == 1) {
            throw syntax.error(star, SqlError.Kind.INVALID, "EXCLUDE leaves no column.");
        }
        for (Scope.Field field : fields) {
            String name = renamed.get(field) instanceof SqlCall change
                    ? change.<SqlIdentifier>operand(1).getSimple()
                    : field.name();
            if (replaced.get(field) instanceof SqlCall change) {
                add(new Output(name, true, () -> names.expression(change.operand(0), columns)));
            } else if (!excluded.containsKey(field)) {
                add(output(field, name, star));
            }
        }
    }

    private List<Output> named(String name) {
        return outputs.stream()
                .filter(output -> output.name.equalsIgnoreCase(name))
                .toList();
    }

    /** A bare name means a column of the result if there is one. It may be there twice, as in SELECT *, id. */
    private SqlNode orderKey(SqlNode key) {
        List<Output> found =
                Names.bare(key) instanceof SqlIdentifier name && name.isSimple() ? named(name.getSimple()) : List.of();
        if (found.size() > 1
                && allKnown
                && found.stream().filter(Output::aliased).count() <= 1) {
            Output chosen = found.stream().filter(Output::aliased).findFirst().orElse(found.getFirst());
            if (chosen.aliased || found.stream().allMatch(other -> isSame(chosen.value.get(), other.value.get()))) {
                return Names.directed(key, Nodes.number(Integer.toString(outputs.indexOf(chosen) + 1), Nodes.at(key)));
            }
        }
        return names.expression(key, found.isEmpty() ? columns : Scope.EMPTY);
    }

    private static boolean isSame(SqlNode one, SqlNode other) {
        return one.equalsDeep(other, Litmus.IGNORE)
                || (one instanceof SqlIdentifier first
                        && other instanceof SqlIdentifier second
                        && (first.isSimple() || second.isSimple()));
    }

    /** DISTINCT ON keeps the rows that are first among those with their keys. */
    private SqlNode firstOfEach(List<SqlNode> keys, List<SqlNode> order) {
        SqlParserPos position = select.getParserPosition();
        SqlNodeList partition =
                new SqlNodeList(keys.stream().map(this::spelledOut).toList(), position);
        SqlNodeList sorting = new SqlNodeList(
                order.stream()
                        .map(key -> Names.directed(key, spelledOut(Names.bare(key))))
                        .toList(),
                position);
        SqlNode window = SqlWindow.create(
                null,
                null,
                partition,
                sorting,
                SqlLiteral.createBoolean(false, position),
                null,
                null,
                null,
                SqlWindow.createExcludeNoOthers(position),
                position);
        if (select.getQualify() != null || Nodes.has(window, call -> call.getKind() == SqlKind.OVER)) {
            throw syntax.error(
                    select,
                    SqlError.Kind.UNSUPPORTED,
                    "DISTINCT ON is not supported with QUALIFY or on a window function. Use a subquery.");
        }
        SqlNode rank = SqlStdOperatorTable.OVER.createCall(position, Nodes.function("ROW_NUMBER", position), window);
        return SqlStdOperatorTable.EQUALS.createCall(position, rank, Nodes.number("1", position));
    }

    /** Returns the expression for a key that may be the name or the number of a column of the result. */
    private SqlNode spelledOut(SqlNode key) {
        if (key instanceof SqlNumericLiteral number && number.isInteger()) {
            long ordinal = number.longValue(true);
            if (ordinal < 1 || ordinal > outputs.size() || !allKnown) {
                throw syntax.error(key, SqlError.Kind.INVALID, "There is no column number " + ordinal + ".");
            }
            return outputs.get((int) ordinal - 1).value.get();
        }
        List<Output> found = key instanceof SqlIdentifier name && name.isSimple() ? named(name.getSimple()) : List.of();
        return found.isEmpty()
                ? names.expression(key, withAliases)
                : found.getFirst().value.get();
    }
}
