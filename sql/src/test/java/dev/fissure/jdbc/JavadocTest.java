package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What JDBC's own documentation promises. */
@SuppressWarnings("JavaUtilDate") // JDBC's interfaces need these classes.
class JavadocTest {
    @ParameterizedTest
    @CsvSource({"Europe/Berlin, 1880", "America/New_York, 1500", "Asia/Kolkata, 1905", "Pacific/Apia, 2024"})
    void aCalendarGivesTheFieldsOfItsOwnClock(String zone, int year) throws SQLException {
        Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone(zone));
        calendar.clear();
        calendar.set(year, Calendar.MAY, 1);
        long midnight = calendar.getTimeInMillis();
        Timestamp timestamp = new Timestamp(midnight);
        timestamp.setNanos(123_456_000);
        try (Connection connection = Sql.open();
                PreparedStatement query = connection.prepareStatement("SELECT ?, ?")) {
            query.setDate(1, new Date(midnight), calendar);
            query.setTimestamp(2, timestamp, calendar);
            ResultSet result = query.executeQuery();
            result.next();
            assertThat(result.getString(1) + " " + result.getString(2))
                    .isEqualTo(year + "-05-01 " + year + "-05-01 00:00:00.123456");
            assertThat(result.getDate(1, calendar).getTime()).isEqualTo(midnight);
            assertThat(result.getTimestamp(2, calendar)).isEqualTo(timestamp);
            assertThat(calendar.getTimeInMillis()).isEqualTo(midnight);
        }
    }

    @Test
    void setObjectHeedsItsTypeAndScale() throws SQLException {
        try (Connection connection = Sql.open();
                PreparedStatement query = connection.prepareStatement("SELECT ?, ?, ? + 1, ?, ?")) {
            query.setObject(1, new BigDecimal("1.255"), Types.DECIMAL, 2);
            query.setObject(2, 1.5, JDBCType.NUMERIC, 3);
            query.setObject(3, "7", JDBCType.INTEGER);
            query.setObject(4, 1.255, JDBCType.DOUBLE, 1);
            query.setObject(5, null, JDBCType.DECIMAL, 1);
            assertThat(Sql.rows(query.executeQuery())).containsExactly("1.26 | 1.500 | 8 | 1.255 | NULL");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            SELECT s FROM t WHERE s LIKE 'a!_%' {escape '!'}                    => a_b
            SELECT s FROM t WHERE s LIKE 'a\\_%' { ESCAPE '\\' }                => a_b
            SELECT count(*) FROM {oj t LEFT OUTER JOIN t u ON t.i = u.i + 1}    => 2
            SELECT count(w.i) FROM {oj {oj t LEFT OUTER JOIN t u ON t.i = u.i} LEFT OUTER JOIN t w ON t.i < w.i} => 1
            SELECT i FROM t ORDER BY i {limit 1}                                => 1
            SELECT i FROM t ORDER BY i {limit 5 offset 1}                       => 2
            SELECT {fn length(' ab  ')}, 2 * { fn LENGTH({fn ucase('é ')}) }    => 3 | 2
            SELECT {fn dayofweek({d '2024-01-07'})}, 2 * {fn DAYOFWEEK({ d '2024-01-06' })} => 1 | 14
            SELECT '{limit 1}', length('a ') /* {oj */                          => {limit 1} | 2
            """)
    void escapesMeanWhatJdbcSays(String sql, String row) throws SQLException {
        try (Connection connection =
                        Sql.open("CREATE TABLE t(i INT, s TEXT)", "INSERT INTO t VALUES (1, 'a_b'), (2, 'axb')");
                PreparedStatement prepared = connection.prepareStatement(sql)) {
            assertThat(Sql.run(connection, sql)).containsExactly(row);
            assertThat(Sql.rows(prepared.executeQuery())).containsExactly(row);
        }
    }
}
