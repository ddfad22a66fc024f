package dev.fissure.internal.sql.command;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.ResultColumn;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement that answers with rows of text about the database: EXPLAIN, DESCRIBE or SHOW TABLES. */
record Report(
        List<String> headings,
        Function<Arguments, Stream<List<String>>> rows,
        @Nullable Command analyzed) implements Command {
    private static final List<String> DESCRIPTION = List.of("column_name", "column_type", "nullable");

    /** To analyze a statement is to run it, with all that it changes. */
    static Report explain(Command command, boolean analyze) {
        return new Report(
                List.of("plan"),
                arguments -> {
                    if (analyze) {
                        arguments.startProfile();
                        if (command.run(arguments) instanceof Rows result) {
                            for (VectorBatch batch = result.nextBatch(); batch != null; batch = result.nextBatch()) {
                                IntStream.range(0, batch.width()).forEach(batch::vector);
                            }
                        }
                    }
                    return command.explain(arguments).stream().map(List::of);
                },
                analyze ? command : null);
    }

    static Report tables(List<String> names) {
        return new Report(List.of("name"), arguments -> names.stream().map(List::of), null);
    }

    static Report description(List<List<String>> rows) {
        return new Report(DESCRIPTION, arguments -> rows.stream(), null);
    }

    /** Returns a query that gives the rows of a description. */
    static String asQuery(List<List<String>> rows) {
        String values = rows.stream()
                .map(row -> row.stream()
                        .map(cell -> cell.replace("'", "''"))
                        .collect(Collectors.joining("', '", "('", "')")))
                .collect(Collectors.joining(", "));
        return "FROM (VALUES " + values + ") description(" + String.join(", ", DESCRIPTION) + ")";
    }

    static List<List<String>> describe(List<ResultColumn> columns) {
        return columns.stream()
                .map(column -> List.of(column.name(), column.valueType().toString(), "YES"))
                .toList();
    }

    static List<List<String>> describe(NamedTable table) {
        return IntStream.range(0, table.columns().size())
                .mapToObj(column -> List.of(
                        table.columnNames().get(column),
                        SqlTypes.of(table.columns().get(column).type()).toString(),
                        table.isNullable(column) ? "YES" : "NO"))
                .toList();
    }

    @Override
    public Outcome run(Arguments arguments) {
        RelationBuilder lines = new RelationBuilder(Collections.nCopies(headings.size(), ValueType.TEXT));
        rows.apply(arguments).forEach(lines::add);
        return new Rows(columns(), arguments.text(), Source.of(lines.build()), new Run(Workers.CALLER_ONLY));
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return List.of("Report(columns=" + headings + ")");
    }

    @Override
    public List<ResultColumn> columns() {
        return headings.stream()
                .map(name -> new ResultColumn(name, ValueType.TEXT))
                .toList();
    }

    @Override
    public boolean writes() {
        return analyzed != null && analyzed.writes();
    }

    @Override
    public @Nullable Target target() {
        return analyzed == null ? null : analyzed.target();
    }
}
