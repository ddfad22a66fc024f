package dev.fissure.internal.cli.shell;

import dev.fissure.index.Strategy;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.table.Column;
import java.io.File;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Offers tables, columns, keywords and functions in SQL, and what each of the shell's commands takes. JLine picks those that match. */
final class NameCompleter implements Completer {
    private static final Pattern BEFORE_TABLE =
            Pattern.compile("(?i)\\b(from|join|into|update|table|copy|describe|summarize|truncate|view)\\s+$");

    private final DatabaseControl database;

    NameCompleter(DatabaseControl database) {
        this.database = database;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String before = line.line().substring(0, line.cursor() - line.wordCursor());
        try {
            boolean dotCommand = line.line().stripLeading().startsWith(".");
            for (String word : dotCommand ? inCommand(Words.of(before), line.word()) : inSql(line, before)) {
                // Completing it would put a control character on the terminal.
                if (SafeText.of(word).equals(word)) {
                    boolean whole = !word.endsWith("/") && !word.endsWith(":") && !word.endsWith("=");
                    candidates.add(new Candidate(word, word, null, null, null, null, whole));
                }
            }
        } catch (SQLException | IllegalArgumentException _) {
            // The line names an unknown table or command, so there is nothing to offer.
        }
    }

    private List<String> inSql(ParsedLine line, String before) throws SQLException {
        List<String> tables = database.tableNames();
        if (BEFORE_TABLE.matcher(before).find()) {
            return written(
                    Stream.concat(tables.stream(), database.viewNames().stream())
                            .toList(),
                    line.word());
        }
        String statement = line.line().toLowerCase(Locale.ROOT);
        List<String> mentioned = tables.stream()
                .filter(table -> statement.contains(table.toLowerCase(Locale.ROOT)))
                .toList();
        List<String> names = new ArrayList<>(before.endsWith(".") ? List.of() : tables);
        for (String table : mentioned.isEmpty() ? tables : mentioned) {
            names.addAll(columns(table));
        }
        List<String> words = new ArrayList<>(written(names, line.word()));
        // Names come first: a keyword is offered only where no name starts with what was typed.
        String typed = line.word();
        if (words.stream().noneMatch(word -> NameMatcher.startsWith(word, typed)) || before.isBlank()) {
            boolean upper = typed.equals(typed.toUpperCase(Locale.ROOT));
            database.vocabulary().forEach(keyword -> words.add(upper ? keyword.toUpperCase(Locale.ROOT) : keyword));
        }
        return words;
    }

    private List<String> inCommand(List<String> earlier, String typed) throws SQLException {
        if (earlier.isEmpty()) {
            return DotCommand.names();
        }
        return switch (DotCommand.parse(earlier.getFirst())) {
            case SCHEMA -> written(database.tableNames(), typed);
            case PIECES -> written(earlier.size() == 1 ? database.tableNames() : columns(earlier.get(1)), typed);
            case OPEN, READ, SAVE -> paths(typed);
            case STRATEGY ->
                Strategy.names().stream()
                        .map(name -> name.replaceFirst("\\[.*|(?<=:).*", ""))
                        .toList();
            case TIMER -> List.of("on", "off");
            case FORMAT -> Arrays.stream(Format.values()).map(Format::toString).toList();
            case TABLES, MAX_ROWS, HELP, QUIT -> List.of();
        };
    }

    private List<String> columns(String table) throws SQLException {
        return database.table(table).columns().stream().map(Column::name).toList();
    }

    private static List<String> written(List<String> names, String typed) {
        return names.stream()
                .distinct()
                .map(typed.startsWith("\"") ? SqlNames::quote : SqlNames::quoteIfNeeded)
                .toList();
    }

    private static List<String> paths(String typed) {
        String path = typed.startsWith("\"") ? typed.substring(1) : typed;
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        File[] files = new File(folder.isEmpty() ? "." : FileArgument.expandHome(folder)).listFiles();
        List<String> paths = new ArrayList<>();
        for (File file : Objects.requireNonNullElse(files, new File[0])) {
            String name = folder + file.getName() + (file.isDirectory() ? "/" : "");
            if (!file.isHidden()) {
                boolean quoted = typed.startsWith("\"") || name.contains(" ");
                paths.add(quoted ? '"' + name + (file.isDirectory() ? "" : "\"") : name);
            }
        }
        return paths;
    }
}
