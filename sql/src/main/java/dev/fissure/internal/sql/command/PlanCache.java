package dev.fissure.internal.sql.command;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.fissure.internal.sql.catalog.FileTables;
import dev.fissure.internal.sql.catalog.Layers;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.TableAccess;
import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.parse.Keywords;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.run.Arguments;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Shares plans between statements that differ only in their literals and parameters. A statement's shape gives the
 * {@link SlotUses} that were found when it was first planned, and those give the signature that picks a plan.
 */
public final class PlanCache {
    /** The cache is bounded in characters of its keys, and each plan counts as at least this many. */
    private static final int PLAN_WEIGHT = 1_000;

    private static final int CAPACITY = 1_000 * PLAN_WEIGHT;

    /** An order of joins is chosen again when a table has grown or shrunk by this factor. */
    private static final int MOST_DRIFT = 4;

    private static final int FEW_ROWS = 100;

    /** The uses of one shape can differ with the types of its literals: i / 2 divides integers, and i / 2.5 doubles. */
    private static final int USES_PER_SHAPE = 4;

    private record Key(String shape, SlotUses uses, String signature) {}

    private record Planned(Command command, Map<NamedTable, Long> assumedRows, List<FileTables.Loaded> files) {
        boolean isCurrent(TableAccess tables) {
            for (FileTables.Loaded file : files) {
                if (!file.isCurrent()) {
                    return false;
                }
            }
            for (Map.Entry<NamedTable, Long> assumed : assumedRows.entrySet()) {
                long rows = tables.peek(assumed.getKey()).rowCount();
                if (Math.max(rows, assumed.getValue()) > MOST_DRIFT * (Math.min(rows, assumed.getValue()) + FEW_ROWS)) {
                    return false;
                }
            }
            return true;
        }
    }

    private final FileTables fileTables;
    private final Layers layers;

    private final Cache<String, List<SlotUses>> shapes = CacheBuilder.newBuilder()
            .maximumWeight(CAPACITY)
            .<String, List<SlotUses>>weigher((shape, uses) -> PLAN_WEIGHT + shape.length())
            .build();
    private final Cache<Key, Planned> commands = CacheBuilder.newBuilder()
            .maximumWeight(CAPACITY)
            .<Key, Planned>weigher((key, command) -> PLAN_WEIGHT + key.shape.length() + key.signature.length())
            .build();
    private final AtomicLong planned = new AtomicLong();

    public PlanCache(FileTables fileTables, Layers layers) {
        this.fileTables = fileTables;
        this.layers = layers;
    }

    /** Whether its plans were made for these tables and views. */
    public boolean isFor(Layers other) {
        return layers.visible().equals(other.visible());
    }

    public Command get(Arguments arguments) {
        String shape = arguments.text().shape();
        for (SlotUses uses : usesOf(shape)) {
            Planned cached = commands.getIfPresent(new Key(shape, uses, uses.signature(arguments)));
            if (cached != null) {
                cached.files.forEach(file -> checkAccess(file.path(), arguments));
                if (cached.isCurrent(arguments.tables())) {
                    return cached.command;
                }
            }
        }
        Map<FileTables.Key, FileTables.Loaded> files = new HashMap<>();
        while (true) {
            try {
                return PlanningThread.call(() -> plan(arguments, files));
            } catch (CompletionException e) {
                if (!(e.getCause() instanceof Compilation.FileNeeded needed)) {
                    throw e;
                }
                checkAccess(needed.key.path(), arguments);
                files.put(needed.key, fileTables.get(needed.key, arguments::warn));
            }
        }
    }

    private void checkAccess(String path, Arguments arguments) {
        if (arguments.isReadOnly()) {
            fileTables.requireAllowed(path);
        }
    }

    private List<SlotUses> usesOf(String shape) {
        return Objects.requireNonNullElse(shapes.getIfPresent(shape), List.of());
    }

    /** Returns the keywords and the names of the functions, in lower case. */
    public static List<String> vocabulary() {
        return PlanningThread.call(() -> Stream.concat(Keywords.all().stream(), Functions.INSTANCE.names().stream())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .toList());
    }

    /** Returns how many statements found no plan here. */
    public long planned() {
        return planned.get();
    }

    private Command plan(Arguments arguments, Map<FileTables.Key, FileTables.Loaded> files) {
        SlotUses uses = new SlotUses();
        Compilation compilation = new Compilation(layers, files, arguments, uses);
        Command command = compilation.compile();
        String shape = arguments.text().shape();
        shapes.put(
                shape,
                Stream.concat(Stream.of(uses), usesOf(shape).stream())
                        .distinct()
                        .limit(USES_PER_SHAPE)
                        .toList());
        commands.put(
                new Key(shape, uses, uses.signature(arguments)),
                new Planned(command, compilation.assumedRows(), List.copyOf(files.values())));
        planned.incrementAndGet();
        return command;
    }
}
