package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.ResultColumn;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.table.column.UniqueKey;
import dev.fissure.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** CREATE TABLE, with its columns, with a query, or with both; and CREATE VIEW. */
record Create(Catalog layer, String name, boolean temporary, boolean replace, boolean ifNotExists) {
    static Command read(ParsedStatement statement) {
        Parser words = statement.words();
        boolean unique = words.accept("UNIQUE", "INDEX");
        if (unique || words.accept("INDEX")) {
            return Indexes.create(statement, unique);
        }
        boolean replace = words.accept("OR", "REPLACE");
        boolean temporary = words.accept("TEMP") || words.accept("TEMPORARY") || words.accept("LOCAL", "TEMPORARY");
        boolean view = words.accept("VIEW");
        if (!view && !words.accept("TABLE")) {
            throw words.expected("TABLE, VIEW or INDEX");
        }
        boolean ifNotExists = words.accept("IF", "NOT", "EXISTS");
        SqlIdentifier name = statement.name();
        Create create =
                new Create(statement.layers().layer(temporary), name.getSimple(), temporary, replace, ifNotExists);
        return view ? create.view(statement, name) : create.table(statement, name);
    }

    /** One that finds its name taken and does nothing need not wait for that table's writer. */
    private @Nullable Target target() {
        return ifNotExists && layer.has(name) ? null : new Target(name, temporary);
    }

    private Command view(ParsedStatement statement, SqlIdentifier place) {
        Parser words = statement.words();
        List<String> aliases = words.peek().is("(") ? SqlIdentifier.simpleNames(words.identifiers()) : List.of();
        words.expect("AS");
        SqlParserPos start = words.here();
        String query = statement.lastQueryText();
        List<ResultColumn> given = statement.plan(query, start).columns();
        if (aliases.size() > given.size()) {
            throw widthError(statement, place, aliases.size(), given.size());
        }
        List<String> names = NamedTable.distinctIgnoringCase(Stream.concat(
                        aliases.stream(), given.stream().skip(aliases.size()).map(ResultColumn::name))
                .toList());
        List<Column> columns = IntStream.range(0, names.size())
                .mapToObj(at -> new Column(
                        names.get(at), SqlTypes.toColumnType(given.get(at).valueType())))
                .toList();
        return new Definition(target(), "CreateView(view=[" + name + "])", null, arguments -> {
            if (isWanted(true)) {
                arguments.tables().update(temporary, catalog -> catalog.with(new View(name, query, aliases, columns)));
            }
            return 0;
        });
    }

    private Command table(ParsedStatement statement, SqlIdentifier place) {
        Parser words = statement.words();
        KeyDefinitions definitions = new KeyDefinitions(name);
        List<ColumnDefinition> declared = new ArrayList<>();
        if (words.accept("(")) {
            var unused = words.listUpTo(
                    ")",
                    () -> definitions.readOfTable(words)
                            || declared.add(ColumnDefinition.read(statement, definitions)));
        }
        List<UniqueKey> keys = definitions.finish(statement, ColumnDefinition.names(declared));
        QueryPlan query = words.accept("AS") ? statement.plan(statement.lastQuery()) : null;
        if (query == null && declared.isEmpty()) {
            throw statement
                    .syntax()
                    .error(place, SqlError.Kind.SYNTAX, "Syntax error: a table needs columns or a query.");
        }
        if (query != null && !declared.isEmpty() && query.columns().size() != declared.size()) {
            throw widthError(statement, place, declared.size(), query.columns().size());
        }
        return new Definition(target(), "CreateTable(table=[" + name + "])", query, arguments -> {
            if (!isWanted(false)) {
                return 0;
            }
            Rows rows = query == null ? null : query.run(arguments);
            List<ColumnDefinition> columns = rows != null && declared.isEmpty()
                    ? QueryTables.columns(rows).stream()
                            .map(column -> new ColumnDefinition(column, false, null))
                            .toList()
                    : declared;
            NamedTable table = ColumnDefinition.build(name, columns, keys, rows);
            arguments.tables().update(temporary, catalog -> catalog.with(table));
            return table.get().rowCount();
        });
    }

    private static SqlError widthError(ParsedStatement statement, SqlNode place, int declared, int given) {
        return statement
                .syntax()
                .error(
                        place,
                        SqlError.Kind.INVALID,
                        "The table has " + declared + " columns, but its query has " + given + ".");
    }

    /** Returns false if there is nothing to do, and throws if the name is not free. */
    private boolean isWanted(boolean view) {
        if (!layer.has(name) || ifNotExists) {
            return !layer.has(name);
        }
        boolean sameKind = view == (layer.findView(name) != null);
        if (!replace || !sameKind) {
            layer.requireFree(
                    name,
                    sameKind
                            ? " Use CREATE OR REPLACE " + (view ? "VIEW" : "TABLE") + " to replace it."
                            : " Drop it first.");
        } else if (!view) {
            layer.getWritable(name);
        }
        return true;
    }
}
