package dev.fissure.internal.explore.question;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.DatabaseControl;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Answers the page's questions about one table. Threads may share it. */
public final class Explorer {
    private static final int MAX_CELLS_A_SIDE = 512;
    private static final int FIRST_ROWS = 50;

    private final Connection connection;
    private final Source source;
    private final Once<Overview> overview;
    private final Map<Field, Once<Axis>> axes = new HashMap<>();
    private final Map<Field, Once<Commonest>> unfilteredBars = new HashMap<>();

    public Explorer(Connection connection, String table) throws SQLException {
        this.connection = connection;
        this.source = Source.describe(connection, table);
        this.overview = new Once<>(round -> Overview.of(source, round));
        for (Field field : source.fields()) {
            axes.put(field, new Once<>(round -> Axis.of(field, source.all(), round)));
            unfilteredBars.put(field, new Once<>(round -> Commonest.of(field, List.of(), source.all(), round)));
        }
    }

    public String tableName() {
        return source.name();
    }

    public Round newRound() {
        return new Round(connection);
    }

    /**
     * Starts on the charts that a new page will ask for. The quickest goes alone, so that there is soon something to
     * see. The others go side by side, since a column loads on one core.
     *
     * <p>Every other thread starts from the far end, whose columns have other types and so run other loops.
     */
    public void prepareFirstCharts(Executor threads) {
        threads.execute(() -> prepare(overview, true).ifPresent(table -> {
            boolean small = table.isSmall();
            Deque<Integer> columns = new ConcurrentLinkedDeque<>(table.quickest());
            prepareNext(columns, small);
            int cores = Math.min(columns.size(), Runtime.getRuntime().availableProcessors());
            for (int core = 0; core < cores; core++) {
                Deque<Integer> order = core % 2 == 0 ? columns : columns.reversed();
                threads.execute(() -> {
                    while (!order.isEmpty()) {
                        prepareNext(order, small);
                    }
                });
            }
        }));
    }

    private void prepareNext(Deque<Integer> columns, boolean onOneThread) {
        Integer column = columns.poll();
        if (column != null) {
            Field field = source.fields().get(column);
            Once<?> chart = requireNonNull(field.hasAxis() ? axes.get(field) : unfilteredBars.get(field));
            if (prepare(chart, onOneThread).isEmpty()) {
                columns.clear();
            }
        }
    }

    private <T> Optional<T> prepare(Once<T> answer, boolean onOneThread) {
        try {
            return Optional.of(newRound().find(onOneThread, answer::prepare));
        } catch (SQLException | OutOfMemoryError _) {
            // The page will ask the same, and show the error.
            return Optional.empty();
        }
    }

    /** Returns the answer to a question, to be written as JSON. */
    public Object answer(Message question, Round round) throws SQLException {
        String kind = question.text("kind");
        return switch (kind) {
            case "overview" -> overview.get(round);
            case "count" -> Map.of("rows", round.count(source.selection(question)), "sql", source.rows(question));
            case "histogram" -> histogram(question, round);
            case "commonest" -> commonest(question, round);
            case "density" -> density(question, round);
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

    private Commonest commonest(Message question, Round round) throws SQLException {
        Field field = source.field(question);
        Selection selection = source.selection(question);
        List<@Nullable String> picked = question.texts("picked");
        return selection.conditions().isEmpty() && picked.isEmpty()
                ? requireNonNull(unfilteredBars.get(field)).get(round)
                : Commonest.of(field, picked, selection, round);
    }

    private Density density(Message question, Round round) throws SQLException {
        Message across = question.object("x");
        Message up = question.object("y");
        Bins x = side(across, round);
        Bins y = side(up, round);
        Selection selection = source.selection(question);
        if (!selection.conditions().isEmpty() || across.has("low") || up.has("low")) {
            return Density.of(x, y, selection, round);
        }
        Extent width = axis(x.field(), round).extent();
        Extent height = axis(y.field(), round).extent();
        return round.find(overview.get(round).isSmall(), same -> Density.ofAll(x, width, y, height, selection, same));
    }

    private Bins side(Message side, Round round) throws SQLException {
        Field field = source.field(side);
        return axis(field, round).bins(field, side, side.integer("cells", 1, MAX_CELLS_A_SIDE));
    }

    private Axis axis(Field field, Round round) throws SQLException {
        if (!field.hasAxis()) {
            throw new BadQuestion(field.name() + " holds no numbers, dates or timestamps.");
        }
        return requireNonNull(axes.get(field)).get(round);
    }
}
