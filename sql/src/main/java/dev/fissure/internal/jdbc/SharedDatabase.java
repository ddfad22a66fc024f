package dev.fissure.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.sql.Database;
import dev.fissure.io.ReadListener;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A database and the count of its connections. It lives until the last one is closed, unless it is kept. */
final class SharedDatabase implements ReadListener {
    private static final Map<Object, SharedDatabase> OPEN = new HashMap<>();

    private static final int LONGEST_WARNING = 1000;

    private final DatabaseUrl url;
    private final Object key;
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile @Nullable Database database;
    private int connections;
    private boolean kept;

    private SharedDatabase(DatabaseUrl url, Object key) {
        this.url = url;
        this.key = key;
    }

    /** Returns the URL's database, with its files open. The caller must release it. */
    static SharedDatabase acquire(DatabaseUrl url) throws SQLException {
        Object key = url.sharingKey();
        SharedDatabase shared;
        synchronized (OPEN) {
            shared = OPEN.computeIfAbsent(key == null ? new Object() : key, absent -> new SharedDatabase(url, absent));
            shared.connections++;
        }
        boolean ready = false;
        try {
            if (key != null && !url.agreesWith(shared.url)) {
                throw new SQLNonTransientConnectionException(
                        "That database is already open with other files or options, as " + shared.url + ".", "08001");
            }
            shared.load();
            Boolean keep = url.keep();
            if (keep != null) {
                synchronized (OPEN) {
                    shared.kept = keep;
                }
            }
            ready = true;
            return shared;
        } finally {
            if (!ready) {
                shared.release();
            }
        }
    }

    /** Connections that arrive during the load wait for it, and hold up no other database. */
    private synchronized void load() throws SQLException {
        if (database == null) {
            database = url.open(this);
        }
    }

    Database database() {
        return requireNonNull(database);
    }

    void release() {
        synchronized (OPEN) {
            if (--connections > 0 || kept) {
                return;
            }
            OPEN.remove(key);
        }
        Database ended = database;
        List<String> lost = ended == null
                ? List.of()
                : ended.unsavedTables().stream().filter(url::seemsLasting).toList();
        if (!lost.isEmpty()) {
            System.getLogger("dev.fissure.jdbc")
                    .log(
                            System.Logger.Level.WARNING,
                            Wording.printable(
                                            "The last connection to " + url
                                                    + " was closed, which drops the unsaved changes to "
                                                    + String.join(", ", lost),
                                            LONGEST_WARNING)
                                    + ". Save a table with COPY, or set keep=true for the database to outlive its connections.");
        }
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    /** Returns all that reading the files has warned of so far. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
