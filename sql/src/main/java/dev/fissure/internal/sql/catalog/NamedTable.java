package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.query.TableView;
import dev.fissure.internal.text.Suggestions;
import dev.fissure.table.Column;
import dev.fissure.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table of a database, with what SQL knows about it beyond its rows. */
public final class NamedTable implements Supplier<Table> {
    private static final long NEVER_SAVED = -1;

    private final String name;
    private final Supplier<Table> source;
    private final boolean system;
    private final List<Column> columns;
    private final List<String> columnNames;
    private final Set<String> notNull;
    private final Map<String, String> defaults;
    private volatile long savedVersion = NEVER_SAVED;

    private NamedTable(
            String name, Supplier<Table> source, boolean system, Set<String> notNull, Map<String, String> defaults) {
        this.defaults = Map.copyOf(defaults);
        this.name = name;
        this.source = source;
        this.system = system;
        this.notNull = Set.copyOf(notNull);
        columns = source.get().columns();
        columnNames = distinctIgnoringCase(columns.stream().map(Column::name).toList());
    }

    /** {@code notNull} names the columns that were declared NOT NULL. */
    public static NamedTable stored(String name, Table table, Set<String> notNull) {
        return new NamedTable(name, () -> table, false, notNull, Map.of());
    }

    /** Returns this table with the text of each DEFAULT, by its column's name. */
    public NamedTable withDefaults(Map<String, String> texts) {
        return new NamedTable(name, source, system, notNull, texts);
    }

    public NamedTable named(String newName) {
        return new NamedTable(newName, source, system, notNull, defaults);
    }

    public @Nullable String defaultOf(int column) {
        return defaults.get(columns.get(column).name());
    }

    /** Returns a table that is made afresh for each query, and cannot be changed. */
    static NamedTable system(String name, Supplier<Table> source) {
        return new NamedTable(name, source, true, Set.of(), Map.of());
    }

    /** Appends _1, _2 and so on to each name that SQL could not tell from an earlier one. */
    public static List<String> distinctIgnoringCase(List<String> names) {
        Set<String> given = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        given.addAll(names);
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String candidate = name;
            for (int suffix = 1; taken.contains(candidate) || (suffix > 1 && given.contains(candidate)); suffix++) {
                candidate = name + "_" + suffix;
            }
            taken.add(candidate);
            distinct.add(candidate);
        }
        return List.copyOf(distinct);
    }

    @Override
    public Table get() {
        return source.get();
    }

    public String name() {
        return name;
    }

    public boolean isSystem() {
        return system;
    }

    public List<Column> columns() {
        return columns;
    }

    /** Returns the names by which SQL knows the columns. */
    public List<String> columnNames() {
        return columnNames;
    }

    public int columnIndex(String column) {
        for (int index = 0; index < columnNames.size(); index++) {
            if (columnNames.get(index).equalsIgnoreCase(column)) {
                return index;
            }
        }
        throw new SqlError(
                SqlError.Kind.UNKNOWN_COLUMN,
                "Unknown column \"" + column + "\" in table " + name + "."
                        + Suggestions.didYouMean(column, columnNames));
    }

    public boolean isNullable(int column) {
        return !notNull.contains(columns.get(column).name());
    }

    /** Returns a number that changes whenever the rows do. */
    public long version() {
        return ((StoredTable) get()).version();
    }

    /** Returns the table's present state. */
    public TableView view() {
        return ((StoredTable) get()).view();
    }

    /** Notes that a file holds the rows of that version. */
    public void markSaved(long version) {
        savedVersion = version;
    }

    public boolean isUnsaved() {
        return savedVersion != version();
    }
}
