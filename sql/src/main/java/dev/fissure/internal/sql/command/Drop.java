package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.text.Token;
import java.util.function.Function;
import org.apache.calcite.sql.SqlIdentifier;

/** DROP TABLE, VIEW or INDEX. It leaves a table's file alone, and results that are still being read. */
final class Drop {
    private Drop() {}

    static Command read(ParsedStatement statement) {
        Parser words = statement.words();
        Token kind = words.peek();
        if (!words.accept("TABLE") && !words.accept("VIEW") && !words.accept("INDEX")) {
            throw words.expected("TABLE, VIEW or INDEX");
        }
        boolean ifExists = words.accept("IF", "EXISTS");
        SqlIdentifier place = statement.name();
        String name = place.getSimple();
        // Nothing depends on a table, since a view is read anew at each use.
        words.skip("CASCADE");
        Catalog catalog = statement.catalog();
        if (kind.is("INDEX")) {
            return Indexes.drop(statement, place);
        }
        Function<String, Object> finder = kind.is("VIEW") ? catalog::getView : catalog::getWritable;
        if (!ifExists || catalog.has(name)) {
            statement.lookUp(place, finder);
        }
        Target target = statement.target(name);
        String step = (kind.is("VIEW") ? "DropView(view=[" : "DropTable(table=[") + name + "])";
        return new Definition(target, step, null, arguments -> {
            if (catalog.has(name)) {
                arguments.tables().update(target.temporary(), layer -> layer.without(name));
            }
            return 0;
        });
    }
}
