package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.sum;
import static org.jooq.impl.DSL.table;

import com.zaxxer.hikari.HikariDataSource;
import dev.fissure.internal.jdbc.FissureConnection;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.exception.IntegrityConstraintViolationException;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** The driver under the libraries that applications put above it. */
class LibrariesTest {
    @Test
    void aKeptDatabaseOutlastsTheConnectionsOfAPool() throws SQLException {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl("jdbc:fissure:?database=pooled&keep=true");
            pool.setMaximumPoolSize(1);
            Connection first;
            try (Connection connection = pool.getConnection()) {
                first = connection.unwrap(FissureConnection.class);
                Sql.run(connection, "CREATE TABLE t AS SELECT 7 AS x");
                connection.setReadOnly(true);
            }
            pool.getHikariPoolMXBean().softEvictConnections();
            try (Connection connection = pool.getConnection()) {
                assertThat(connection.unwrap(FissureConnection.class)).isNotSameAs(first);
                assertThat(Sql.run(connection, "UPDATE t SET x = x + 1")).containsExactly("count: 1");
            }
        }
        try (Connection last = DriverManager.getConnection("jdbc:fissure:?database=pooled&keep=false")) {
            assertThat(Sql.run(last, "SELECT x FROM t")).containsExactly("8");
            Sql.run(last, "DROP TABLE t");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFAULT", "POSTGRES", "DUCKDB"})
    void jooqWritesAndQueries(SQLDialect dialect) throws SQLException {
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        Table<?> trips = table(name("trips"));
        Field<String> city = field(name("city"), String.class);
        Field<Integer> fare = field(name("fare"), Integer.class);
        Field<LocalDate> day = field(name("day"), LocalDate.class);
        LocalDate first = LocalDate.of(2024, 1, 31);
        try (Connection connection = Sql.open("CREATE TABLE trips(city TEXT, fare INT, day DATE)")) {
            DSLContext sql = DSL.using(connection, dialect);
            assertThat(sql.insertInto(trips, city, fare, day)
                            .values("Oslo", 12, first)
                            .values("Oslo", 3, first.plusDays(1))
                            .values("L_ma", 7, null)
                            .execute())
                    .isEqualTo(3);
            assertThat(sql.update(trips)
                            .set(fare, fare.times(2))
                            .where(city.like("L!_%", '!'))
                            .execute())
                    .isEqualTo(1);
            assertThat(sql.select(city, sum(fare))
                            .from(trips)
                            .groupBy(city)
                            .orderBy(city)
                            .limit(5)
                            .fetchMap(city, row -> row.value2().intValue()))
                    .containsExactly(Map.entry("L_ma", 14), Map.entry("Oslo", 15));
            assertThat(sql.select(day).from(trips).where(day.gt(first)).fetch(day))
                    .containsExactly(first.plusDays(1));
        }
    }

    private static HikariDataSource pool(String database) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl("jdbc:fissure:?database=" + database);
        pool.setMaximumPoolSize(4);
        return pool;
    }

    @Test
    void aPoolRollsBackWhatAConnectionLeavesOpen() throws SQLException {
        try (HikariDataSource pool = pool("manual")) {
            pool.setAutoCommit(false);
            pool.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
            try (Connection connection = pool.getConnection()) {
                Sql.run(connection, "CREATE TABLE t AS SELECT 1 AS x");
                connection.commit();
                Sql.run(connection, "DELETE FROM t");
            }
            try (Connection connection = pool.getConnection()) {
                assertThat(Sql.run(connection, "UPDATE t SET x = 2")).containsExactly("count: 1");
            }
        }
    }

    @Test
    void springCommitsRollsBackAndTranslatesErrors() {
        try (HikariDataSource pool = pool("spring")) {
            JdbcTemplate sql = new JdbcTemplate(pool);
            JdbcTransactionManager manager = new JdbcTransactionManager(pool);
            TransactionTemplate required = new TransactionTemplate(manager);
            TransactionTemplate separate = new TransactionTemplate(manager);
            separate.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
            TransactionTemplate reading = new TransactionTemplate(manager);
            reading.setReadOnly(true);
            reading.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
            sql.execute("CREATE TABLE orders(id INT PRIMARY KEY)");
            sql.execute("CREATE TABLE audit(note TEXT)");

            required.executeWithoutResult(status ->
                    sql.batchUpdate("INSERT INTO orders VALUES (?)", List.of(new Object[] {1}, new Object[] {2})));
            assertThatThrownBy(() -> required.executeWithoutResult(status -> {
                        sql.update("INSERT INTO orders VALUES (3)");
                        separate.executeWithoutResult(inner -> sql.update("INSERT INTO audit VALUES ('tried')"));
                        sql.update("INSERT INTO orders VALUES (?)", 1);
                    }))
                    .isInstanceOf(DuplicateKeyException.class);
            assertThatThrownBy(() -> required.executeWithoutResult(status -> {
                        sql.update("DELETE FROM orders");
                        separate.executeWithoutResult(inner -> sql.update("INSERT INTO orders VALUES (4)"));
                    }))
                    .isInstanceOf(ConcurrencyFailureException.class);

            reading.executeWithoutResult(status -> {
                assertThat(sql.queryForList("SELECT id FROM orders", Integer.class))
                        .containsExactly(1, 2);
                assertThat(sql.queryForList("SELECT note FROM audit", String.class))
                        .containsExactly("tried");
            });
        }
    }

    @Test
    void jooqCommitsAndRollsBack() {
        Table<?> seats = table(name("seats"));
        Field<Integer> seat = field(name("seat"), Integer.class);
        try (HikariDataSource pool = pool("jooq")) {
            DSLContext sql = DSL.using(pool, SQLDialect.DEFAULT);
            sql.createTable(seats)
                    .column(seat)
                    .constraint(DSL.constraint("one_each").primaryKey(seat))
                    .execute();
            sql.transaction(one -> one.dsl().insertInto(seats, seat).values(1).execute());
            assertThatThrownBy(() -> sql.transaction(one -> {
                        one.dsl().insertInto(seats, seat).values(2).execute();
                        one.dsl().insertInto(seats, seat).values(1).execute();
                    }))
                    .isInstanceOf(IntegrityConstraintViolationException.class);
            assertThat(sql.select(seat).from(seats).fetch(seat)).containsExactly(1);
        }
    }
}
