package dev.fissure.benchmarks.explore;

import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.io.TableFiles;
import dev.fissure.io.WriteOptions;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Loads the same tables into Fissure and into DuckDB, each on two threads. */
final class Engines {
    private Engines() {}

    /** Returns a new database whose tables share the columns of these, and have no index. */
    static Connection fissure(List<Table> tables, String strategy) throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:fissure:?threads=2&strategy=" + strategy);
        for (Table table : tables) {
            connection.unwrap(DatabaseControl.class).add(StoredTable.restore(((StoredTable) table).export()));
        }
        return connection;
    }

    static Connection duckDb(List<Table> tables) throws SQLException, IOException {
        Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Path file = Files.createTempFile("fissure-benchmark", ".parquet");
        try (Statement statement = connection.createStatement()) {
            statement.execute("SET threads = 2");
            for (Table table : tables) {
                TableFiles.write(table, file, WriteOptions.defaults());
                statement.execute("CREATE TABLE " + table.name() + " AS FROM '"
                        + file.toString().replace("'", "''") + "'");
            }
        } finally {
            Files.delete(file);
        }
        return connection;
    }
}
