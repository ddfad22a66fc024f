package dev.fissure.internal.sql.catalog;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.fissure.internal.io.file.FileSet;
import dev.fissure.internal.io.file.FileStamp;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.ValueText;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.io.ReadListener;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import dev.fissure.table.Table;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** The files that statements have named. Each keeps its table and its indexes until it changes or memory runs short. */
public final class FileTables {
    /** A file, a folder or a pattern, and the options to read it with. */
    public record Key(String path, Map<String, String> options) {}

    /** A table, and what its files were like before they were read. */
    public record Loaded(String path, List<FileStamp> stamps, NamedTable table) {
        public boolean isCurrent() {
            try {
                return stamps.equals(stampsOf(path));
            } catch (IOException gone) {
                return false;
            }
        }
    }

    private record Reading(String absolutePath, ReadOptions options) {}

    private final Tables tables;
    private final Cache<Reading, Loaded> loaded =
            CacheBuilder.newBuilder().softValues().build();
    private final Set<String> opened = ConcurrentHashMap.newKeySet();
    private final Lock loading = new ReentrantLock();
    private final AtomicInteger count = new AtomicInteger();

    FileTables(Tables tables) {
        this.tables = tables;
    }

    /**
     * Reads a table that the database is opened with. A statement that names the file shares these rows, and does not
     * see the table's later changes.
     */
    public Table open(String path, ReadOptions options) throws IOException {
        List<FileStamp> stamps = stampsOf(path);
        StoredTable table = (StoredTable) TableFiles.read(path, options);
        loaded.put(
                new Reading(absolute(path), options),
                named(path, stamps, table.fork(table.view().snapshot(), false)));
        opened.add(absolute(path));
        return table;
    }

    /** Refuses any path but those, before the file system is asked about it. */
    public void requireAllowed(String path) {
        if (!opened.contains(absolute(path))) {
            throw new SqlError(
                    SqlError.Kind.INVALID,
                    "The connection is read-only, so it reads only the files in its URL, and not "
                            + ValueText.literal(path) + ".");
        }
    }

    public Loaded get(Key key, Consumer<String> warnings) {
        ReadOptions options = optionsOf(key);
        Reading same = new Reading(absolute(key.path), options);
        return Locks.call(loading, () -> {
            Loaded known = loaded.getIfPresent(same);
            if (known == null || !known.isCurrent()) {
                loaded.invalidate(same);
                known = read(key.path, options, warnings);
                loaded.put(same, known);
            }
            return known;
        });
    }

    List<NamedTable> tables() {
        return loaded.asMap().values().stream().map(Loaded::table).toList();
    }

    private static ReadOptions optionsOf(Key key) {
        ReadOptions options = ReadOptions.defaults();
        for (Map.Entry<String, String> option : key.options.entrySet()) {
            options = options.with(option.getKey(), option.getValue());
        }
        return options;
    }

    private Loaded read(String path, ReadOptions options, Consumer<String> warnings) {
        ReadListener listener = new ReadListener() {
            @Override
            public void warning(String message) {
                warnings.accept(message);
            }
        };
        try {
            List<FileStamp> stamps = stampsOf(path);
            return named(path, stamps, TableFiles.read(path, options.listener(listener)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Loaded named(String path, List<FileStamp> stamps, Table rows) {
        // The number keeps two readings of one file apart in a statement.
        NamedTable table = NamedTable.stored(path + " #" + count.incrementAndGet(), rows);
        tables.configure(table);
        return new Loaded(path, stamps, table);
    }

    /** Returns a table's name as a message should show it. */
    public static String withoutNumber(String table) {
        return table.replaceFirst(" #\\d+$", "");
    }

    private static List<FileStamp> stampsOf(String path) throws IOException {
        List<FileStamp> stamps = new ArrayList<>();
        for (Path file : FileSet.find(path).files()) {
            stamps.add(FileStamp.of(file));
        }
        return stamps;
    }

    /** A .. stays, since it leads elsewhere after a link. */
    private static String absolute(String path) {
        return new File(path).getAbsolutePath().replace(File.separator + "." + File.separator, File.separator);
    }
}
