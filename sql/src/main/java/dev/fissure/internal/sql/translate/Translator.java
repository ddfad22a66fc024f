package dev.fissure.internal.sql.translate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Order;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.run.RowLimit;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.validate.CalciteTable;
import dev.fissure.internal.sql.validate.CommonTable;
import dev.fissure.internal.sql.validate.GroupedRows;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AsofJoin;
import org.apache.calcite.rel.core.Collect;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Match;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.Sample;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Spool;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexVisitorImpl;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;

/**
 * Translates one query. A projection becomes no step: its terms are put in wherever they are used, so that filters need
 * not be moved through it, and no term is computed for a row that is dropped before its use.
 */
public final class Translator {
    private static final int LONGEST_REPEATED_TERM = 12;
    private static final int LONGEST_NESTED_TERM = 200;
    private static final int LARGEST_REPEATED_QUERY = 12;

    private final Map<CorrelationId, List<Term>> outerRows = new HashMap<>();
    private final Map<SqlSelect, List<Term>> groupRows = new HashMap<>();
    private final Map<String, Round> rounds = new HashMap<>();
    private final Map<CommonTable.Definition, Query> shared = new HashMap<>();

    /** The recursive table of a step that is being translated, and its row type once the step has read it. */
    private record Round(Symbol name, List<RelDataType> readAs) {}

    public Query translate(RelNode node) {
        SqlError.checkNotCancelled();
        Query query = switch (node) {
            case TableScan scan -> scan(scan);
            case Values values -> values(values);
            case Filter filter -> {
                Query input = translate(filter.getInput());
                Map<Symbol, Term> draws = new LinkedHashMap<>();
                List<Term> conditions =
                        terms(filter, input.fields()).drawingInto(draws).conditions(filter.getCondition());
                yield input.with(input.node().computing(draws).where(conditions));
            }
            case Project project -> project(project);
            case Join join -> join(join);
            case Correlate lateral -> lateral(lateral);
            case Aggregate aggregate -> new Groupings(aggregate, translate(aggregate.getInput())).translate();
            case GroupedRows groups -> {
                Query input = translate(groups.getInput());
                groupRows.put(groups.query(), input.fields());
                yield input;
            }
            case Sort sort -> sort(sort);
            case SetOp set ->
                SetOperations.translate(
                        set,
                        set.getInputs().stream()
                                .map(input -> conform(translate(input), set.getRowType()))
                                .toList());
            case RepeatUnion union ->
                recursion(
                        requireNonNull(union.getTransientTable())
                                .getQualifiedName()
                                .getLast(),
                        ((Spool) union.getSeedRel()).getInput(),
                        ((Spool) union.getIterativeRel()).getInput(),
                        union);
            case Uncollect unnest -> unnest(unnest);
            case Collect collect ->
                new Query(
                        Node.Values.UNIT,
                        List.of(Subqueries.collection(
                                translate(collect.getInput()),
                                collect.getRowType().getFieldList().getFirst().getType())));
            case Sample sample -> Sampling.of(translate(sample.getInput()), sample.getSamplingParameters());
            case CommonTable table -> commonTable(table);
            case Match match -> throw SqlError.unsupported("MATCH_RECOGNIZE");
            case TableFunctionScan function -> throw SqlError.unsupported("A table function");
            default ->
                throw SqlError.unsupported(
                        "This kind of " + node.getRelTypeName().replace("Logical", ""));
        };
        return conform(query, node.getRowType());
    }

    /** Returns the fields of an enclosing query's row. */
    List<Term> outerRow(CorrelationId id) {
        return requireNonNull(outerRows.get(id));
    }

    /** Returns a key of an enclosing query's group. */
    Term outerKey(GroupedRows.Key key) {
        return requireNonNull(groupRows.get(key.query())).get(key.field());
    }

    /** Translates a subquery of a node whose input has the given fields. */
    Query subquery(RelNode subquery, List<Term> enclosing) {
        // Calcite does not say of every node that it sets the variables which its subqueries read.
        Set<CorrelationId> undeclared = new HashSet<>(RelOptUtil.getVariablesUsed(subquery));
        undeclared.removeAll(outerRows.keySet());
        undeclared.forEach(id -> outerRows.put(id, enclosing));
        Query query = translate(subquery);
        outerRows.keySet().removeAll(undeclared);
        return query;
    }

    private TermTranslator terms(RelNode owner, List<Term> fields) {
        owner.getVariablesSet().forEach(id -> outerRows.put(id, fields));
        return new TermTranslator(this, owner.getCluster().getRexBuilder(), fields);
    }

    static List<Symbol> symbols(RelDataType row) {
        return row.getFieldList().stream()
                .map(field -> new Symbol(field.getName(), SqlTypes.of(field.getType())))
                .toList();
    }

    private static Query conform(Query query, RelDataType row) {
        List<Term> fields = new ArrayList<>();
        for (RelDataTypeField field : row.getFieldList()) {
            fields.add(Terms.cast(query.fields().get(field.getIndex()), SqlTypes.of(field.getType())));
        }
        return new Query(query.node(), fields);
    }

    /** Gives a symbol to each of the chosen fields. */
    static Query named(Query query, IntPredicate chosen) {
        Map<Symbol, Term> computed = new LinkedHashMap<>();
        List<Term> fields = new ArrayList<>(query.fields());
        for (int field = 0; field < fields.size(); field++) {
            if (chosen.test(field)) {
                Symbol symbol = Symbol.standingFor(fields.get(field));
                computed.put(symbol, fields.set(field, symbol));
            }
        }
        return new Query(query.node().computing(computed), fields);
    }

    private Query scan(TableScan scan) {
        CalciteTable table = scan.getTable().unwrap(CalciteTable.class);
        List<Symbol> symbols = new ArrayList<>(symbols(scan.getRowType()));
        if (table == null) {
            Round round = rounds.get(scan.getTable().getQualifiedName().getLast());
            if (round == null) {
                throw SqlError.unsupported("Reading a recursive table anywhere but after the UNION that defines it");
            }
            round.readAs.add(scan.getRowType());
            return new Query(new Node.LastRound(symbols, round.name), List.copyOf(symbols));
        }
        symbols.subList(table.table().columns().size(), symbols.size()).clear();
        symbols.add(new Symbol("row id", ValueType.INTEGER));
        return new Query(new Node.Scan(table.table(), symbols), List.copyOf(symbols));
    }

    private Query values(Values values) {
        List<Symbol> symbols = symbols(values.getRowType());
        List<List<Term>> rows = values.tuples.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(field -> Terms.cast(
                                Literals.term(row.get(field)),
                                symbols.get(field).type()))
                        .toList())
                .toList();
        return rows.size() == 1
                ? new Query(Node.Values.UNIT, rows.getFirst())
                : new Query(new Node.Values(symbols, rows), List.copyOf(symbols));
    }

    private Query project(Project project) {
        Query below = translate(project.getInput());
        int[] uses = new int[below.fields().size()];
        new RexVisitorImpl<@Nullable Void>(true) {
            @Override
            public @Nullable Void visitInputRef(RexInputRef field) {
                uses[field.getIndex()]++;
                return null;
            }
        }.visitEach(project.getProjects());
        Query input = named(
                below,
                field -> Terms.size(below.fields().get(field))
                        > (uses[field] > 1 ? LONGEST_REPEATED_TERM : LONGEST_NESTED_TERM));
        Map<Symbol, Term> draws = new LinkedHashMap<>();
        TermTranslator terms = terms(project, input.fields()).drawingInto(draws);
        List<Term> fields = terms.translate(project.getProjects());
        return named(
                new Query(terms.windows().over(input.node().computing(draws)), fields),
                field -> !Terms.isMovable(fields.get(field)));
    }

    private Query join(Join join) {
        Query left = translate(join.getLeft());
        Query right = translate(join.getRight());
        List<Term> conditions = new ArrayList<>();
        Map<Symbol, Term> draws = new LinkedHashMap<>();
        TermTranslator terms =
                terms(join, concat(left.fields(), right.fields())).drawingInto(draws);
        conditions.addAll(terms.conditions(join.getCondition()));
        if (join instanceof AsofJoin nearest) {
            conditions.add(terms.translate(nearest.getMatchCondition()));
        }
        Kind kind = switch (join.getJoinType()) {
            case INNER -> Kind.INNER;
            case LEFT -> Kind.LEFT;
            case RIGHT -> Kind.RIGHT;
            case FULL -> Kind.FULL;
            case ASOF -> Kind.NEAREST;
            case LEFT_ASOF -> Kind.LEFT_NEAREST;
            default -> throw SqlError.unsupported("This kind of join");
        };
        left = join.getJoinType().generatesNullsOnLeft() ? left.optional() : left;
        right = join.getJoinType().generatesNullsOnRight() ? right.optional() : right;
        List<Term> fields = concat(left.fields(), right.fields());
        if (kind == Kind.INNER) {
            return new Query(
                    new Node.Join(kind, left.node(), right.node(), List.of())
                            .computing(draws)
                            .where(conditions),
                    fields);
        }
        // The pairs of an outer join have no place for a value, so one that is read twice is drawn for the left row.
        Map<Symbol, Term> inPlace = new HashMap<>(draws);
        inPlace.keySet().removeIf(draw -> Terms.readings(Terms.and(conditions), draw) > 1);
        draws.keySet().removeAll(inPlace.keySet());
        conditions.replaceAll(condition -> Terms.substitute(condition, inPlace));
        return new Query(new Node.Join(kind, left.node().computing(draws), right.node(), conditions), fields);
    }

    /** The right side becomes a list for each left row. The optimizer makes a join of that where it can. */
    private Query lateral(Correlate lateral) {
        Query left = translate(lateral.getLeft());
        outerRows.put(lateral.getCorrelationId(), left.fields());
        Query right = translate(lateral.getRight());
        List<Symbol> symbols = right.fields().stream().map(Symbol::standingFor).toList();
        Node node = new Node.Unnest(
                left.node(),
                new Term.Subquery(Term.Subquery.Form.ROWS, right),
                symbols,
                lateral.getJoinType() == JoinRelType.LEFT);
        return new Query(node, concat(left.fields(), symbols));
    }

    private Query sort(Sort sort) {
        Query input = translate(sort.getInput());
        return input.with(new Node.Sort(
                input.node(),
                order(sort.getCollation(), input.fields()),
                new RowLimit(count(sort.offset), count(sort.fetch))));
    }

    static List<Order> order(RelCollation collation, List<Term> fields) {
        return collation.getFieldCollations().stream()
                .map(key -> new Order(
                        fields.get(key.getFieldIndex()),
                        key.getDirection().isDescending(),
                        key.nullDirection == RelFieldCollation.NullDirection.FIRST))
                .toList();
    }

    private static @Nullable Constant count(@Nullable RexNode count) {
        return switch (count) {
            case null -> null;
            case RexDynamicParam argument -> new Constant.Argument(argument.getIndex());
            default -> Literals.term((RexLiteral) count).constant();
        };
    }

    /** A union whose second half turns out not to read the table is an ordinary one. */
    private Query recursion(String name, RelNode first, RelNode again, RelNode union) {
        Round round = new Round(new Symbol(name, ValueType.ARRAY), new ArrayList<>());
        Query seed = translate(first);
        Round hidden = rounds.put(name, round);
        Query step = translate(again);
        rounds.compute(name, (same, inner) -> hidden);
        RelDataType row = round.readAs.isEmpty() ? union.getRowType() : round.readAs.getFirst();
        if (round.readAs.isEmpty() && union instanceof SetOp plain) {
            return SetOperations.translate(plain, List.of(conform(seed, row), conform(step, row)));
        }
        boolean all = union instanceof SetOp set ? set.all : ((RepeatUnion) union).all;
        List<Symbol> symbols = symbols(row);
        return new Query(
                new Node.Recursion(symbols, round.name, conform(seed, row), conform(step, row), all),
                List.copyOf(symbols));
    }

    /** Calcite takes a recursive table that is read only in a subquery for a plain union. */
    private Query definition(CommonTable table) {
        String name = table.definition().recursiveName();
        return name != null
                        && table.getInput() instanceof SetOp set
                        && set.kind == SqlKind.UNION
                        && set.getInputs().size() == 2
                ? conform(recursion(name, set.getInput(0), set.getInput(1), set), set.getRowType())
                : translate(table.getInput());
    }

    private Query unnest(Uncollect unnest) {
        Query input = translate(unnest.getInput());
        List<Term> operands = new ArrayList<>();
        for (RelDataTypeField field : unnest.getInput().getRowType().getFieldList()) {
            RelDataType element = field.getType().getComponentType();
            operands.add(input.fields().get(field.getIndex()));
            operands.add(Terms.literal(
                    ValueType.INTEGER, element == null ? 2 : element.isStruct() ? element.getFieldCount() : 0));
        }
        List<Symbol> symbols = symbols(unnest.getRowType());
        return new Query(
                new Node.Unnest(input.node(), Terms.call("$ZIP", ValueType.ARRAY, operands), symbols, false),
                List.copyOf(symbols));
    }

    /**
     * All uses of a WITH query must see the same rows, so one that could give others the next time is computed once. So is
     * a large one, since steps that each use the last twice would double the plan each time.
     */
    private Query commonTable(CommonTable table) {
        Query known = shared.get(table.definition());
        Query query = known != null ? known : definition(table);
        boolean worthSharing = query.has(Terms::isVolatileCall)
                || (table.definition().uses() > 1
                        && (isUnsteady(query.node()) || size(query.node()) > LARGEST_REPEATED_QUERY));
        if (known == null && !(worthSharing && query.free().isEmpty())) {
            return query;
        }
        shared.put(table.definition(), query);
        List<Symbol> symbols = symbols(table.getRowType());
        return new Query(new Node.Shared(symbols, query), List.copyOf(symbols));
    }

    /** Sums of doubles, ties under a limit and ties in a window all depend on the order of the rows. */
    private static boolean isUnsteady(Node node) {
        return node instanceof Node.Aggregate
                || node instanceof Node.Window
                || node instanceof Node.Sort
                || node.inputs().stream().anyMatch(Translator::isUnsteady);
    }

    private static int size(Node node) {
        return 1 + node.inputs().stream().mapToInt(Translator::size).sum();
    }

    static List<Term> concat(List<? extends Term> first, List<? extends Term> second) {
        return Stream.<Term>concat(first.stream(), second.stream()).toList();
    }
}
