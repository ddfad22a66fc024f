package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.cell.Choice;
import dev.fissure.internal.io.cell.ColumnProfile;
import dev.fissure.internal.io.cell.Reading;
import dev.fissure.internal.io.cell.TypeChooser;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.ColumnNames;
import dev.fissure.internal.io.file.Format;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.io.ReadListener;
import dev.fissure.table.ColumnType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CSV file of ranges, with the tolerance of any CSV. It has two columns, or has two named {@code low} and
 * {@code high}. Bounds stay exact, so that the column they are meant for decides how to round them.
 */
public final class RangesFile {
    /** The sentences at the end of a message that name an option, of which a file of ranges takes none. */
    private static final Pattern OPTION_ADVICE = Pattern.compile("(?<=\\.) (If|To|For|Set) [^.]*the options? .*$");

    public record Line(long line, Bound low, Bound high) {}

    /**
     * One end of a range.
     *
     * @param text the value for printing: a decimal point, no thousands separators, and ISO dates
     * @param value a {@code BigDecimal}, a {@code Double} that is not finite, a {@code LocalDate} or a
     *     {@code LocalDateTime}
     */
    public record Bound(String text, Object value) {}

    private final CsvFile file;
    private final int lowColumn;
    private final int highColumn;

    private RangesFile(CsvFile file) throws BadFileException {
        this.file = file;
        Layout layout = file.layout();
        List<String> names = layout.names().stream().map(ColumnNames::fold).toList();
        boolean named = names.contains("low") && names.contains("high");
        this.lowColumn = named ? names.indexOf("low") : 0;
        this.highColumn = named ? names.indexOf("high") : 1;
        String place = Wording.line(file.name(), layout.firstLine());
        if (!named && layout.requiredCells() != 2) {
            throw new BadFileException(
                    place,
                    "A range is two cells, its low and high bound, but this row has " + layout.requiredCells()
                            + ". Among more columns, name two of them low and high.");
        }
        // A first row such as "1,x" is a bad range, not a header.
        Cell cell = new Cell(null, List.of());
        boolean lowIsText = cell.scan(layout.names().get(lowColumn)) == Cell.Kind.TEXT;
        if (layout.hasHeader() && lowIsText != (cell.scan(layout.names().get(highColumn)) == Cell.Kind.TEXT)) {
            throw notABound(layout.firstLine(), layout.names().get(lowIsText ? lowColumn : highColumn));
        }
    }

    public static List<Line> read(Path path, ReadListener listener) throws IOException {
        ReadSettings settings = ReadSettings.DEFAULTS.withListener(new ReadListener() {
            @Override
            public void warning(String message) {
                listener.warning(OPTION_ADVICE.matcher(message).replaceFirst(""));
            }

            @Override
            public void progress(String what, long done, long total) {
                listener.progress(what, done, total);
            }
        });
        try (Input input = Input.open(path)) {
            if (Format.of(input) != Format.CSV) {
                throw new BadFileException(input.name(), "A file of ranges must be CSV, with two bounds on each line.");
            }
            CsvFile file = CsvFile.open(input, settings, false);
            if (file == null) {
                throw CsvFile.empty(input.name(), settings);
            }
            return new RangesFile(file).read(settings);
        } catch (BadFileException refusal) {
            throw refusal.withCure(OPTION_ADVICE, " Mend the file, and save it as CSV in UTF-8.");
        }
    }

    private List<Line> read(ReadSettings settings) throws IOException {
        ColumnProfile profile = new ColumnProfile();
        file.scan(Profiler::new, block -> profile.addAll(block.profile));
        Choice choice = new TypeChooser(
                        List.of(profile), file.layout().dialect().separator(), null, null)
                .choose(profile, TypeChooser.isMostlyTemporal(profile) ? ColumnType.TIMESTAMP : ColumnType.DOUBLE);
        Choice.Doubt doubt = choice.doubt();
        if (doubt != null && doubt.blocking()) {
            throw new BadFileException(
                    Wording.line(file.name(), doubt.line()),
                    doubt.problem() + " Write bounds as 1234.5 or 2015-01-31.");
        }
        if (doubt != null) {
            settings.warn(Wording.line(file.name(), doubt.line()), doubt.problem());
        }
        List<Line> lines = new ArrayList<>();
        file.scan(() -> new Converter(choice.reading()), block -> lines.addAll(block.lines));
        return lines;
    }

    private BadFileException notABound(long line, String text) {
        return new BadFileException(
                Wording.line(file.name(), line),
                text.isEmpty()
                        ? "A bound is missing. For a range without an end, write -inf or inf."
                        : "The bound " + Wording.quote(text) + " is not a number or a date like the others.");
    }

    private abstract class BoundSink implements CellSink {
        @Override
        public boolean wants(int column) {
            return column == lowColumn || column == highColumn;
        }
    }

    /** Both bounds are written alike, so they share a profile. */
    private final class Profiler extends BoundSink {
        final ColumnProfile profile = new ColumnProfile();

        @Override
        public void accept(int column, Cell cell, long line) {
            profile.add(cell, false, file.name(), line);
        }
    }

    private final class Converter extends BoundSink {
        final List<Line> lines = new ArrayList<>();
        private final Reading reading;
        private @Nullable Bound earlier;

        Converter(Reading reading) {
            this.reading = reading;
        }

        @Override
        public void accept(int column, Cell cell, long line) throws BadFileException {
            Object value = reading.exactValue(cell);
            if (value == null) {
                throw notABound(line, cell.text());
            }
            Bound bound = new Bound(print(value), value);
            if (earlier == null) {
                earlier = bound;
            } else {
                lines.add(column == highColumn ? new Line(line, earlier, bound) : new Line(line, bound, earlier));
                earlier = null;
            }
        }

        private static String print(Object value) {
            boolean extreme = value instanceof BigDecimal decimal && Math.abs(decimal.scale()) > 30;
            return extreme ? value.toString() : Wording.value(value);
        }
    }
}
