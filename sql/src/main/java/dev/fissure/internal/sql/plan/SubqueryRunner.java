package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.expression.Call;
import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.BatchStream;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.engine.vector.VectorBuilder;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.text.SqlError;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a subquery that has not become a join: once, or once for each distinct row of the outer values that it reads. */
final class SubqueryRunner {
    private static final int MOST_REMEMBERED = 1 << 16;

    private final Term.Subquery subquery;
    private final Scope scope;
    private final Operator rows;

    SubqueryRunner(Term.Subquery subquery, Scope scope) {
        this.subquery = subquery;
        this.scope = scope;
        Stage stage = scope.compiler().compile(subquery.query());
        scope.step().add(stage.step());
        rows = stage.operator();
    }

    Expression expression() {
        List<Symbol> read =
                subquery.outer().stream().filter(scope.layout()::contains).toList();
        if (read.isEmpty()) {
            return new Once();
        }
        List<Run.Slot<Optional<Object>>> slots =
                read.stream().map(scope.compiler()::slotOf).toList();
        boolean isVolatile = Terms.isVolatile(subquery);
        return new Call(
                subquery.type(),
                scope.compile(read),
                isVolatile ? Set.of(Call.Trait.SEES_NULLS, Call.Trait.VOLATILE) : Set.of(Call.Trait.SEES_NULLS),
                run -> {
                    Map<List<@Nullable Object>, Optional<Object>> remembered = new HashMap<>();
                    return (operands, size, scratch) -> {
                        Relation outer = new Relation(operands, size);
                        VectorBuilder results = new VectorBuilder(subquery.type(), size, scratch);
                        for (int at = 0; at < size; at++) {
                            if (isVolatile
                                    || subquery.form() == Term.Subquery.Form.ROWS
                                    || remembered.size() == MOST_REMEMBERED) {
                                remembered.clear();
                            }
                            List<@Nullable Object> values = outer.row(at);
                            Optional<Object> known = remembered.get(values);
                            Optional<Object> result = known != null ? known : compute(bound(run, slots, values));
                            remembered.put(values, result);
                            results.set(at, result.orElse(null));
                        }
                        return results.view(size);
                    };
                },
                run -> null);
    }

    private static Run bound(Run run, List<Run.Slot<Optional<Object>>> slots, List<@Nullable Object> values) {
        Run inner = run;
        for (int at = 0; at < slots.size(); at++) {
            inner = inner.with(slots.get(at), Optional.ofNullable(values.get(at)));
        }
        return inner;
    }

    private Optional<Object> compute(Run run) {
        Source source = rows.open(run);
        if (subquery.form() == Term.Subquery.Form.ROWS) {
            Relation all = Drain.collect(source, Terms.types(subquery.query().fields()), run);
            return Optional.of(IntStream.range(0, all.size()).mapToObj(all::row).toList());
        }
        BatchStream batches = new BatchStream(source, run);
        VectorBatch first = batches.next();
        if (subquery.form() == Term.Subquery.Form.EXISTS) {
            return Optional.of(first != null);
        }
        Object value =
                first == null || first.size() > 1 ? null : first.vector(0).get(0);
        if (first != null && (first.size() > 1 || batches.next() != null)) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "A subquery that stands for one value gave more than one row.");
        }
        return Optional.ofNullable(value);
    }

    /** A subquery that has the same value for all rows of a run. */
    private final class Once extends Expression {
        Once() {
            super(subquery.type(), List.of(), false);
        }

        @Override
        protected Evaluator evaluator(Run run, Evaluator[] operands) {
            Run owner = subquery.outer().isEmpty() ? run.root() : run;
            Supplier<Optional<Object>> value = () -> owner.once(this, () -> compute(owner));
            if (subquery.outer().isEmpty() && subquery.form() == Term.Subquery.Form.SCALAR) {
                try {
                    // Now it has all threads to itself, while later they would wait for the one that asks first.
                    owner.once(this, () -> compute(owner));
                } catch (RuntimeException rememberedUntilARowNeedsIt) {
                    run.checkpoint();
                }
            }
            return batch -> Vector.repeat(type(), value.get().orElse(null), batch.size(), batch.scratch());
        }
    }
}
