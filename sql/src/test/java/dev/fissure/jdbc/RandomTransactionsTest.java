package dev.fissure.jdbc;

import static dev.fissure.jdbc.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLTransactionRollbackException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Random transactions against a model. One that commits changes must have got the answers that the model gives at its
 * commit, and any other those of one state between its start and its end.
 */
class RandomTransactionsTest {
    private static final long SEED = Long.getLong("fissure.test.seed", 1);
    private static final int TABLES = 3;
    private static final int IDS = 200;
    private static final String CONFLICT = "40001";

    private final String url = "jdbc:fissure:?database=" + UUID.randomUUID();

    /** Every committed state, as each table's values by id. Its lock makes a commit and its entry one step. */
    private final List<List<NavigableMap<Integer, Integer>>> history = new ArrayList<>();

    private final AtomicInteger conflicts = new AtomicInteger();
    private Connection owner;

    private record Step(String sql, Function<List<NavigableMap<Integer, Integer>>, String> onModel) {}

    @BeforeEach
    void create() throws SQLException {
        owner = DriverManager.getConnection(url);
        for (int table = 0; table < TABLES; table++) {
            // Rows that no step touches make the indexes worth asking, and put the new rows across a chunk's end.
            run(
                    owner,
                    "CREATE TABLE t" + table
                            + "(id INT PRIMARY KEY, v INT) AS SELECT 1000 + i * 7919 % 32740, 1000 + i FROM range(32740) r(i)");
        }
        history.add(Stream.<NavigableMap<Integer, Integer>>generate(TreeMap::new)
                .limit(TABLES)
                .toList());
    }

    @AfterEach
    void compareTheEnd() throws SQLException {
        for (int table = 0; table < TABLES; table++) {
            assertThat(run(owner, "FROM t" + table + " WHERE id < 1000 ORDER BY id"))
                    .as("seed %d", SEED)
                    .isEqualTo(history.getLast().get(table).entrySet().stream()
                            .map(row -> row.getKey() + " | " + row.getValue())
                            .toList());
            run(owner, "DROP TABLE t" + table);
        }
        owner.close();
    }

    @Test
    void interleavedOnOneThread() throws SQLException {
        SplittableRandom random = new SplittableRandom(SEED);
        try (Client first = new Client(random.split());
                Client second = new Client(random.split());
                Client third = new Client(random.split())) {
            for (int turn = 0; turn < 8_000; turn++) {
                if (random.nextInt(20) == 0) {
                    autoCommit(step(random));
                }
                List.of(first, second, third).get(random.nextInt(3)).proceed();
            }
        }
        assertThat(history).hasSizeGreaterThan(300);
        assertThat(conflicts).hasValueGreaterThan(100);
    }

    @Test
    void onSeveralThreads() throws Exception {
        SplittableRandom seeds = new SplittableRandom(SEED);
        inParallel(Stream.generate(seeds::split)
                .limit(4)
                .<Callable<Object>>map(random -> () -> {
                    try (Client client = new Client(random)) {
                        for (int turn = 0; turn < 4_000; turn++) {
                            client.proceed();
                        }
                    }
                    return null;
                })
                .toList());
        assertThat(history).hasSizeGreaterThan(100);
    }

    @Test
    void transactionsStatementsAndTheTableApiLoseNoIncrement() throws Exception {
        Table table = owner.unwrap(DatabaseControl.class).table("t0");
        run(owner, "INSERT INTO t0 VALUES (0, 0)");
        int each = 500;
        Callable<Object> inTransactions = () -> {
            try (Connection connection = DriverManager.getConnection(url)) {
                for (int done = 0; done < each; ) {
                    run(connection, "BEGIN");
                    int read = Integer.parseInt(answer(connection, "SELECT v FROM t0 WHERE id = 0"));
                    answer(connection, "UPDATE t0 SET v = " + (read + 1) + " WHERE id = 0");
                    done += answer(connection, "COMMIT").equals(CONFLICT) ? 0 : 1;
                }
            }
            return null;
        };
        Callable<Object> inStatements = () -> {
            for (int done = 0; done < each; ) {
                done += answer(owner, "UPDATE t0 SET v = v + 1 WHERE id = 0").equals(CONFLICT) ? 0 : 1;
            }
            return null;
        };
        Callable<Object> inJava = () -> {
            for (int done = 0; done < each; done++) {
                table.edit(editor -> table.where(Filter.equal("id", 0))
                        .select("v")
                        .forEach(batch -> editor.set(batch.rowId(0), "v", (int) batch.getLong(0, 0) + 1)));
                Thread.sleep(1);
            }
            return null;
        };
        inParallel(List.of(inTransactions, inTransactions, inStatements, inJava));
        history.getLast().getFirst().put(0, 4 * each);
    }

    private static void inParallel(List<Callable<Object>> tasks) throws Exception {
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            for (Future<Object> task : threads.invokeAll(tasks)) {
                task.get();
            }
        }
    }

    private static String answer(Connection connection, String sql) throws SQLException {
        try {
            return run(connection, sql).getFirst();
        } catch (SQLTransactionRollbackException | SQLIntegrityConstraintViolationException e) {
            return e.getSQLState();
        }
    }

    private void autoCommit(Step step) throws SQLException {
        String answer = answer(owner, step.sql);
        if (!answer.equals(CONFLICT)) {
            List<NavigableMap<Integer, Integer>> state = copy(history.getLast());
            assertThat(answer).as("%s, seed %d", step.sql, SEED).isEqualTo(step.onModel.apply(state));
            history.add(state);
        }
    }

    private static List<NavigableMap<Integer, Integer>> copy(List<NavigableMap<Integer, Integer>> state) {
        return state.stream()
                .<NavigableMap<Integer, Integer>>map(rows -> new TreeMap<>(rows))
                .toList();
    }

    private static Step step(SplittableRandom random) {
        int number = random.nextInt(TABLES);
        int other = random.nextInt(TABLES);
        String table = "t" + number;
        int low = random.nextInt(IDS);
        int high = low + random.nextInt(8);
        int value = random.nextInt(50);
        String where = " WHERE id BETWEEN " + low + " AND " + high;
        Function<List<NavigableMap<Integer, Integer>>, Map<Integer, Integer>> range =
                state -> state.get(number).subMap(low, true, high, true);
        return switch (random.nextInt(12)) {
            case 0, 1, 2, 3 ->
                new Step(
                        "INSERT INTO " + table + " VALUES (" + low + ", " + value + ")",
                        state -> state.get(number).putIfAbsent(low, value) == null ? "count: 1" : "23505");
            case 4 ->
                new Step("UPDATE " + table + " SET v = " + value + where, state -> {
                    range.apply(state).replaceAll((id, old) -> value);
                    return "count: " + range.apply(state).size();
                });
            case 5 ->
                new Step("UPDATE " + table + " SET id = id + 1" + where, state -> {
                    Map<Integer, Integer> moved = Map.copyOf(range.apply(state));
                    if (moved.containsKey(high) && state.get(number).containsKey(high + 1)) {
                        return "23505";
                    }
                    range.apply(state).clear();
                    moved.forEach((id, old) -> state.get(number).put(id + 1, old));
                    return "count: " + moved.size();
                });
            case 6 ->
                new Step("DELETE FROM " + table + where, state -> {
                    int count = range.apply(state).size();
                    range.apply(state).clear();
                    return "count: " + count;
                });
            case 7 ->
                new Step(
                        "SELECT count(*) FROM " + table + " a JOIN t" + other
                                + " b USING (id) WHERE a.id < 1000 AND b.id < 1000",
                        state -> ""
                                + state.get(number).keySet().stream()
                                        .filter(state.get(other)::containsKey)
                                        .count());
            case 8, 9 ->
                new Step(
                        "SELECT count(*) FROM " + table + " WHERE v <= " + value,
                        state -> ""
                                + state.get(number).values().stream()
                                        .filter(each -> each <= value)
                                        .count());
            default ->
                new Step(
                        "SELECT coalesce(sum(v), 0) FROM " + table + where,
                        state -> ""
                                + range.apply(state).values().stream()
                                        .mapToInt(each -> each)
                                        .sum());
        };
    }

    private final class Client implements AutoCloseable {
        private final SplittableRandom random;
        private final Connection connection = DriverManager.getConnection(url);
        private final List<Step> steps = new ArrayList<>();
        private final List<String> answers = new ArrayList<>();
        private int firstState;

        Client(SplittableRandom random) throws SQLException {
            this.random = random;
            connection.setAutoCommit(false);
        }

        void proceed() throws SQLException {
            if (steps.isEmpty()) {
                synchronized (history) {
                    firstState = history.size() - 1;
                }
            } else if (random.nextInt(3) == 0) {
                end(random.nextInt(4) > 0);
                return;
            }
            if (steps.isEmpty() && random.nextInt(40) == 0) {
                insertThroughJava();
                return;
            }
            Step step = step(random);
            String answer = answer(connection, step.sql);
            if (answer.equals(CONFLICT)) {
                conflicts.incrementAndGet();
                end(false);
            } else {
                steps.add(step);
                answers.add(answer);
            }
        }

        private void insertThroughJava() throws SQLException {
            int number = random.nextInt(TABLES);
            int id = random.nextInt(IDS);
            Table table = connection.unwrap(DatabaseControl.class).table("t" + number);
            synchronized (history) {
                List<NavigableMap<Integer, Integer>> state = copy(history.getLast());
                if (state.get(number).putIfAbsent(id, 1) == null) {
                    table.insert(id, 1);
                    history.add(state);
                } else {
                    assertThatThrownBy(() -> table.insert(id, 1)).hasMessageContaining("Duplicate key");
                }
            }
        }

        private void end(boolean commits) throws SQLException {
            synchronized (history) {
                boolean wrote = answers.stream().anyMatch(answer -> answer.matches("count: [1-9].*"));
                boolean conflict =
                        answer(connection, commits ? "COMMIT" : "ROLLBACK").equals(CONFLICT);
                assertThat(wrote || !conflict)
                        .as("a reader's commit, seed %d", SEED)
                        .isTrue();
                if (commits && wrote && !conflict) {
                    List<NavigableMap<Integer, Integer>> state = copy(history.getLast());
                    assertThat(answers).as("%s, seed %d", steps, SEED).isEqualTo(replay(state));
                    history.add(state);
                } else {
                    assertThat(history.subList(firstState, history.size()).stream()
                                    .map(state -> replay(copy(state))))
                            .as("%s, seed %d", steps, SEED)
                            .contains(answers);
                }
            }
            steps.clear();
            answers.clear();
        }

        private List<String> replay(List<NavigableMap<Integer, Integer>> state) {
            return steps.stream().map(step -> step.onModel.apply(state)).toList();
        }

        @Override
        public void close() throws SQLException {
            connection.close();
        }
    }
}
