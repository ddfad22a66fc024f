package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.ResultColumn;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.table.Column;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** CREATE TABLE, with its columns, with a query, or with both; CREATE VIEW; and CREATE INDEX, which does nothing. */
record Create(Tables tables, String name, boolean temporary, boolean replace, boolean ifNotExists) {
    static Command read(ParsedStatement statement) {
        Parser words = statement.words();
        if (words.peek().is("UNIQUE")) {
            throw words.unsupported(
                    "A unique index is not supported. Find duplicates with GROUP BY and HAVING count(*) > 1.");
        } else if (words.accept("INDEX")) {
            return index(statement);
        }
        boolean replace = words.accept("OR", "REPLACE");
        boolean temporary = words.accept("TEMP") || words.accept("TEMPORARY") || words.accept("LOCAL", "TEMPORARY");
        boolean view = words.accept("VIEW");
        if (!view && !words.accept("TABLE")) {
            throw words.expected("TABLE, VIEW or INDEX");
        }
        boolean ifNotExists = words.accept("IF", "NOT", "EXISTS");
        SqlIdentifier name = statement.name();
        Create create = new Create(statement.tables(), name.getSimple(), temporary, replace, ifNotExists);
        return view ? create.view(statement, name) : create.table(statement, name);
    }

    private static Command index(ParsedStatement statement) {
        Parser words = statement.words();
        words.skip("IF", "NOT", "EXISTS");
        if (!words.peek().is("ON")) {
            words.name("a name for the index");
        }
        words.expect("ON");
        NamedTable table = statement.writableTable();
        if (words.accept("USING")) {
            words.name("a kind of index");
        }
        words.expect("(");
        var unused = statement.columns(table, words.listUpTo(")", () -> {
            SqlNode column = words.identifier("a column");
            words.skip("ASC");
            words.skip("DESC");
            return column;
        }));
        statement
                .syntax()
                .notices()
                .add("No index was made, as none is needed: each column that you filter indexes itself.");
        return new Definition(statement.tables(), "Nothing()", null, arguments -> 0);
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
        return new Definition(tables, "CreateView(view=[" + name + "])", null, arguments -> {
            if (isWanted(true)) {
                tables.update(temporary, catalog -> catalog.with(new View(name, query, aliases, columns)));
            }
            return 0;
        });
    }

    private Command table(ParsedStatement statement, SqlIdentifier place) {
        Parser words = statement.words();
        List<ColumnDefinition> declared =
                words.accept("(") ? words.listUpTo(")", () -> ColumnDefinition.read(statement)) : List.of();
        QueryPlan query = words.accept("AS") ? statement.plan(statement.lastQuery()) : null;
        if (query == null && declared.isEmpty()) {
            throw statement
                    .syntax()
                    .error(place, SqlError.Kind.SYNTAX, "Syntax error: a table needs columns or a query.");
        }
        if (query != null && !declared.isEmpty() && query.columns().size() != declared.size()) {
            throw widthError(statement, place, declared.size(), query.columns().size());
        }
        return new Definition(tables, "CreateTable(table=[" + name + "])", query, arguments -> {
            if (!isWanted(false)) {
                return 0;
            }
            Rows rows = query == null ? null : query.run(arguments);
            List<ColumnDefinition> columns = rows != null && declared.isEmpty()
                    ? QueryTables.columns(rows).stream()
                            .map(column -> new ColumnDefinition(column, false, null))
                            .toList()
                    : declared;
            NamedTable table = ColumnDefinition.build(name, columns, rows);
            tables.update(temporary, catalog -> catalog.with(table));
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
        Catalog catalog = tables.layer(temporary);
        if (!catalog.has(name) || ifNotExists) {
            return !catalog.has(name);
        }
        boolean sameKind = view == (catalog.findView(name) != null);
        if (!replace || !sameKind) {
            catalog.requireFree(
                    name,
                    sameKind
                            ? " Use CREATE OR REPLACE " + (view ? "VIEW" : "TABLE") + " to replace it."
                            : " Drop it first.");
        } else if (!view) {
            catalog.getWritable(name);
        }
        return true;
    }
}
