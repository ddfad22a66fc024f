package dev.fissure.internal.sql.command;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.io.file.OutputRows;
import dev.fissure.internal.io.output.OutputFormat;
import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.text.TokenReader;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.ValueText;
import dev.fissure.io.TableFiles;
import dev.fissure.io.WriteOptions;
import dev.fissure.table.ColumnType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** {@code COPY table TO 'file'} and {@code COPY (query) TO 'file'}. It has either a table or a query. */
record Copy(@Nullable NamedTable table, @Nullable QueryPlan query, Path file, WriteOptions options) implements Command {
    /** Reads what follows COPY. {@code planner} plans the query between two tokens. */
    static Copy read(
            TokenReader words, SqlText text, Catalog catalog, BiFunction<Integer, Integer, QueryPlan> planner) {
        NamedTable table = null;
        QueryPlan query = null;
        TokenReader rest = words;
        if (words.peek().is("(")) {
            int close = text.partner(words.position(), 1, "(", ")");
            if (close < 0) {
                throw text.syntaxError(words.position(), "this parenthesis is never closed");
            }
            query = planner.apply(words.position() + 1, close);
            rest = new TokenReader(text, close + 1);
        } else {
            table = Compilation.placed(words.name("a table, or a query in parentheses"), catalog::get);
        }
        rest.expect("TO");
        if (rest.peek().kind() != Token.Kind.STRING) {
            throw rest.expected("the name of a file in single quotes");
        }
        Path file = Path.of(rest.next().text());
        return new Copy(table, query, file, readOptions(rest, file));
    }

    private static WriteOptions readOptions(TokenReader words, Path file) {
        WriteOptions options = WriteOptions.defaults();
        if (words.accept("WITH", "(") || words.accept("(")) {
            do {
                Token name = words.name("an option");
                boolean bare = words.peek().is(",") || words.peek().is(")");
                options = with(options, file, name, bare ? "true" : words.next().text());
            } while (words.accept(","));
            words.expect(")");
        }
        words.expectEnd();
        return options;
    }

    /** DuckDB and PostgreSQL call the separator DELIMITER, and need a FORMAT, for which the file's name stands here. */
    private static WriteOptions with(WriteOptions options, Path file, Token name, String value) {
        try {
            if (name.is("FORMAT")) {
                OutputFormat.check(file, value);
                return options;
            }
            return options.with(name.is("DELIMITER") ? "separator" : name.text().toLowerCase(Locale.ROOT), value);
        } catch (IllegalArgumentException e) {
            throw new SqlError(SqlError.Kind.INVALID, String.valueOf(e.getMessage()), e).at(name.start());
        }
    }

    @Override
    public Outcome run(Arguments arguments) {
        try {
            return new Outcome.Count(
                    table != null ? write(table) : write(requireNonNull(query).run(arguments)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private long write(NamedTable source) throws IOException {
        long version = source.version();
        long rows = TableFiles.write(source.get(), file, options);
        source.markSaved(version);
        return rows;
    }

    private long write(Rows rows) throws IOException {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".fissure")) {
            String name = TableFiles.tableName(file.toString());
            return TableFiles.write(QueryTables.build(name, QueryTables.columns(rows), Set.of(), rows), file, options);
        }
        return OutputFormat.of(file).write(file, new QueryRows(rows), options);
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
