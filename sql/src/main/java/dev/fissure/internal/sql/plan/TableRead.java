package dev.fissure.internal.sql.plan;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.expression.Junction;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.operator.Filter;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Printer;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.optimize.Predicates;
import dev.fissure.internal.table.query.TableScan;
import dev.fissure.internal.table.query.TableView;
import dev.fissure.internal.table.read.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The step that reads a table. The table gets the conditions that it can decide as its filter, and the engine checks the
 * others. An aggregate or a sort right above it is part of the step, since an index may know the answer.
 */
final class TableRead {
    /** Where each run has the states of its tables. */
    static final Run.Slot<Map<NamedTable, TableView>> VIEWS = new Run.Slot<>();

    private final NamedTable table;
    private final Scope scope;
    private final List<Integer> columns;
    private final List<Pushed> pushed = new ArrayList<>();
    private final List<Expression> checks = new ArrayList<>();
    private final double checkedShare;

    /** A condition for the table, with the expression that stands in for it in a run in which it has no filter. */
    private record Pushed(
            TableFilters.Translation filter, @Nullable Expression standIn) {}

    /** The scan of one run, and what is left to do of the conditions, if anything. */
    private record Opened(TableScan scan, @Nullable UnaryOperator<Operator> remainder) {}

    TableRead(Compiler compiler, Node node, Set<Symbol> needed) {
        Node.Scan scan = (Node.Scan) (node instanceof Node.Filter filter ? filter.input() : node);
        table = scan.table();
        Step step = new Step("FissureScan", List.of()).with("table", printer -> table.name());
        TableFilters filters = new TableFilters(scan, new Scope(compiler, List.of(), step));
        Map<Term, TableFilters.Translation> translated = new LinkedHashMap<>();
        List<Term> checked = new ArrayList<>();
        for (Term condition : node.ownTerms()) {
            TableFilters.Translation translation = filters.translate(condition);
            if (translation == null) {
                checked.add(condition);
            } else {
                translated.put(condition, translation);
            }
        }
        Set<Symbol> read = Compiler.with(
                needed,
                Compiler.concat(
                        checked,
                        translated.entrySet().stream()
                                .filter(entry -> entry.getValue().mayDecline())
                                .map(Map.Entry::getKey)
                                .toList()));
        scope = new Scope(
                compiler, scan.symbols().stream().filter(read::contains).toList(), step);
        columns = scope.layout().stream()
                .map(symbol -> symbol.equals(scan.symbols().getLast())
                        ? Fields.ROW_ID
                        : scan.symbols().indexOf(symbol))
                .toList();
        Scope unshown = new Scope(compiler, scope.layout(), new Step("", List.of()));
        translated.forEach((condition, filter) ->
                pushed.add(new Pushed(filter, filter.mayDecline() ? unshown.compile(condition) : null)));
        checks.addAll(scope.compile(Predicates.inSafeOrder(checked)));
        checkedShare = Predicates.guessSelectivity(checked);
        step.with(
                "filter",
                printer -> shown(
                        printer,
                        translated.keySet().stream()
                                .filter(condition -> TableFilters.narrows(condition, printer.arguments()))
                                .toList()));
        step.with(
                "check",
                printer -> shown(
                        printer,
                        Compiler.concat(
                                translated.keySet().stream()
                                        .filter(condition -> !TableFilters.narrows(condition, printer.arguments()))
                                        .toList(),
                                checked)));
    }

    static boolean canRead(Node node) {
        return node instanceof Node.Scan || (node instanceof Node.Filter filter && filter.input() instanceof Node.Scan);
    }

    private static String shown(Printer printer, List<Term> conditions) {
        return conditions.isEmpty() ? "" : printer.conjunction(conditions);
    }

    NamedTable table() {
        return table;
    }

    /** Returns the scope of the table's rows. */
    Scope scope() {
        return scope;
    }

    Stage rows(Set<Symbol> needed) {
        return Stage.of(withColumns(scope.step(), needed), scope.layout(), this::rows);
    }

    Stage aggregate(List<Symbol> layout, Aggregation aggregation) {
        return Stage.of(scope.step(), layout, run -> {
            Opened opened = open(run);
            return Source.of(opened.scan.aggregate(aggregation, opened.remainder));
        });
    }

    Stage top(
            UnaryOperator<Step> describe,
            Set<Symbol> needed,
            List<SortKey> keys,
            ToLongFunction<Run> end,
            UnaryOperator<Operator> limit) {
        Operator sorted = run -> {
            Opened opened = open(run);
            return opened.scan.top(keys, end.applyAsLong(run), opened.remainder);
        };
        return Stage.of(
                withColumns(describe.apply(scope.step()), needed),
                scope.layout(),
                limit.apply(keys.isEmpty() ? this::rows : sorted));
    }

    private Step withColumns(Step step, Set<Symbol> needed) {
        return step.with(
                "columns",
                printer -> printer.list(
                        scope.layout().stream().filter(needed::contains).toList()));
    }

    private Source rows(Run run) {
        Opened opened = open(run);
        return opened.remainder == null
                ? opened.scan.rows()
                : opened.remainder.apply(inner -> opened.scan.rows()).open(run);
    }

    private Opened open(Run run) {
        List<dev.fissure.table.Filter> filters = new ArrayList<>(pushed.size());
        List<Expression> declined = new ArrayList<>(0);
        for (Pushed condition : pushed) {
            dev.fissure.table.Filter exact = condition.filter.exact().apply(run);
            filters.add(exact != null ? exact : condition.filter.hint().apply(run));
            if (exact == null) {
                declined.add(requireNonNull(condition.standIn));
            }
        }
        TableScan scan =
                requireNonNull(run.get(VIEWS).get(table)).scan(dev.fissure.table.Filter.allOf(filters), columns, run);
        if (checks.isEmpty() && declined.isEmpty()) {
            return new Opened(scan, null);
        }
        Expression rest = new Junction(true, Compiler.concat(checks, declined));
        return new Opened(
                scan,
                rows -> new Filter(rows, rest, checkedShare * Math.pow(Predicates.GUESSED_EQUALITY, declined.size())));
    }
}
