package dev.fissure.internal.sql;

import dev.fissure.index.Strategy;
import dev.fissure.internal.sql.parse.Keywords;
import dev.fissure.io.ReadOptions;
import dev.fissure.table.Table;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the shell needs beyond JDBC. {@code Connection.unwrap} gives it. Only {@link #vocabulary} waits for Calcite to start. */
public interface DatabaseControl {
    /**
     * Opens a file, a folder or a glob as a new table, and returns the table's name. Interrupting the thread ends it.
     *
     * @param name the name, or null to name the table after the file
     */
    String open(@Nullable String name, String path, ReadOptions options) throws SQLException;

    /** Adds a table that was built in Java, under its own name. */
    void add(Table table) throws SQLException;

    /** Returns a table by its name, in any case. */
    Table table(String name) throws SQLException;

    /** Returns the names of the tables in order, without the system table. */
    List<String> tableNames();

    List<String> viewNames();

    /** Returns SQL's keywords and the names of its functions, in lower case. */
    List<String> vocabulary();

    /** Whether a word needs quotes to be a name. */
    static boolean isReserved(String word) {
        return Keywords.isReserved(word);
    }

    Strategy strategy();

    /** Sets the strategy of all tables, and of those that are added later. */
    void setStrategy(Strategy strategy);

    /** Returns the tables that were created or changed since they were last read from a file or copied to one. */
    List<String> unsavedTables();
}
