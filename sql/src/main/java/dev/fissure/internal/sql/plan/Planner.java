package dev.fissure.internal.sql.plan;

import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.optimize.Optimizer;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.parse.Syntax;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.ResultColumn;
import dev.fissure.internal.sql.translate.Translator;
import dev.fissure.internal.sql.validate.Analysis;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.sql.SqlNode;

/** Plans the queries of one statement, whose constants have been lifted: validate, translate, optimize, compile. */
public final class Planner {

    private final Syntax syntax;
    private final Arguments arguments;
    private final SlotUses uses;
    private final Map<NamedTable, Long> assumedRows = new HashMap<>();

    public Planner(Syntax syntax, Arguments arguments, SlotUses uses) {

        this.syntax = syntax;
        this.arguments = arguments;
        this.uses = uses;
    }

    public QueryPlan plan(SqlNode query) {
        RelRoot root = Analysis.of(query, syntax);
        Query all = new Translator().translate(root.rel);
        Query shown = new Query(
                all.node(),
                root.fields.leftList().stream().map(all.fields()::get).toList());
        Compiler compiler = new Compiler(uses, arguments);
        Stage stage = compiler.compile(new Optimizer(new SampledStatistics(arguments, assumedRows)).optimize(shown));
        List<String> names = root.validatedRowType.getFieldNames();
        List<ResultColumn> columns = IntStream.range(0, shown.fields().size())
                .mapToObj(field -> new ResultColumn(
                        names.get(field), shown.fields().get(field).type()))
                .toList();
        return new QueryPlan(columns, stage, compiler.tables());
    }

    /** Returns the sizes of the tables on which some choice of the plans rests. */
    public Map<NamedTable, Long> assumedRows() {
        return Map.copyOf(assumedRows);
    }
}
