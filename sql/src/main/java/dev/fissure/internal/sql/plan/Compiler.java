package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.operator.Filter;
import dev.fissure.internal.engine.operator.Limit;
import dev.fissure.internal.engine.operator.Recursion;
import dev.fissure.internal.engine.operator.UnionAll;
import dev.fissure.internal.engine.operator.Unnest;
import dev.fissure.internal.engine.sort.Sort;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Order;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.optimize.Predicates;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.run.RowLimit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an optimized query into operators. Each node is told which symbols are needed of it, and computes no others. */
final class Compiler {
    private static final double GUESSED_BRANCH_ROWS = 100_000;

    private final SlotUses uses;
    private final int slots;
    private final Set<NamedTable> tables = new LinkedHashSet<>();
    private final Map<Symbol, Run.Slot<Optional<Object>>> outerValues = new HashMap<>();
    private final Map<Symbol, Run.Slot<Relation>> rounds = new HashMap<>();
    private final IdentityHashMap<Query, Stage> shared = new IdentityHashMap<>();

    Compiler(SlotUses uses, Arguments arguments) {
        this.uses = uses;
        this.slots = arguments.text().slots().size();
    }

    /** Whether a constant is an expression that was lifted whole, and so may fail. */
    boolean isComputed(Constant constant) {
        return constant instanceof Constant.Argument(int index) && index >= slots;
    }

    /** Returns the tables that the plan reads. */
    List<NamedTable> tables() {
        return List.copyOf(tables);
    }

    /** Returns where an inner run has the value of a symbol of an enclosing query. */
    Run.Slot<Optional<Object>> slotOf(Symbol symbol) {
        return outerValues.computeIfAbsent(symbol, absent -> new Run.Slot<>());
    }

    /** Notes that the plan computes with a constant in its type. */
    void note(Term.Value value) {
        if (value.constant() instanceof Constant.Argument(int index)
                && !value.type().isFloating()) {
            uses.useScale(index);
        }
    }

    /** Returns a stage with exactly the query's fields. */
    Stage compile(Query query) {
        Stage input = compile(query.node(), Terms.symbols(query.fields()));
        List<Symbol> layout = query.fields().stream().map(Symbol::standingFor).toList();
        if (query.fields().stream().allMatch(Symbol.class::isInstance)) {
            return new Stage(
                    input.giving(new Scope(this, input.layout(), input.step()).compile(query.fields())),
                    layout,
                    input.step());
        }
        Step step = new Step("Project", List.of(input.step())).with("fields", printer -> printer.list(query.fields()));
        return Stage.of(step, layout, input.giving(new Scope(this, input.layout(), step).compile(query.fields())));
    }

    /** Returns a stage that has those of the needed symbols which the node gives, and perhaps others. */
    Stage compile(Node node, Set<Symbol> needed) {
        if (TableRead.canRead(node)) {
            return read(node, needed).rows(needed);
        }
        return switch (node) {
            case Node.Values values -> values(values);
            case Node.Filter filter -> {
                Stage input = compile(filter.input(), with(needed, filter.conditions()));
                Step step = new Step("Filter", List.of(input.step()))
                        .with("condition", printer -> printer.conjunction(filter.conditions()));
                yield Stage.of(
                        step,
                        input.layout(),
                        new Filter(
                                input.operator(),
                                new Scope(this, input.layout(), step).condition(filter.conditions()),
                                Predicates.guessSelectivity(filter.conditions())));
            }
            case Node.Compute compute -> compute(compute, needed);
            case Node.Join join -> new JoinCompiler(this, join).compile(needed);
            case Node.Aggregate aggregate -> aggregate(aggregate, needed);
            case Node.Window window -> new WindowCompiler(this, window).compile(needed);
            case Node.Sort sort -> sort(sort, needed);
            case Node.Union union -> union(union, needed);
            case Node.Recursion recursion -> {
                Stage seed = compile(recursion.seed());
                Stage again = compile(recursion.step());
                yield Stage.of(
                        new Step("Recursion", List.of(seed.step(), again.step()))
                                .with("name", printer -> printer.print(recursion.name())),
                        recursion.symbols(),
                        new Recursion(
                                seed.operator(),
                                again.operator(),
                                round(recursion.name()),
                                Terms.types(recursion.symbols()),
                                recursion.all()));
            }
            case Node.LastRound last -> {
                Run.Slot<Relation> round = round(last.name());
                yield Stage.of(
                        new Step("LastRound", List.of()).with("name", printer -> printer.print(last.name())),
                        last.symbols(),
                        run -> Source.of(run.get(round)));
            }
            case Node.Shared use -> shared(use);
            case Node.Unnest unnest -> unnest(unnest, needed);
            case Node.Scan scan -> throw new IllegalStateException("A table can always be read");
        };
    }

    static Set<Symbol> with(Set<Symbol> needed, Collection<? extends Term> terms) {
        Set<Symbol> all = Terms.symbols(terms);
        all.addAll(needed);
        return all;
    }

    static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    /** Returns the entries of a map whose symbols are needed. */
    static <T> Map<Symbol, T> only(Map<Symbol, T> all, Set<Symbol> needed) {
        Map<Symbol, T> kept = new LinkedHashMap<>(all);
        kept.keySet().retainAll(needed);
        return kept;
    }

    private Run.Slot<Relation> round(Symbol name) {
        return rounds.computeIfAbsent(name, absent -> new Run.Slot<>());
    }

    private TableRead read(Node node, Set<Symbol> needed) {
        TableRead read = new TableRead(this, node, needed);
        tables.add(read.table());
        return read;
    }

    private Stage values(Node.Values values) {
        Step step = new Step("Values", List.of())
                .with("rows", printer -> Integer.toString(values.rows().size()));
        Scope scope = new Scope(this, List.of(), step);
        List<List<Function<Run, @Nullable Object>>> rows = values.rows().stream()
                .map(row -> row.stream().map(scope::value).toList())
                .toList();
        List<ValueType> types = Terms.types(values.symbols());
        return Stage.of(step, values.symbols(), run -> {
            RelationBuilder all = new RelationBuilder(types);
            for (List<Function<Run, @Nullable Object>> row : rows) {
                List<@Nullable Object> cells = new ArrayList<>(row.size());
                row.forEach(cell -> cells.add(cell.apply(run)));
                all.add(cells);
            }
            return Source.of(all.build());
        });
    }

    private Stage compute(Node.Compute compute, Set<Symbol> needed) {
        Map<Symbol, Term> terms = only(compute.terms(), needed);
        Stage input = compile(compute.input(), with(needed, terms.values()));
        if (terms.isEmpty()) {
            return input;
        }
        Step step = new Step("Compute", List.of(input.step())).with("fields", printer -> printer.list(terms.values()));
        return Stage.of(
                step,
                concat(input.layout(), terms.keySet()),
                input.giving(new Scope(this, input.layout(), step)
                        .compile(Compiler.<Term>concat(input.layout(), terms.values()))));
    }

    private Stage aggregate(Node.Aggregate all, Set<Symbol> needed) {
        Node.Aggregate node = new Node.Aggregate(all.input(), all.keys(), only(all.measures(), needed));
        List<Symbol> layout = concat(node.keys().keySet(), node.measures().keySet());
        Set<Symbol> read = Terms.symbols(node.ownTerms());
        if (TableRead.canRead(node.input())) {
            TableRead table = read(node.input(), read);
            return table.aggregate(layout, aggregation(node, table.scope()));
        }
        Stage input = compile(node.input(), read);
        Step step = new Step("Aggregate", List.of(input.step()));
        return Stage.of(
                step,
                layout,
                aggregation(node, new Scope(this, input.layout(), step)).over(input.operator()));
    }

    private static Aggregation aggregation(Node.Aggregate node, Scope scope) {
        scope.step()
                .with("group", printer -> printer.list(node.keys().values()))
                .with("aggregates", printer -> printer.list(node.measures().keySet()));
        List<Aggregation.Measure> measures = new ArrayList<>();
        for (Measure measure : node.measures().values()) {
            Term filter = measure.filter();
            measures.add(new Aggregation.Measure(
                    measure.aggregate(),
                    scope.compile(measure.inputs()),
                    filter == null ? null : scope.compile(filter)));
        }
        return new Aggregation(scope.compile(node.keys().values()), measures);
    }

    private Stage sort(Node.Sort sort, Set<Symbol> needed) {
        List<Term> terms = sort.ownTerms();
        ToLongFunction<Run> end = run -> sort.limit().end(run.get(Arguments.SLOT));
        UnaryOperator<Step> describe = step -> step.with("order", printer -> printer.order(sort.keys()))
                .with("offset", printer -> count(sort.limit().first(printer.arguments()), 0))
                .with("limit", printer -> count(sort.limit().end(printer.arguments()), Long.MAX_VALUE));
        UnaryOperator<Operator> limit = rows -> sort.limit().equals(RowLimit.NONE)
                ? rows
                : new Limit(rows, run -> sort.limit().first(run.get(Arguments.SLOT)), end);
        if (TableRead.canRead(sort.input()) && sort.input().outputs().containsAll(terms)) {
            TableRead table = read(sort.input(), with(needed, terms));
            return table.top(
                    describe, needed, sortKeys(sort.keys(), table.scope().layout()), end, limit);
        }
        Stage input = compile(sort.input(), with(needed, terms));
        Step step = describe.apply(new Step(terms.isEmpty() ? "Limit" : "Sort", List.of(input.step())));
        List<Term> fields = Compiler.<Term>concat(input.narrowed(needed).layout(), terms).stream()
                .distinct()
                .toList();
        Operator rows = input.giving(new Scope(this, input.layout(), step).compile(fields));
        return Stage.of(
                step,
                symbolsOf(fields),
                limit.apply(
                        terms.isEmpty()
                                ? rows
                                : new Sort(rows, Terms.types(fields), sortKeys(sort.keys(), fields), end)));
    }

    private static String count(long count, long absent) {
        return count == absent ? "" : Long.toString(count);
    }

    static List<SortKey> sortKeys(List<Order> keys, List<? extends Term> fields) {
        return keys.stream().map(key -> key.at(fields.indexOf(key.term()))).toList();
    }

    static List<Symbol> symbolsOf(List<Term> fields) {
        return fields.stream()
                .map(field -> field instanceof Symbol symbol ? symbol : Symbol.standingFor(field))
                .toList();
    }

    private Stage union(Node.Union union, Set<Symbol> needed) {
        List<Symbol> layout = union.symbols().stream().filter(needed::contains).toList();
        List<Stage> branches = union.branches().stream()
                .map(branch -> compile(new Query(
                        branch.node(),
                        layout.stream()
                                .map(symbol ->
                                        branch.fields().get(union.symbols().indexOf(symbol)))
                                .toList())))
                .toList();
        return Stage.of(
                new Step("UnionAll", branches.stream().map(Stage::step).toList()),
                layout,
                new UnionAll(branches.stream().map(Stage::operator).toList(), GUESSED_BRANCH_ROWS));
    }

    private Stage shared(Node.Shared use) {
        Stage known = shared.get(use.query());
        Stage stage = known != null ? known : compile(use.query());
        shared.put(use.query(), stage);
        List<ValueType> types = stage.types();
        return Stage.of(
                new Step("Shared", known == null ? List.of(stage.step()) : List.of()),
                use.symbols(),
                run -> Source.of(run.root()
                        .once(stage, () -> Drain.collect(stage.operator().open(run.root()), types, run.root()))));
    }

    private Stage unnest(Node.Unnest unnest, Set<Symbol> needed) {
        Stage input = compile(unnest.input(), with(needed, List.of(unnest.rows())));
        Step step = new Step("Unnest", List.of(input.step())).with("rows", printer -> printer.print(unnest.rows()));
        List<Term> fields = concat(input.layout(), List.of(unnest.rows()));
        Operator lists = input.giving(new Scope(this, input.layout(), step).compile(fields));
        return Stage.of(
                step,
                concat(symbolsOf(fields), unnest.symbols()),
                new Unnest(lists, Terms.types(unnest.symbols()), unnest.outer()));
    }
}
