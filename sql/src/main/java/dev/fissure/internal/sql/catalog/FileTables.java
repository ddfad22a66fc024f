package dev.fissure.internal.sql.catalog;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.fissure.internal.io.file.FileSet;
import dev.fissure.internal.io.file.FileStamp;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.ValueText;
import dev.fissure.io.ReadListener;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** The files that statements have named. Each keeps its table and its indexes until it changes or memory runs short. */
public final class FileTables {
    /** A file, a folder or a pattern, and the options to read it with. */
    public record Key(String path, Map<String, String> options) {}

    /** A table, and what its files were like before they were read. */
    public record Loaded(Key key, List<FileStamp> stamps, NamedTable table) {
        public boolean isCurrent() {
            try {
                return stamps.equals(stampsOf(key.path));
            } catch (IOException gone) {
                return false;
            }
        }
    }

    private final Tables tables;
    private final Cache<Key, Loaded> loaded =
            CacheBuilder.newBuilder().softValues().build();
    private final Set<String> opened = ConcurrentHashMap.newKeySet();
    private final Lock loading = new ReentrantLock();
    private int count;

    FileTables(Tables tables) {
        this.tables = tables;
    }

    /** Notes a path that the database was opened with. */
    public void allow(String path) {
        opened.add(absolute(path));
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
        Key same = new Key(absolute(key.path), key.options);
        return Locks.call(loading, () -> {
            Loaded known = loaded.getIfPresent(same);
            if (known == null || !known.isCurrent()) {
                loaded.invalidate(same);
                known = read(key, warnings);
                loaded.put(same, known);
            }
            return known;
        });
    }

    List<NamedTable> tables() {
        return loaded.asMap().values().stream().map(Loaded::table).toList();
    }

    private Loaded read(Key key, Consumer<String> warnings) {
        ReadOptions options = ReadOptions.defaults().listener(new ReadListener() {
            @Override
            public void warning(String message) {
                warnings.accept(message);
            }
        });
        for (Map.Entry<String, String> option : key.options.entrySet()) {
            options = options.with(option.getKey(), option.getValue());
        }
        try {
            List<FileStamp> stamps = stampsOf(key.path);
            // The number keeps two readings of one file apart in a statement.
            NamedTable table = NamedTable.stored(key.path + " #" + ++count, TableFiles.read(key.path, options));
            tables.configure(table);
            return new Loaded(key, stamps, table);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
