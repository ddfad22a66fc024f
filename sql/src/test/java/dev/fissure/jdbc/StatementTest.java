package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StatementTest {
    private static final LocalDateTime MOMENT = LocalDateTime.parse("2020-01-01T00:00:00.000123");

    private Connection connection;
    private Statement statement;

    @BeforeEach
    void open() throws SQLException {
        connection = Sql.open(
                "CREATE TABLE t(i INT, b BIGINT, r REAL, d DOUBLE, m DECIMAL(5,2), s TEXT, dt DATE, ts TIMESTAMP, f BOOL)");
        statement = connection.createStatement();
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    @Test
    void everyTypeAndNullSurviveTheSettersAndGetters() throws SQLException {
        PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)");
        insert.setInt(1, -1);
        insert.setLong(2, Long.MAX_VALUE);
        insert.setFloat(3, 0.7f);
        insert.setDouble(4, -0.0);
        insert.setBigDecimal(5, new BigDecimal("1.5"));
        insert.setString(6, "'); DROP TABLE t; -- 名前");
        insert.setDate(7, Date.valueOf("1969-12-31"));
        insert.setTimestamp(8, Timestamp.valueOf(MOMENT));
        insert.setBoolean(9, true);
        insert.addBatch();
        for (int parameter = 1; parameter <= 9; parameter++) {
            insert.setNull(parameter, Types.OTHER);
        }
        insert.addBatch();
        assertThat(insert.executeBatch()).containsExactly(1, 1);

        ResultSet result = statement.executeQuery("SELECT * FROM t ORDER BY i");
        assertThat(result.next()).isTrue();
        assertThat(result.getInt("I")).isEqualTo(-1);
        assertThat(result.getLong("b")).isEqualTo(Long.MAX_VALUE);
        assertThat(result.getObject("r")).isEqualTo(0.7f);
        assertThat(result.getObject("d")).isEqualTo(-0.0);
        assertThat(result.getBigDecimal("m")).isEqualTo("1.50");
        assertThat(result.getString("s")).isEqualTo("'); DROP TABLE t; -- 名前");
        assertThat(result.getObject("dt", LocalDate.class)).isEqualTo("1969-12-31");
        assertThat(result.getObject("ts")).isEqualTo(Timestamp.valueOf(MOMENT));
        assertThat(result.getBoolean("f")).isTrue();
        assertThat(result.wasNull()).isFalse();
        assertThatThrownBy(() -> result.getInt("b")).isInstanceOf(SQLDataException.class);
        assertThatThrownBy(() -> result.getInt("tz")).hasMessageContaining("no column \"tz\"");
        assertThatThrownBy(() -> result.getInt(10)).hasMessageContaining("There is no column 10");
        assertThat(result.next()).isTrue();
        assertThat(result.getInt(1)).isZero();
        assertThat(result.wasNull()).isTrue();
        assertThat(result.getTimestamp("ts")).isNull();
        assertThat(result.next()).isFalse();
    }

    @Test
    void aShortIsABoundForABigint() throws SQLException {
        statement.execute("INSERT INTO t(b) VALUES (3)");
        PreparedStatement query = connection.prepareStatement("SELECT b FROM t WHERE b > ?");
        query.setShort(1, (short) 2);
        assertThat(Sql.rows(query.executeQuery())).containsExactly("3");
        assertThat(Sql.rows(query.executeQuery())).containsExactly("3");
    }

    @Test
    void aParameterKeepsItsOwnType() throws SQLException {
        statement.execute("INSERT INTO t(i, m, s) VALUES (6, 1.10, 'a'), (7, 2, 'b')");
        PreparedStatement query = connection.prepareStatement(
                "SELECT i + ?, ? FROM t WHERE (? IS NULL OR m = ?) AND i < ? ORDER BY i LIMIT ?");
        query.setDouble(1, 0.5);
        query.setString(2, "x");
        query.setDouble(3, 1.1);
        query.setDouble(4, 1.1);
        query.setBigDecimal(5, new BigDecimal("7.5"));
        query.setInt(6, 5);
        assertThat(Sql.rows(query.executeQuery())).containsExactly("6.5 | x");
        query.setInt(1, 1);
        query.setObject(2, LocalDate.of(2001, 1, 31));
        query.setNull(3, Types.DOUBLE);
        assertThat(Sql.rows(query.executeQuery())).containsExactly("7 | 2001-01-31", "8 | 2001-01-31");
        assertThat(query.getMetaData().getColumnType(2)).isEqualTo(Types.DATE);
        assertThat(query.getParameterMetaData().getParameterCount()).isEqualTo(6);
        query.clearParameters();
        assertThatThrownBy(query::executeQuery).hasMessage("Parameter 1 has no value.");
    }

    @Test
    void onlyACalendarBringsAZoneIn() throws SQLException {
        assertThat(ZoneId.systemDefault().getId()).isEqualTo("Asia/Tokyo");
        statement.execute("INSERT INTO t(ts) VALUES ('2020-01-01 10:00'), ('2020-01-01 12:00')");
        PreparedStatement query = connection.prepareStatement("SELECT ts FROM t WHERE ts >= ?");
        Instant eleven = Instant.parse("2020-01-01T11:00:00Z");
        for (Object bound : new Object[] {Timestamp.valueOf("2020-01-01 11:00:00"), MOMENT.plusHours(11), eleven}) {
            query.setObject(1, bound);
            assertThat(Sql.rows(query.executeQuery())).containsExactly("2020-01-01 12:00:00");
        }
        Calendar utc = Calendar.getInstance(TimeZone.getTimeZone("UTC"), Locale.ROOT);
        query.setTimestamp(1, Timestamp.from(eleven), utc);
        ResultSet result = query.executeQuery();
        assertThat(result.next()).isTrue();
        assertThat(result.getTimestamp(1, utc).toInstant()).isEqualTo(eleven.plusSeconds(3600));
    }

    @Test
    void preparingFindsFaultsInTheText() {
        assertThatThrownBy(() -> connection.prepareStatement("SELECT * FORM t WHERE i = ?"))
                .isInstanceOf(SQLSyntaxErrorException.class);
        assertThatThrownBy(() -> connection.prepareStatement("SELECT x FROM t WHERE i = ?"))
                .hasMessageStartingWith("Unknown column");
    }

    @Test
    void aBatchStopsAtItsFirstFailure() throws SQLException {
        statement.addBatch("INSERT INTO t(i) VALUES (1), (2)");
        statement.addBatch("INSERT INTO t(i) VALUES (3), ('four')");
        statement.addBatch("DELETE FROM t");
        assertThatThrownBy(statement::executeBatch)
                .hasMessageStartingWith("Statement 2 of the batch failed.")
                .isInstanceOfSatisfying(
                        BatchUpdateException.class,
                        e -> assertThat(e.getUpdateCounts()).containsExactly(2));
        assertThat(Sql.run(connection, "SELECT i FROM t")).containsExactlyInAnyOrder("1", "2");
        assertThat(statement.executeBatch()).isEmpty();
    }

    @Test
    void theWrongKindOfStatementIsRefusedBeforeItRuns() throws SQLException {
        assertThatThrownBy(() -> statement.executeQuery("INSERT INTO t(i) VALUES (1)"))
                .hasMessageContaining("no rows");
        assertThatThrownBy(() -> statement.executeUpdate("SELECT 1")).hasMessageContaining("gives rows");
        connection.setReadOnly(true);
        assertThatThrownBy(() -> statement.execute("INSERT INTO t(i) VALUES (1)"))
                .hasMessageContaining("read-only");
        assertThat(Sql.run(connection, "SELECT count(*) FROM t")).containsExactly("0");
        assertThatThrownBy(connection::setSavepoint).isInstanceOf(SQLFeatureNotSupportedException.class);
    }

    @Test
    void resultsStreamAndDoNotChangeUnderTheirReader() throws SQLException {
        String endless = "WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT x FROM n";
        assertThat(statement.executeQuery(endless).next()).isTrue();
        assertThat(statement.executeUpdate("INSERT INTO t(i) " + endless + " LIMIT 1000"))
                .isEqualTo(1000);
        ResultSet result = statement.executeQuery("SELECT a.i FROM t a JOIN t b ON a.i = b.i WHERE a.i > 100");
        Sql.run(connection, "DELETE FROM t");
        Sql.run(connection, "DROP TABLE t");
        assertThat(Sql.rows(result)).hasSize(900);
        statement.setMaxRows(3);
        assertThat(Sql.rows(statement.executeQuery(endless))).containsExactly("1", "2", "3");
    }

    @Test
    void aFailureInALaterRowIsNotTakenForTheEnd() throws SQLException {
        ResultSet result = statement.executeQuery(
                "WITH RECURSIVE n(x) AS (SELECT 1000 UNION ALL SELECT x - 1 FROM n) SELECT 1 / x FROM n");
        assertThatThrownBy(() -> Sql.rows(result)).hasMessage("Division by zero.");
        assertThatThrownBy(result::next).hasMessage("Division by zero.");
    }

    @Test
    void closingAConnectionClosesWhatItMade() throws SQLException {
        ResultSet result = statement.executeQuery("SELECT 1");
        connection.close();
        assertThat(statement.isClosed()).isTrue();
        assertThat(result.isClosed()).isTrue();
        assertThatThrownBy(result::next).hasMessage("The result is closed.");
        assertThatThrownBy(connection::createStatement).hasMessage("The connection is closed.");
    }
}
