package dev.fissure.internal.io.csv;

import static dev.fissure.internal.io.file.ReadSettings.NO_QUOTE;
import static dev.fissure.internal.io.file.ReadSettings.NO_SEPARATOR;
import static dev.fissure.internal.io.file.ReadSettings.SPACES;

import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.file.FileNames;
import dev.fissure.internal.io.file.ReadSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the separator and the manner of quoting from a file's first lines, where no option gives them. */
final class DialectFinder {
    /** A tie goes to the earlier, as commas are the likeliest to stand within cells. */
    private static final char[] SEPARATORS = {'\t', ';', '|', ','};

    /** A cell in quotes that has its lines to itself. The end of the sample may cut it short. */
    private static final Pattern LONE_QUOTED_CELL = Pattern.compile("(?md)^\"(?:[^\"]++|\"\")*+(?:\"$|\\z)");

    private static final Pattern NEVER_WRITTEN_BARE = Pattern.compile("^#|[,;|\t]| $");
    private static final Pattern GROUP_WITH_ZERO = Pattern.compile(" 0\\d\\d");

    private final String file;
    private final Sample sample;
    private final ReadSettings settings;
    private final Cell scanner;

    DialectFinder(String file, Sample sample, ReadSettings settings, Cell scanner) {
        this.file = file;
        this.sample = sample;
        this.settings = settings;
        this.scanner = scanner;
    }

    Dialect find() {
        Dialect dialect = withSeparator(Boolean.TRUE.equals(settings.backslashes()));
        if (settings.backslashes() == null && sample.body().contains("\\" + dialect.quote()) && !isEven(dialect)) {
            Dialect escaped = withSeparator(true);
            if (isEven(escaped)) {
                settings.warn(
                        file,
                        "Its quotes make sense only if a backslash escapes them, so it is read that way. To confirm that, set the option escape=backslash.");
                return escaped;
            }
        }
        if (dialect.separator() == '\t' && settings.quote() == null && hasQuotesAsText(dialect)) {
            settings.warn(
                    file,
                    "Text follows the quotes in a cell, so all quotes are read as plain text. To confirm that, set the option quote=none.");
            return new Dialect('\t', NO_QUOTE, dialect.backslashes(), dialect.comment());
        }
        warnOfSingleColumn(dialect);
        return dialect;
    }

    private Dialect withSeparator(boolean backslashes) {
        Dialect dialect = new Dialect(
                ',',
                Objects.requireNonNullElse(settings.quote(), '"'),
                backslashes,
                Objects.requireNonNullElse(settings.comment(), ""));
        Character given = givenSeparator();
        return dialect.withSeparator(given != null ? given : findSeparator(dialect));
    }

    private @Nullable Character givenSeparator() {
        return settings.separator() != null ? settings.separator() : sample.declaredSeparator();
    }

    private SampleRow.Rows parse(Dialect dialect) {
        return SampleRow.parse(sample.body(), sample.bodyLine(), dialect, scanner);
    }

    /** Returns whether no quote is misplaced, and no row with a backslash has another width than most. */
    private boolean isEven(Dialect dialect) {
        SampleRow.Rows rows = parse(dialect);
        int width = SampleRow.usualWidth(rows.list());
        return !rows.broken()
                && rows.list().stream()
                        .limit(Math.max(0, rows.list().size() - (sample.mayBeCutShort() ? 1 : 0)))
                        .noneMatch(row -> row.width() != width && row.joined().contains("\\"));
    }

    /** Files with tabs often quote nothing, and may have a cell such as {@code "Heroes" (live)}. */
    private boolean hasQuotesAsText(Dialect dialect) {
        return parse(dialect).broken()
                && sample.body()
                        .lines()
                        .allMatch(line -> line.chars().filter(c -> c == '"').count() % 2 == 0);
    }

    private char findSeparator(Dialect dialect) {
        char best = ',';
        double bestScore = 0;
        for (char separator : SEPARATORS) {
            if (sample.body().indexOf(separator) >= 0) {
                double score = score(parse(dialect.withSeparator(separator)).list());
                best = score > bestScore ? separator : best;
                bestScore = Math.max(score, bestScore);
            }
        }
        if (hasSpacedColumns(dialect) && !mayBeOneColumn() && !splitsFirstRow(dialect.withSeparator(best))) {
            return SPACES;
        }
        return best == ',' && bestScore > 0 && isOneColumnWithCommas(dialect) ? NO_SEPARATOR : best;
    }

    /**
     * We write one column of words under any name, and it must read back. So spaces separate cells only if a line shows
     * that we did not write it: we put quotes around all of a text that is padded or looks like a number, or none of it.
     */
    private boolean mayBeOneColumn() {
        List<String> bare =
                LONE_QUOTED_CELL.matcher(sample.body()).replaceAll("").lines().toList();
        if (bare.stream().anyMatch(line -> line.startsWith(" ") || line.contains("\""))) {
            return false;
        }
        return isNamedCsv()
                || hasThousandsBetweenSpaces()
                || (sample.comments().isEmpty()
                        && bare.stream()
                                .noneMatch(
                                        line -> NEVER_WRITTEN_BARE.matcher(line).find()
                                                || scanner.scan(line) == Cell.Kind.NUMBER));
    }

    /** Returns whether each line is a number, with evidence such as {@code 1 000}, or {@code 950} beside {@code 1 200}. */
    private boolean hasThousandsBetweenSpaces() {
        List<String> lines =
                sample.body().lines().skip(1).filter(line -> !line.isBlank()).toList();
        return lines.stream().allMatch(line -> scanner.scan(line) != Cell.Kind.TEXT)
                && lines.stream()
                        .anyMatch(line -> !line.contains(" ")
                                || GROUP_WITH_ZERO.matcher(line).find());
    }

    private boolean isNamedCsv() {
        return List.of("csv", "tsv").contains(FileNames.extension(Path.of(file)));
    }

    /** Returns whether a separator gives a table whose rows agree with the one that it starts with. */
    private boolean splitsFirstRow(Dialect dialect) {
        List<SampleRow> rows = parse(dialect).list();
        HeaderFinder finder = new HeaderFinder(rows);
        if (rows.isEmpty() || finder.usualWidth() == 1) {
            return false;
        }
        return rows.get(finder.findStart()).width() > 1;
    }

    private void warnOfSingleColumn(Dialect dialect) {
        if (givenSeparator() != null) {
            return;
        }
        if (dialect.separator() == SPACES) {
            boolean words = parse(dialect).list().stream()
                    .skip(1)
                    .anyMatch(row ->
                            row.cells().stream().anyMatch(cell -> cell.kind() == Cell.Kind.TEXT && !cell.quoted()));
            if (isNamedCsv() || (words && !sample.body().contains("  "))) {
                settings.warn(
                        file,
                        "Spaces are read as separators. To confirm that, set the option separator=spaces. If it has one column, set separator=none.");
            }
        } else if (dialect.separator() == NO_SEPARATOR) {
            settings.warn(
                    file,
                    "The header has one name, so the commas below it are read as part of the values. If they separate cells, set the option separator=comma.");
        } else if (SampleRow.usualWidth(parse(dialect).list()) == 1 && hasSpacedColumns(dialect)) {
            settings.warn(
                    file, "It is read as one column. If spaces separate its cells, set the option separator=spaces.");
        }
    }

    /** Counts the rows that agree on a width. Cells that come out as numbers or dates settle near ties. */
    private static double score(List<SampleRow> rows) {
        int width = SampleRow.usualWidth(rows);
        if (width == 1) {
            return !rows.isEmpty() && rows.getFirst().width() > 1 ? 0.5 : 0;
        }
        double score = 0;
        for (SampleRow row : rows) {
            score += row.width() == width ? 1 + 0.25 * row.typed() / width : 0;
        }
        return score;
    }

    /** Returns whether spaces cut the header and nearly all rows alike, and give a column of numbers. */
    private boolean hasSpacedColumns(Dialect dialect) {
        SampleRow.Rows parsed = parse(dialect.withSeparator(SPACES));
        List<SampleRow> rows =
                parsed.list().stream().filter(row -> !row.isRule()).toList();
        HeaderFinder finder = new HeaderFinder(rows);
        if (parsed.broken() || finder.usualWidth() == 1) {
            return false;
        }
        int start = finder.findStart();
        SampleRow first = rows.get(start);
        List<SampleRow> below = finder.rowsBelow(first);
        boolean namesRows = first.width() == finder.usualWidth() - 1
                && (first.cells().getFirst().quoted()
                        ? below.stream().allMatch(row -> row.cells().getFirst().quoted())
                        : first.width() > 1 && below.stream().allMatch(row -> row.typed() == first.width()));
        long uneven = rows.stream()
                .skip(start + 1L)
                .filter(row ->
                        !row.isBlank() && !finder.fits(row) && !row.text(0).startsWith("#"))
                .count();
        return (finder.fits(first) || namesRows)
                && uneven <= 1 + rows.size() / 10
                && uneven < below.size()
                && below.stream().noneMatch(row -> scanner.scan(row.joined()) == Cell.Kind.TEMPORAL)
                && IntStream.range(0, finder.usualWidth()).anyMatch(column -> finder.isTypedBelow(first, column));
    }

    /** A spreadsheet saves a single column with decimal commas without quotes, since its separator never shows. */
    private boolean isOneColumnWithCommas(Dialect dialect) {
        List<SampleRow> lines = parse(dialect.withSeparator(NO_SEPARATOR)).list();
        return lines.size() > 1
                && !lines.getFirst().text(0).contains(",")
                && !lines.get(1).isBlank()
                && lines.stream().skip(1).allMatch(line -> line.kind(0) != Cell.Kind.TEXT);
    }
}
