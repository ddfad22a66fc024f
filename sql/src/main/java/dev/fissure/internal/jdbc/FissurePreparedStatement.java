package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.Database;
import dev.fissure.internal.sql.Failures;
import dev.fissure.internal.sql.command.Command;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A prepared statement. A parameter has the type of its value and acts as that literal would. */
public final class FissurePreparedStatement extends FissureStatement implements ParameterSetters {
    private final Database database;
    private final SqlText text;
    private final @Nullable Object[] parameters;
    private final BitSet given = new BitSet();

    FissurePreparedStatement(FissureConnection connection, String sql) throws SQLException {
        super(connection);
        if (sql == null) {
            throw Errors.misuse("The statement is null.");
        }
        database = connection.database();
        String plain = Escapes.translate(sql);
        text = Failures.translate(plain, () -> SqlText.of(plain));
        parameters = new Object[text.parameterCount()];
        var unused = tryToPlan();
    }

    /**
     * Plans with the parameters as they are, NULL where none is given yet. Faults in the statement's text are thrown.
     * Others may be due to those NULLs, and wait for an execution.
     */
    private @Nullable Command tryToPlan() throws SQLException {
        try {
            boolean readOnly = getConnection().isReadOnly();
            return Failures.translate(text.sql(), () -> {
                Arguments arguments = new Arguments(text, parameters);
                arguments.setClient(readOnly, notices());
                return database.plan(arguments);
            });
        } catch (SQLException e) {
            String state = e.getSQLState();
            if (given.cardinality() == parameters.length
                    || SqlError.Kind.SYNTAX.state().equals(state)
                    || SqlError.Kind.UNKNOWN_TABLE.state().equals(state)
                    || SqlError.Kind.UNKNOWN_COLUMN.state().equals(state)) {
                throw e;
            }
            return null;
        }
    }

    private Request bound() throws SQLException {
        checkOpen();
        if (given.cardinality() < parameters.length) {
            throw new SQLException("Parameter " + (given.nextClearBit(0) + 1) + " has no value.", "07001");
        }
        @Nullable Object[] values = parameters.clone();
        return new Request(text.sql(), () -> new Arguments(text, values));
    }

    @Override
    Request request(String sql) throws SQLException {
        throw Errors.misuse("A prepared statement runs only its own text.");
    }

    @Override
    public void setObject(int number, @Nullable Object value) throws SQLException {
        checkOpen();
        int position = Errors.position(number, parameters.length, "parameter");
        parameters[position] = JavaValues.fromUser(value);
        given.set(position);
    }

    @Override
    public void clearParameters() {
        Arrays.fill(parameters, null);
        given.clear();
    }

    @Override
    public boolean execute() throws SQLException {
        return run(bound(), Expected.EITHER);
    }

    @Override
    public ResultSet executeQuery() throws SQLException {
        return query(bound());
    }

    @Override
    public long executeLargeUpdate() throws SQLException {
        return update(bound());
    }

    @Override
    public int executeUpdate() throws SQLException {
        return Math.clamp(executeLargeUpdate(), 0, Integer.MAX_VALUE);
    }

    @Override
    public void addBatch() throws SQLException {
        enqueue(bound());
    }

    @Override
    public @Nullable ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        Command command = tryToPlan();
        return command == null || !command.givesRows() ? null : ResultColumns.of(command.columns(), text);
    }

    @Override
    public ParameterMetaData getParameterMetaData() {
        return new Parameters(parameters.clone());
    }
}
