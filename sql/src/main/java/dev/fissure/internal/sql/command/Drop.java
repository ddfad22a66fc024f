package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.text.Token;
import java.util.function.Function;
import org.apache.calcite.sql.SqlIdentifier;

/** DROP TABLE, VIEW or INDEX. It leaves a table's file alone, and results that are still being read. */
final class Drop {
    private Drop() {}

    static Command read(ParsedStatement statement) {
        Parser words = statement.words();
        Tables tables = statement.tables();
        Token kind = words.peek();
        if (!words.accept("TABLE") && !words.accept("VIEW") && !words.accept("INDEX")) {
            throw words.expected("TABLE, VIEW or INDEX");
        }
        boolean ifExists = words.accept("IF", "EXISTS");
        SqlIdentifier place = statement.name();
        String name = place.getSimple();
        if (kind.is("INDEX")) {
            statement.syntax().notices().add("Nothing was dropped, as indexes have no names and manage themselves.");
            return new Definition(tables, "Nothing()", null, arguments -> 0);
        }
        Function<String, Object> finder = kind.is("VIEW")
                ? view -> tables.catalog().getView(view)
                : table -> tables.catalog().getWritable(table);
        if (!ifExists) {
            statement.lookUp(place, finder);
        }
        String step = kind.is("VIEW") ? "DropView(view=[" : "DropTable(table=[";
        return new Definition(tables, step + name + "])", null, arguments -> {
            if (!ifExists || tables.catalog().has(name)) {
                var unused = finder.apply(name);
                tables.update(tables.isTemporary(name), catalog -> catalog.without(name));
            }
            return 0;
        });
    }
}
