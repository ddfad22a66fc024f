package dev.fissure.internal.jdbc;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.io.file.OptionText;
import dev.fissure.internal.sql.Database;
import dev.fissure.internal.text.Suggestions;
import dev.fissure.io.ReadListener;
import dev.fissure.io.ReadOptions;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files and options that a URL and its properties name. */
public final class DatabaseUrl {
    public static final String PREFIX = "jdbc:fissure:";

    private static final String KEEP = "keep";
    private static final String DATABASE = "database";
    private static final String STRATEGY = "strategy";
    private static final String THREADS = "threads";
    /** A question mark that no option's name follows belongs to a glob. */
    private static final Pattern OPTIONS_START = Pattern.compile("\\?(?=[\\w-]+=)");

    private static final Pattern NAMED_PATH = Pattern.compile("([\\p{L}_][\\p{L}\\p{N}_]*)=(.+)", Pattern.DOTALL);
    /** A comma between braces belongs to a glob. */
    private static final Pattern PATH_SEPARATOR = Pattern.compile(",(?![^{}]*})");

    private static final Pattern LONE_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

    private record Source(@Nullable String name, String path) {}

    private final String text;
    private final List<String> fileTables = new ArrayList<>();
    private @Nullable Boolean keep;
    private final List<Source> sources = new ArrayList<>();
    private final Map<String, String> options = new TreeMap<>();
    private Strategy strategy = Strategy.AUTO;
    private int threads;
    private ReadOptions readOptions = ReadOptions.defaults();

    private DatabaseUrl(String text) {
        this.text = text;
    }

    /** Returns each option's line of help, by its name. */
    public static Map<String, String> optionHelp() {
        Map<String, String> help = new LinkedHashMap<>();
        help.put(KEEP, "Whether the database outlives its last connection: true, or false to let it end again.");
        help.put(DATABASE, "A name under which connections share their tables and indexes.");
        help.put(STRATEGY, "How indexes are built: " + String.join(", ", Strategy.names()) + ".");
        help.put(THREADS, "How many threads one statement may use. The default is the processors, up to 8.");
        help.putAll(ReadOptions.names());
        return help;
    }

    public static DatabaseUrl parse(String text, @Nullable Properties properties) throws SQLException {
        DatabaseUrl url = new DatabaseUrl(text);
        for (String name : optionHelp().keySet()) {
            String value = properties == null ? null : properties.getProperty(name);
            if (value != null && !value.isEmpty()) {
                url.options.put(name, value);
            }
        }
        String[] parts = OPTIONS_START.split(text.substring(PREFIX.length()), 2);
        try {
            url.readPaths(parts[0]);
            url.readOptions(parts.length > 1 ? parts[1] : "");
            // It says nothing of the content, so connections may differ in it.
            String keep = url.options.remove(KEEP);
            url.keep = keep == null ? null : OptionText.truth(KEEP, keep);
            url.options.forEach(url::applyOption);
        } catch (IllegalArgumentException e) {
            throw new SQLNonTransientConnectionException(e.getMessage(), "08001", e);
        }
        return url;
    }

    private void readPaths(String paths) {
        for (String item : PATH_SEPARATOR.split(paths, -1)) {
            Matcher named = NAMED_PATH.matcher(item.strip());
            if (named.matches()) {
                sources.add(new Source(named.group(1), decode(named.group(2))));
            } else if (!item.isBlank()) {
                sources.add(new Source(null, decode(item.strip())));
            }
        }
    }

    private void readOptions(String query) {
        for (String option : query.split("&", -1)) {
            int equals = option.indexOf('=');
            if (equals >= 0) {
                options.put(option.substring(0, equals), decode(option.substring(equals + 1)));
            } else if (!option.isEmpty()) {
                throw new IllegalArgumentException("The option \"" + option + "\" in the URL needs a value.");
            }
        }
    }

    private void applyOption(String name, String value) {
        if (!optionHelp().containsKey(name)) {
            throw new IllegalArgumentException("Unknown option \"" + name + "\" in the URL."
                    + Suggestions.didYouMean(name, optionHelp().keySet()));
        } else if (name.equals(STRATEGY)) {
            strategy = Strategy.parse(value);
        } else if (name.equals(THREADS)) {
            threads = value.matches("\\d{1,4}") ? Integer.parseInt(value) : 0;
            if (threads < 1 || threads > IndexOptions.MOST_THREADS) {
                throw new IllegalArgumentException("The option threads must be from 1 to " + IndexOptions.MOST_THREADS
                        + ", but is \"" + value + "\".");
            }
        } else if (!name.equals(DATABASE)) {
            readOptions = readOptions.with(name, value);
        }
    }

    /** Decodes escapes such as %2C. A plus, and a percent sign that starts no escape, stand for themselves. */
    private static String decode(String part) {
        String escaped = LONE_PERCENT.matcher(part).replaceAll("%25").replace("+", "%2B");
        return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }

    /** Returns what is equal for connections that share a database, or null if this one has its own. */
    @Nullable
    Object sharingKey() {
        String name = options.get(DATABASE);
        return name != null ? name : sources.isEmpty() && keep == null ? null : List.of(sources, options);
    }

    /** Returns whether the database is to outlive its connections, or null to leave that as it is. */
    @Nullable
    Boolean keep() {
        return keep;
    }

    /** Whether someone could expect a table to last, because it was read from a file or its database has a name. */
    boolean seemsLasting(String table) {
        return options.containsKey(DATABASE) || fileTables.stream().anyMatch(table::equalsIgnoreCase);
    }

    /** Whether a further connection with this URL may join the database that {@code first} opened. */
    boolean agreesWith(DatabaseUrl first) {
        return (sources.isEmpty() && options.size() == 1)
                || (sources.equals(first.sources) && options.equals(first.options));
    }

    Database open(ReadListener listener) throws SQLException {
        Database database = new Database();
        database.setStrategy(strategy);
        database.setThreads(threads);
        for (Source source : sources) {
            fileTables.add(database.open(source.name(), source.path(), readOptions.listener(listener)));
        }
        return database;
    }

    @Override
    public String toString() {
        return text;
    }
}
