package dev.fissure.internal.explore.question;

import dev.fissure.internal.sql.DatabaseControl;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Answers the page's questions about one table. Threads may share it. */
public final class Explorer {

    private static final int MAX_CELLS_A_SIDE = 512;
    private static final int FIRST_ROWS = 50;

    private final Connection connection;
    private final Source source;
    private final Map<Field, Axis> axes = new ConcurrentHashMap<>();
    /** Fair, so that a question gets its turn between the columns of {@link #measureFirstCharts}. */
    private final Lock measuring = new ReentrantLock(true);

    public Explorer(Connection connection, String table) throws SQLException {
        this.connection = connection;
        this.source = Source.describe(connection, table);
    }

    public String tableName() {
        return source.name();
    }

    public Round newRound() {
        return new Round(connection);
    }

    /** Finds the axes that a new page will ask for. */
    public void measureFirstCharts() throws SQLException {
        Round round = newRound();
        for (int column : Overview.of(source, round).charts()) {
            if (source.fields().get(column).hasAxis()) {
                axis(source.fields().get(column), round);
            }
        }
    }

    /** Returns the answer to a question, to be written as JSON. */
    public Object answer(Message question, Round round) throws SQLException {
        String kind = question.text("kind");
        return switch (kind) {
            case "overview" -> Overview.of(source, round);
            case "count" -> Map.of("rows", round.count(source.selection(question)), "sql", source.rows(question));
            case "histogram" -> histogram(question, round);
            case "commonest" ->
                Commonest.of(source.field(question), question.texts("picked"), source.selection(question), round);
            case "density" ->
                Density.of(
                        side(question.object("x"), round),
                        side(question.object("y"), round),
                        source.selection(question),
                        round);
            case "pieces" ->
                PieceOutlines.of(
                        connection.unwrap(DatabaseControl.class).table(source.name()),
                        source.field(question.object("x")),
                        source.field(question.object("y")));
            case "rows" -> Map.of("rows", round.texts(source.rows(question) + " LIMIT " + FIRST_ROWS));

            default -> throw new BadQuestion("There is no question of the kind '" + kind + "'.");
        };
    }

    /** Returns the statement for the selected rows. */
    public String sql(Message question) {
        return source.rows(question);
    }

    /** Writes the selected rows to a Parquet file, or to a CSV file in which a spreadsheet finds no formula. */
    public void export(Message question, Path file) throws SQLException {
        String options = file.toString().endsWith(".csv") ? " (SPREADSHEET)" : "";
        newRound()
                .forEachRow(
                        "COPY (" + source.rows(question) + ") TO " + Field.quoteText(file.toString()) + options,
                        _ -> {});
    }

    private Histogram histogram(Message question, Round round) throws SQLException {
        Field field = source.field(question);
        Selection selection = source.selection(question);
        Axis axis = axis(field, round);
        if (selection.conditions().isEmpty() && !question.has("low")) {
            return axis.whole();
        }
        return Histogram.of(axis.bins(field, question, Axis.BINS), axis.extent(), selection, round);
    }

    private Bins side(Message side, Round round) throws SQLException {
        Field field = source.field(side);
        return axis(field, round).bins(field, side, side.integer("cells", 1, MAX_CELLS_A_SIDE));
    }

    private Axis axis(Field field, Round round) throws SQLException {
        if (!field.hasAxis()) {
            throw new BadQuestion(field.name() + " holds no numbers, dates or timestamps.");
        }
        Axis known = axes.get(field);
        if (known != null) {
            return known;
        }
        measuring.lock();
        try {
            Axis axis = axes.get(field);
            if (axis == null) {
                axis = Axis.of(field, source.all(), round);
                axes.put(field, axis);
            }
            return axis;
        } finally {
            measuring.unlock();
        }
    }
}
