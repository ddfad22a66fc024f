package dev.fissure.internal.sql.command;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.io.file.OutputRows;
import dev.fissure.internal.io.output.OutputFormat;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.parse.FileCall;
import dev.fissure.internal.sql.parse.Nodes;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.parse.Sources;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.ValueText;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.io.TableFiles;
import dev.fissure.io.WriteOptions;
import dev.fissure.table.ColumnType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** {@code COPY table TO 'file'} and {@code COPY (query) TO 'file'}. Without a format, the file's name chooses one. */
record Copy(
        @Nullable NamedTable table,
        @Nullable QueryPlan query,
        Path file,
        @Nullable OutputFormat format,
        WriteOptions options)
        implements Command {
    /** Reads what follows COPY. COPY ... FROM becomes an INSERT. */
    static Command read(ParsedStatement statement, Sources sources) {
        Parser words = statement.words();
        NamedTable table = null;
        QueryPlan query = null;
        if (words.accept("(")) {
            SqlNode rows = words.query();
            words.expect(")");
            query = statement.plan(rows);
        } else {
            SqlIdentifier name = statement.name();
            if (words.peek().is("(")
                    && words.text()
                            .token(words.text().partner(words.position(), 1, "(", ")") + 1)
                            .is("TO")) {
                query = statement.plan(Nodes.select(List.copyOf(words.identifiers()), name, null));
            } else if (words.peek().is("FROM") || words.peek().is("(")) {
                return load(statement, statement.lookUp(name, statement.catalog()::getWritable), sources);
            } else if (sources.view(name.getSimple()) != null) {
                query = statement.plan(Nodes.selectAll(name, null));
            } else {
                table = statement.lookUp(name, statement.catalog()::get);
            }
        }
        words.expect("TO");
        if (words.peek().kind() != Token.Kind.STRING) {
            throw words.expected("the name of a file in single quotes");
        }
        Copy copy = new Copy(table, query, Path.of(words.next().text()), null, WriteOptions.defaults());
        if (words.accept("WITH", "(") || words.accept("(")) {
            do {
                Token name = words.name("an option");
                boolean bare = words.peek().is(",") || words.peek().is(")");
                copy = copy.with(name, bare ? "true" : words.next().text());
            } while (words.accept(","));
            words.expect(")");
        }
        if (table != null && copy.format != null) {
            QueryPlan rows = statement.plan(Nodes.selectAll(new SqlIdentifier(table.name(), words.here()), null));
            return new Copy(table, rows, copy.file, copy.format, copy.options);
        }
        return copy;
    }

    private static Command load(ParsedStatement statement, NamedTable table, Sources sources) {
        Parser words = statement.words();
        List<Integer> targets = Insert.targets(statement, table);
        words.expect("FROM");
        SqlParserPos place = words.here();
        FileCall file = FileCall.readCopy(words);
        Map<String, String> options = new HashMap<>(file.options());
        NamedTable rows = sources.file(file.path(), options);
        // What a CSV file's cells look like must not change them on the way to a column of text or of exact numbers.
        boolean isCsv = !file.path().matches("(?i).*\\.(parquet|parq|pq|fissure)");
        for (int at = 0; isCsv && at < Math.min(targets.size(), rows.columns().size()); at++) {
            ColumnType.Kind wanted = table.columns().get(targets.get(at)).type().kind();
            ColumnType.Kind found = rows.columns().get(at).type().kind();
            if (wanted != found
                    && (wanted == ColumnType.Kind.TEXT
                            || (wanted == ColumnType.Kind.DECIMAL && found == ColumnType.Kind.DOUBLE))) {
                FileCall.addType(options, rows.columns().get(at).name(), "text");
            }
        }
        rows = sources.file(file.path(), options);
        return new Insert(statement, table, targets, Nodes.selectAll(new SqlIdentifier(rows.name(), place), null));
    }

    /** DuckDB and PostgreSQL call the separator DELIMITER. A FORMAT may not contradict the file's name. */
    private Copy with(Token name, String value) {
        try {
            if (!name.is("FORMAT")) {
                String option = name.is("DELIMITER") || name.is("DELIM") || name.is("SEP")
                        ? "separator"
                        : name.text().toLowerCase(Locale.ROOT);
                return new Copy(table, query, file, format, options.with(option, value.equals("\\t") ? "tab" : value));
            }
            boolean json = value.equalsIgnoreCase("json");
            String telling = "(?i).*\\.(csv|tsv|parquet|parq|pq|jsonl|ndjson|fissure|xlsx|gz" + (json ? ")" : "|json)");
            if ((json || value.equalsIgnoreCase("parquet")) && !file.toString().matches(telling)) {
                return new Copy(table, query, file, json ? OutputFormat.JSON : OutputFormat.PARQUET, options);
            }
            OutputFormat.check(file, value);
            return this;
        } catch (IllegalArgumentException e) {
            throw new SqlError(SqlError.Kind.INVALID, String.valueOf(e.getMessage()), e).at(name.start());
        }
    }

    @Override
    public Outcome run(Arguments arguments) {
        try {
            return new Outcome.Count(
                    table != null
                            ? write(table, arguments)
                            : write(requireNonNull(query).run(arguments)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private long write(NamedTable source, Arguments arguments) throws IOException {
        long version = source.version();
        Snapshot state = arguments.tables().view(source).snapshot();
        boolean isCommitted = state.isSameAs(source.get().view().snapshot());
        long rows = format == null
                ? TableFiles.write(source.get().fork(state, isSnapshot()), file, options)
                : write(requireNonNull(query).run(arguments));
        if (isCommitted) {
            source.markSaved(version);
        }
        return rows;
    }

    private boolean isSnapshot() {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".fissure");
    }

    private long write(Rows rows) throws IOException {
        if (isSnapshot()) {
            String name = TableFiles.tableName(file.toString());
            return TableFiles.write(QueryTables.build(name, QueryTables.columns(rows), Set.of(), rows), file, options);
        }
        return (format == null ? OutputFormat.of(file) : format).write(file, new QueryRows(rows), options);
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return Command.explain("Copy(file=[" + file + "])", query, arguments);
    }

    private static final class QueryRows implements OutputRows {
        private final Rows rows;
        private final List<OutputRows.Field> fields = new ArrayList<>();
        private @Nullable Object @Nullable [] row;

        QueryRows(Rows rows) {
            this.rows = rows;
            for (String label : rows.labels()) {
                ValueType type = rows.columns().get(fields.size()).valueType();
                fields.add(
                        type.kind() == ValueType.Kind.DECIMAL
                                ? new OutputRows.Field(label, ColumnType.Kind.DECIMAL, type.precision(), type.scale())
                                : OutputRows.Field.of(label, SqlTypes.toColumnType(type)));
            }
        }

        @Override
        public List<OutputRows.Field> fields() {
            return fields;
        }

        @Override
        public boolean next() {
            row = rows.next();
            return row != null;
        }

        @Override
        public @Nullable String text(int column) {
            Object value = requireNonNull(row)[column];
            return value == null ? null : ValueText.of(value);
        }

        @Override
        public @Nullable Object value(int column) {
            return fields.get(column).kind() == ColumnType.Kind.TEXT ? text(column) : requireNonNull(row)[column];
        }
    }
}
