package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.sort.Contenders;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.window.Frame;
import dev.fissure.internal.engine.window.FrameAggregate;
import dev.fissure.internal.engine.window.Window;
import dev.fissure.internal.engine.window.WindowFunction;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.algebra.WindowCall;
import dev.fissure.internal.sql.function.WindowFunctions;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Constant;
import java.util.List;
import java.util.Set;

/** Compiles the functions of one window. All that they read is computed first, as fields of the rows that are sorted. */
record WindowCompiler(Compiler compiler, Node.Window all) {
    Stage compile(Set<Symbol> needed) {
        Node.Window window = new Node.Window(
                all.input(), all.partition(), all.order(), Compiler.only(all.calls(), needed), all.mostRank());
        if (window.calls().isEmpty()) {
            return compiler.compile(window.input(), needed);
        }
        Stage input = compiler.compile(window.input(), Compiler.with(needed, window.ownTerms()));
        Step step = new Step("Window", List.of(input.step()))
                .with("partition", printer -> printer.list(window.partition()))
                .with("order", printer -> printer.order(window.order()))
                .with("functions", printer -> printer.list(window.calls().keySet()));
        List<Term> fields = Compiler.<Term>concat(input.narrowed(needed).layout(), window.ownTerms()).stream()
                .distinct()
                .toList();
        Operator rows = input.giving(new Scope(compiler, input.layout(), step).compile(fields));
        List<SortKey> order = Compiler.sortKeys(window.order(), fields);
        Constant mostRank = window.mostRank();
        if (mostRank != null) {
            step.with("first", printer -> mostRank.describe(printer.arguments()));
            rows = Contenders.over(
                    rows,
                    window.partition().stream().mapToInt(fields::indexOf).toArray(),
                    order.getFirst(),
                    run -> mostRank.value(run.get(Arguments.SLOT)) instanceof Number most
                                    && most.doubleValue() < Integer.MAX_VALUE
                            ? most.longValue()
                            : Long.MAX_VALUE);
        }
        List<SortKey> partition = window.partition().stream()
                .map(key -> SortKey.ascending(fields.indexOf(key)))
                .toList();
        List<WindowFunction> functions = window.calls().values().stream()
                .map(call -> function(call, fields))
                .toList();
        return Stage.of(
                step,
                Compiler.concat(Compiler.symbolsOf(fields), window.calls().keySet()),
                new Window(rows, Terms.types(fields), partition, order, functions));
    }

    private static WindowFunction function(WindowCall call, List<Term> fields) {
        Measure measure = call.measure();
        Frame frame =
                new Frame(call.byRows(), edge(call.lower(), fields), edge(call.upper(), fields), call.exclusion());
        List<Integer> arguments = measure.inputs().stream().map(fields::indexOf).toList();
        Term filter = measure.filter();
        return WindowFunctions.has(measure.name())
                ? WindowFunctions.of(measure.name(), arguments, frame, call.ignoreNulls())
                : new FrameAggregate(
                        measure.aggregate(), arguments, filter == null ? -1 : fields.indexOf(filter), frame);
    }

    private static Frame.Edge edge(WindowCall.Edge edge, List<Term> fields) {
        List<Term> terms = edge.terms();
        return terms.isEmpty()
                ? new Frame.Edge(edge.direction(), -1, -1)
                : new Frame.Edge(edge.direction(), fields.indexOf(terms.getFirst()), fields.indexOf(terms.getLast()));
    }
}
