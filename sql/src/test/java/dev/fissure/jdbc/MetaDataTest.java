package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What database tools need. */
class MetaDataTest {
    @Test
    void listsTablesAndColumns() throws SQLException {
        try (Connection connection =
                Sql.open("CREATE TABLE Trips(id INT NOT NULL, fare DECIMAL(5,2))", "CREATE TABLE a_b(x TEXT)")) {
            DatabaseMetaData metadata = connection.getMetaData();
            assertThat(Sql.column(metadata.getTables(null, null, "%", null), "TABLE_NAME"))
                    .containsExactly("fissure_indexes", "a_b", "Trips");
            assertThat(Sql.column(metadata.getTables(null, "%", "%\\_%", new String[] {"TABLE"}), "TABLE_NAME"))
                    .containsExactly("a_b");
            assertThat(Sql.column(metadata.getColumns(null, null, "TRIPS", null), "IS_NULLABLE"))
                    .containsExactly("NO", "YES");
            ResultSet fare = metadata.getColumns(null, null, "trips", "f_re");
            assertThat(fare.next()).isTrue();
            assertThat(fare.getInt("DATA_TYPE")).isEqualTo(Types.DECIMAL);
            assertThat(fare.getInt("COLUMN_SIZE")).isEqualTo(5);
            assertThat(fare.getInt("DECIMAL_DIGITS")).isEqualTo(2);
            assertThat(fare.getInt("ORDINAL_POSITION")).isEqualTo(2);
            assertThat(Sql.column(metadata.getTypeInfo(), "TYPE_NAME"))
                    .hasSize(9)
                    .contains("TEXT");
            assertThat(metadata.getDriverVersion()).startsWith(metadata.getDriverMajorVersion() + ".");
        }
    }

    @Test
    void aColumnWithoutAnAliasIsLabelledWithItsText() throws SQLException {
        try (Connection connection = Sql.open("CREATE TABLE t(Id INT)")) {
            ResultSetMetaData columns = connection
                    .prepareStatement(
                            "SELECT Id, count(*), (id + 1) * 2, avg(id) AS \"Mean id\", Id FROM t GROUP BY id")
                    .getMetaData();
            String[] labels = {"Id", "count(*)", "(id + 1) * 2", "Mean id", "Id"};
            for (int column = 1; column <= labels.length; column++) {
                assertThat(columns.getColumnLabel(column)).isEqualTo(labels[column - 1]);
            }
            assertThat(columns.getColumnClassName(4)).isEqualTo("java.lang.Double");
        }
    }

    @Test
    void everyListingGivesAResult() throws Exception {
        try (Connection connection = Sql.open()) {
            for (Method method : DatabaseMetaData.class.getMethods()) {
                if (method.getReturnType() == ResultSet.class) {
                    Object[] defaults = Arrays.stream(method.getParameterTypes())
                            .map(type -> Array.get(Array.newInstance(type, 1), 0))
                            .toArray();
                    ResultSet listing = (ResultSet) method.invoke(connection.getMetaData(), defaults);
                    assertThat(listing.getMetaData().getColumnCount())
                            .as(method.getName())
                            .isPositive();
                }
            }
        }
    }

    @Test
    void sqlLineListsQueriesAndChangesAFileWithNothingOnStandardError(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("stars.csv"), "ra,mag\n10.5,9.1\n200.25,7\n");
        Files.writeString(folder.resolve("script.sql"), """
                !tables
                !columns stars
                insert into stars values (11, 3);
                select count(*) as n, min(mag) from stars where ra between 10 and 20;
                """);
        Process client = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--enable-native-access=ALL-UNNAMED",
                        "-Duser.home=" + folder,
                        "-Dorg.jline.terminal.dumb=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "sqlline.SqlLine",
                        "-u",
                        "jdbc:fissure:stars.csv?keep=true",
                        "-n",
                        "",
                        "-p",
                        "",
                        "--silent=true",
                        "--outputformat=csv",
                        "--run=script.sql")
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        client.getOutputStream().close();
        String output = new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(client.waitFor()).isZero();
        assertThat(output).contains("'stars','TABLE'", "'stars','ra'", "'n','min(mag)'", "'2','3");
        assertThat(folder.resolve("errors")).content().isBlank();
    }

    @Test
    void listsViewsAndTheirColumns() throws SQLException {
        try (Connection connection = Sql.open("CREATE TABLE t(x INT)", "CREATE VIEW a(y) AS SELECT x + 0.5e0 FROM t")) {
            DatabaseMetaData metaData = connection.getMetaData();
            assertThat(Sql.column(metaData.getTableTypes(), "TABLE_TYPE"))
                    .containsExactly("SYSTEM TABLE", "TABLE", "VIEW");
            assertThat(Sql.column(metaData.getTables(null, null, "_", null), "TABLE_NAME"))
                    .containsExactly("t", "a");
            assertThat(Sql.column(metaData.getTables(null, null, "%", new String[] {"VIEW"}), "TABLE_NAME"))
                    .containsExactly("a");
            assertThat(Sql.column(metaData.getColumns(null, null, "_", "%"), "COLUMN_NAME"))
                    .containsExactly("y", "x");
            assertThat(Sql.column(metaData.getColumns(null, null, "A", "y"), "TYPE_NAME"))
                    .containsExactly("DOUBLE");
        }
    }
}
