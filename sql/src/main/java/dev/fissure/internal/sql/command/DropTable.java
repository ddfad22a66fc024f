package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.text.TokenReader;
import java.util.List;

/** DROP TABLE. It leaves the table's file alone, and results that are still being read. */
record DropTable(Tables tables, String name, boolean ifExists) implements Command {
    /** Reads what follows DROP. */
    static DropTable read(TokenReader words, Tables tables) {
        words.expect("TABLE");
        boolean ifExists = words.accept("IF", "EXISTS");
        Token name = words.name("a table");
        words.expectEnd();
        if (!ifExists) {
            Compilation.placed(name, tables.catalog()::getWritable);
        }
        return new DropTable(tables, name.text(), ifExists);
    }

    @Override
    public Outcome run(Arguments arguments) {
        return tables.change(() -> {
            if (!ifExists || tables.catalog().find(name) != null) {
                tables.remove(tables.catalog().getWritable(name));
            }
            return new Outcome.Count(0);
        });
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return List.of("DropTable(table=[" + name + "])");
    }
}
