package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.text.SqlError;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** CREATE INDEX and DROP INDEX. A unique index is a key by another name, and any other is not needed. */
final class Indexes {
    private Indexes() {}

    static Command create(ParsedStatement statement, boolean unique) {
        Parser words = statement.words();
        boolean ifNotExists = words.accept("IF", "NOT", "EXISTS");
        String name = words.peek().is("ON")
                ? null
                : words.name("a name for the index").text();
        words.expect("ON");
        NamedTable table = statement.writableTable();
        if (words.accept("USING")) {
            words.name("a kind of index");
        }
        words.expect("(");
        List<SqlNode> columns = words.listUpTo(")", () -> {
            // Only a key must be on plain columns.
            SqlNode column = unique ? words.identifier("a column") : words.expression();
            words.skip("ASC");
            words.skip("DESC");
            return column;
        });
        var unused = statement.columns(
                table,
                columns.stream()
                        .filter(column -> column instanceof SqlIdentifier plain && plain.isSimple())
                        .toList());
        if (!unique) {
            var unusedCondition = words.accept("WHERE") ? words.expression() : null;
            statement
                    .syntax()
                    .notices()
                    .add("No index was made, as none is needed: each column that you filter indexes itself.");
            return Definition.nothing();
        } else if (ifNotExists && name != null && hasKey(table, name)) {
            return Definition.nothing();
        }
        KeyDefinitions keys = new KeyDefinitions(table);
        keys.addUnique(name, columns);
        return AlterTable.setKeys(statement, table, keys);
    }

    static Command drop(ParsedStatement statement, SqlIdentifier place) {
        String name = place.getSimple();
        List<NamedTable> owners = statement.catalog().stored().stream()
                .filter(table -> hasKey(table, name))
                .toList();
        if (owners.isEmpty()) {
            statement
                    .syntax()
                    .notices()
                    .add("Nothing was dropped, as no key has that name, and other indexes manage themselves.");
            return Definition.nothing();
        } else if (owners.size() > 1) {
            throw statement
                    .syntax()
                    .error(
                            place,
                            SqlError.Kind.INVALID,
                            "Several tables have a key called " + name + ". Use ALTER TABLE ... DROP CONSTRAINT.");
        }
        KeyDefinitions keys = new KeyDefinitions(owners.getFirst());
        var unused = keys.drop(key -> key.name().equalsIgnoreCase(name));
        return AlterTable.setKeys(statement, owners.getFirst(), keys);
    }

    private static boolean hasKey(NamedTable table, String name) {
        return table.keys().stream().anyMatch(key -> key.name().equalsIgnoreCase(name));
    }
}
