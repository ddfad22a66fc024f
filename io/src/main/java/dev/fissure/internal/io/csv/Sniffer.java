package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.csv.HeaderFinder.Role;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.internal.io.file.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a file's layout from its first lines, and warns wherever the finding could cost a row. */
final class Sniffer {
    private final String file;
    private final Sample sample;
    private final ReadSettings settings;
    private final Cell scanner;
    private final boolean expectsHeader;

    /** Unless it {@code expectsHeader}, a first row of data is no surprise, and gets no warning. */
    Sniffer(String file, Sample sample, ReadSettings settings, boolean expectsHeader) {
        this.file = file;
        this.sample = sample;
        this.settings = settings;
        this.scanner = new Cell(settings.dateFormat(), settings.missing());
        this.expectsHeader = expectsHeader;
    }

    /** Returns null for a file with nothing in it. */
    @Nullable
    Layout findLayout(long lastLine) throws BadFileException {
        Dialect dialect = new DialectFinder(file, sample, settings, scanner).find();
        SampleRow.Rows parsed = SampleRow.parse(sample.body(), sample.bodyLine(), dialect, scanner);
        List<SampleRow> rows = new ArrayList<>(parsed.list());
        if (rows.isEmpty()) {
            // The full read will name a misplaced quote.
            long line = sample.bodyLine();
            return parsed.broken()
                    ? new Layout(
                            dialect, line, line + 1, lastLine, true, List.of(""), 1, 1, false, Layout.Quoting.OTHER)
                    : null;
        }
        Limits.checkColumns(file, rows.getFirst().width());
        boolean mayHaveHeader = !Boolean.FALSE.equals(settings.header());
        List<SampleRow> subheader = mayHaveHeader && settings.subheader() == null ? Subheaders.find(rows) : List.of();
        rows.removeAll(subheader);
        boolean rowNames = mayHaveHeader && addRowNames(rows, dialect);
        HeaderFinder finder = new HeaderFinder(rows);
        int start = settings.skip() == null && !rowNames ? finder.findStart() : 0;
        List<SampleRow> table = new ArrayList<>(rows.subList(start, rows.size()));
        boolean surelyHeader = rowNames || !subheader.isEmpty() || settings.subheader() != null;
        if (start == 0 && !surelyHeader) {
            reclaimComments(table, dialect, finder);
        }
        SampleRow first = table.getFirst();
        Limits.checkColumns(file, first.width());
        warnOfLinesAbove(first, rows.subList(0, start));
        SampleRow rival = settings.skip() == null && !surelyHeader ? finder.findRivalHeader(start) : null;
        if (rival != null) {
            warn(
                    rival,
                    "This row is read as data, since the lines above it fit the table. If it is the header, set the option skip="
                            + (rival.line() - 1) + ".");
        }
        boolean hasHeader = surelyHeader ? mayHaveHeader : hasHeader(first, finder);
        long dataLine = hasHeader ? findDataLine(first, subheader) : first.line();
        if (hasHeader
                && !surelyHeader
                && table.size() > 1
                && table.get(1).isRule()
                && table.get(1).filled() >= first.filled()) {
            warn(table.get(1), "This line of dashes is read as a row. To skip it, set the option subheader=1.");
        }
        if (hasHeader && !surelyHeader && table.size() > 2 && Subheaders.mayBeUnits(table.get(1), finder)) {
            warn(table.get(1), "This line is read as a row. If it gives units, set the option subheader=1.");
        }
        table.removeIf(row -> row.line() > first.line() && row.line() < dataLine);
        List<String> names =
                first.cells().stream().map(cell -> hasHeader ? cell.text() : "").toList();
        int used = table.stream().mapToInt(SampleRow::usedWidth).max().orElse(1);
        return new Layout(
                dialect,
                first.line(),
                dataLine,
                lastLine,
                hasHeader,
                names,
                Math.min(used, names.size()),
                finder.usualWidth(),
                finder.isTypedBelow(first, 0),
                findQuoting(table, hasHeader));
    }

    private boolean addRowNames(List<SampleRow> rows, Dialect dialect) {
        Boolean given = settings.rowNames();
        if (!(given != null ? given : Subheaders.hasRowNames(rows, dialect))) {
            return false;
        }
        if (given == null) {
            warn(
                    rows.getFirst(),
                    "The header has one name fewer than the rows have cells, so the first column is read as the names of the rows. To confirm that, set the option row-names=true.");
        }
        rows.set(0, rows.getFirst().shifted());
        return true;
    }

    private void warnOfLinesAbove(SampleRow first, List<SampleRow> titles) {
        List<Sample.Comment> skipped = new ArrayList<>(sample.comments());
        skipped.removeIf(comment -> comment.line() >= first.line());
        titles.stream()
                .filter(row -> !row.isBlank())
                .forEach(row -> skipped.add(new Sample.Comment(row.line(), row.joined())));
        if (!skipped.isEmpty()) {
            settings.warn(
                    Wording.line(file, skipped.getFirst().line()),
                    "The table starts on line " + first.line() + ", with " + Wording.count(skipped.size(), "line")
                            + " above it skipped as "
                            + (titles.isEmpty() ? "comments" : "a title") + ", from "
                            + Wording.quote(skipped.getFirst().text()) + " on. To confirm that, set the option skip="
                            + (first.line() - 1) + "."
                            + (titles.isEmpty() ? " If they are rows, set comment=none." : ""));
        }
    }

    private long findDataLine(SampleRow header, List<SampleRow> subheader) {
        long next = header.line()
                + 1
                + header.texts().stream()
                        .mapToLong(text -> (text + " ").lines().count() - 1)
                        .sum();
        if (subheader.isEmpty()) {
            return next + Objects.requireNonNullElse(settings.subheader(), 0);
        }
        warn(
                subheader.getFirst(),
                "The rows start after " + Wording.count(subheader.size(), "line") + " below the header, skipped as "
                        + (subheader.size() > 1 ? "units and " : "")
                        + "an underline. If that is data, set the option subheader=0.");
        return subheader.getLast().line() + 1;
    }

    /** Takes back the lines that begin with # but are the table's header or first rows. */
    private void reclaimComments(List<SampleRow> table, Dialect dialect, HeaderFinder finder) {
        for (Sample.Comment comment : sample.comments().reversed()) {
            boolean spaced = comment.text().startsWith("# ");
            String text = spaced ? comment.text().substring(2) : comment.text();
            List<SampleRow> parsed =
                    SampleRow.parse(text, comment.line(), dialect, scanner).list();
            Role below = finder.roleOf(table.getFirst());
            if (parsed.isEmpty() || !finder.fits(parsed.getFirst()) || below == Role.NAMES) {
                return;
            }
            if (spaced && (below != Role.DATA || parsed.getFirst().typed() > 0)) {
                return;
            }
            table.addFirst(parsed.getFirst());
        }
    }

    private boolean hasHeader(SampleRow first, HeaderFinder finder) {
        Boolean given = settings.header();
        if (given != null) {
            return given;
        }
        // A first row of another width is no row of this table. As its header, it gets the ragged rows reported.
        if (finder.fits(first) && finder.roleOf(first) == Role.DATA) {
            if (expectsHeader) {
                warn(
                        first,
                        "This row looks like data, so the columns are named column1, column2 and so on."
                                + " If it holds their names, set the option header=true.");
            }
            return false;
        }
        if ((first.typed() > 0 || finder.mayLackValues(first)) && finder.fits(first) && expectsHeader) {
            warn(
                    first,
                    "This row is read as the names of the columns, though some look like values."
                            + " If it is data, set the option header=false.");
        }
        return finder.fits(first) || first.typed() < first.filled();
    }

    private static Layout.Quoting findQuoting(List<SampleRow> table, boolean hasHeader) {
        List<SampleRow> rows = table.stream().filter(row -> !row.isBlank()).toList();
        if (rows.stream().flatMap(row -> row.cells().stream()).allMatch(SampleRow.Value::quoted)) {
            return Layout.Quoting.EVERYWHERE;
        }
        boolean bareHeader = hasHeader && hasBareCell(rows.getFirst());
        boolean bareData = rows.getFirst().width() == 1 || rows.stream().skip(1).anyMatch(Sniffer::hasBareCell);
        return bareHeader && bareData ? Layout.Quoting.MARKS_TEXT : Layout.Quoting.OTHER;
    }

    private static boolean hasBareCell(SampleRow row) {
        return row.cells().stream().anyMatch(cell -> !cell.quoted() && !cell.isEmpty());
    }

    private void warn(SampleRow row, String text) {
        settings.warn(Wording.line(file, row.line()), text);
    }
}
