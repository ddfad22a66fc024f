package dev.fissure.internal.io.file;

import dev.fissure.internal.io.cell.DateFormat;
import dev.fissure.internal.io.cell.DecimalMark;
import dev.fissure.io.ReadListener;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parsed content of {@link dev.fissure.io.ReadOptions}. Null means "find out". Immutable once returned. */
public final class ReadSettings {
    /** Stand-ins that no text holds, since Unicode reserves them as noncharacters. */
    public static final char NO_SEPARATOR = '\uFFFE';

    public static final char NO_QUOTE = '\uFFFF';

    /** Stands for the separator that is any run of spaces and tabs. */
    public static final char SPACES = '\uFDD0';

    public static final ReadSettings DEFAULTS = new ReadSettings();
    public static final Map<String, String> HELP = OptionText.help(
            "separator",
            "The character between cells, or comma, semicolon, tab, bar, space, spaces or none.",
            "encoding",
            "The encoding, such as utf-8, utf-16le or windows-1250.",
            "header",
            "Whether the first row holds the names of the columns: true or false.",
            "skip",
            "The number of lines above the table.",
            "subheader",
            "The number of lines between the header and the first row.",
            "footer",
            "The number of lines below the table, not counting empty ones.",
            "comment",
            "What comment lines begin with, such as #, or none.",
            "ragged",
            "What becomes of rows with too few or too many cells: refuse, pad or skip.",
            "row-names",
            "Whether each row begins with a cell that the header has no name for: true or false.",
            "quote",
            "The quotes around a cell: double, single or none.",
            "escape",
            "How a quote within a cell is written: double or backslash.",
            "decimal",
            "The mark before a fraction: point or comma.",
            "date-format",
            "How dates are written: dmy, mdy, or a pattern such as dd/MM/yy.",
            "missing",
            "More cells to read as NULL, with commas between them.",
            "types",
            "The types of columns, such as zip:text,price:decimal(9,2).",
            "union-by-name",
            "Whether files with different columns make one table, with NULLs: true or false.");

    /** What becomes of a row whose number of cells is not that of the table. */
    public enum Ragged {
        REFUSE,
        PAD,
        SKIP
    }

    private @Nullable Character separator;
    private @Nullable Charset encoding;
    private @Nullable Boolean header;
    private @Nullable Integer skip;
    private @Nullable Integer subheader;
    private @Nullable Integer footer;
    private @Nullable String comment;
    private Ragged ragged = Ragged.REFUSE;
    private @Nullable Boolean rowNames;
    private @Nullable Boolean backslashes;
    private boolean unionByName;
    private @Nullable Character quote;
    private @Nullable DecimalMark decimal;
    private @Nullable DateFormat dateFormat;
    private List<String> missing = List.of();
    private DeclaredTypes types = DeclaredTypes.NONE;
    private ReadListener listener = new ReadListener() {};

    /** The options as they were set, from which all the above but the listener follows. */
    private List<Map.Entry<String, String>> given = List.of();

    private ReadSettings() {}

    /** Returns the options that were set, in the order of their names. */
    public List<Map.Entry<String, String>> given() {
        return given.stream().sorted(Map.Entry.comparingByKey()).toList();
    }

    public ReadSettings withListener(ReadListener newListener) {
        ReadSettings copy = new ReadSettings();
        copy.separator = separator;
        copy.encoding = encoding;
        copy.header = header;
        copy.skip = skip;
        copy.subheader = subheader;
        copy.footer = footer;
        copy.comment = comment;
        copy.ragged = ragged;
        copy.rowNames = rowNames;
        copy.backslashes = backslashes;
        copy.unionByName = unionByName;
        copy.quote = quote;
        copy.decimal = decimal;
        copy.dateFormat = dateFormat;
        copy.missing = missing;
        copy.types = types;
        copy.given = given;
        copy.listener = newListener;
        return copy;
    }

    public ReadSettings with(String name, String value) {
        ReadSettings copy = withListener(listener);
        String option = OptionText.name(name, HELP.keySet());
        copy.given = Stream.concat(given.stream(), Stream.of(Map.entry(option, value)))
                .toList();
        String word = value.toLowerCase(Locale.ROOT);
        switch (option) {
            case "separator" ->
                copy.separator = switch (word) {
                    case "none" -> NO_SEPARATOR;
                    case "spaces", "whitespace" -> SPACES;
                    default -> OptionText.separator(value);
                };
            case "encoding" -> copy.encoding = parseEncoding(value);
            case "header" -> copy.header = OptionText.truth(option, value);
            case "skip" -> copy.skip = parseLines(option, value);
            case "subheader" -> copy.subheader = parseLines(option, value);
            case "footer" -> copy.footer = parseLines(option, value);
            case "comment" -> copy.comment = word.equals("none") ? "" : parseComment(value);
            case "ragged" -> copy.ragged = parseRagged(word);
            case "row-names" -> copy.rowNames = OptionText.truth(option, value);
            case "escape" -> copy.backslashes = parseEscape(word);
            case "union-by-name" -> copy.unionByName = OptionText.truth(option, value);
            case "quote" -> copy.quote = parseQuote(word);
            case "decimal" -> copy.decimal = parseDecimal(word);
            case "date-format" -> copy.dateFormat = parseDateFormat(value);
            case "missing" ->
                copy.missing = Stream.concat(missing.stream(), Arrays.stream(value.split(",", -1)))
                        .map(String::strip)
                        .toList();
            default -> copy.types = types.plus(value);
        }
        return copy;
    }

    private static Charset parseEncoding(String value) {
        Charset charset = Charset.forName(value, null);
        if (charset == null) {
            throw OptionText.unsuitable("encoding", value, "a name such as utf-8, utf-16le or windows-1250");
        }
        return charset;
    }

    private static String parseComment(String value) {
        if (!value.matches("[^\\s\"]{1,8}")) {
            throw OptionText.unsuitable("comment", value, "a mark such as # or //, or none");
        }
        return value;
    }

    private static Ragged parseRagged(String word) {
        return switch (word) {
            case "refuse" -> Ragged.REFUSE;
            case "pad" -> Ragged.PAD;
            case "skip" -> Ragged.SKIP;
            default -> throw OptionText.unsuitable("ragged", word, "refuse, pad or skip");
        };
    }

    private static boolean parseEscape(String word) {
        return switch (word) {
            case "backslash", "\\" -> true;
            case "double", "\"" -> false;
            default -> throw OptionText.unsuitable("escape", word, "double or backslash");
        };
    }

    private static int parseLines(String option, String value) {
        if (!value.matches("[0-9]{1,9}")) {
            throw OptionText.unsuitable(option, value, "a number of lines");
        }
        return Integer.parseInt(value);
    }

    private static char parseQuote(String word) {
        return switch (word) {
            case "double", "\"" -> '"';
            case "single", "'" -> '\'';
            case "none", "" -> NO_QUOTE;
            default -> throw OptionText.unsuitable("quote", word, "double, single or none");
        };
    }

    private static DecimalMark parseDecimal(String word) {
        return switch (word) {
            case "point", "." -> DecimalMark.POINT;
            case "comma", "," -> DecimalMark.COMMA;
            default -> throw OptionText.unsuitable("decimal", word, "point or comma");
        };
    }

    private static DateFormat parseDateFormat(String value) {
        try {
            return DateFormat.of(value);
        } catch (IllegalArgumentException | DateTimeException unusable) {
            throw OptionText.unsuitable(
                    "date-format", value, "dmy, mdy, or a whole pattern such as dd/MM/yyyy HH:mm or %d.%m.%y");
        }
    }

    public @Nullable Character separator() {
        return separator;
    }

    public @Nullable Charset encoding() {
        return encoding;
    }

    public @Nullable Boolean header() {
        return header;
    }

    public @Nullable Integer skip() {
        return skip;
    }

    public @Nullable Integer subheader() {
        return subheader;
    }

    public @Nullable Integer footer() {
        return footer;
    }

    /** Returns what comment lines begin with, which is empty if the file has none. */
    public @Nullable String comment() {
        return comment;
    }

    public Ragged ragged() {
        return ragged;
    }

    public @Nullable Boolean rowNames() {
        return rowNames;
    }

    public @Nullable Boolean backslashes() {
        return backslashes;
    }

    public boolean unionByName() {
        return unionByName;
    }

    public @Nullable Character quote() {
        return quote;
    }

    public @Nullable DecimalMark decimal() {
        return decimal;
    }

    public @Nullable DateFormat dateFormat() {
        return dateFormat;
    }

    public List<String> missing() {
        return missing;
    }

    public DeclaredTypes types() {
        return types;
    }

    public ReadListener listener() {
        return listener;
    }

    public void warn(String place, String text) {
        listener.warning("In " + place + ": " + text);
    }
}
