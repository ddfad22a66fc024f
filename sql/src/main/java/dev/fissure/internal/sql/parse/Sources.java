package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.text.SqlError;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** What the names and files in a FROM stand for. */
public interface Sources {
    /** Returns a stored table, or one of information_schema by its whole name. */
    @Nullable
    NamedTable table(String name);

    @Nullable
    View view(String name);

    SqlError unknownTable(String name, List<String> others);

    /** Returns the table that holds a file's rows. The options have the names of {@code ReadOptions}. */
    NamedTable file(String path, Map<String, String> options);

    /** Returns the rows that SUMMARIZE or else DESCRIBE gives for the text of a query. */
    SqlNode report(boolean summarize, String subject, SqlParserPos place);
}
