package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.ValueText;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ConstraintViolation;
import dev.fissure.internal.table.column.Constraints;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.UniqueKey;
import dev.fissure.internal.table.store.TableStore;
import dev.fissure.internal.text.Suggestions;
import dev.fissure.table.Column;
import dev.fissure.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table of a database, with what SQL knows about it beyond its rows. */
public final class NamedTable {
    private static final long NEVER_SAVED = -1;

    private final String name;
    private final Supplier<Table> source;
    private final boolean system;
    private final List<Column> columns;
    private final List<String> columnNames;
    private final Constraints constraints;
    private volatile long savedVersion = NEVER_SAVED;

    private NamedTable(String name, Supplier<Table> source, boolean system) {
        this.name = name;
        this.source = source;
        this.system = system;
        StoredTable table = (StoredTable) source.get();
        columns = table.columns();
        constraints = table.constraints();
        columnNames = distinctIgnoringCase(columns.stream().map(Column::name).toList());
    }

    public static NamedTable stored(String name, Table table) {
        return new NamedTable(name, () -> table, false);
    }

    /** Returns a table that is made afresh for each query, and cannot be changed. */
    static NamedTable system(String name, Supplier<Table> source) {
        return new NamedTable(name, source, true);
    }

    public NamedTable named(String newName) {
        return new NamedTable(newName, source, system);
    }

    /**
     * Returns a new table with the rows of one state of this one, and with other constraints. It throws if the rows break one.
     */
    public NamedTable constrained(Snapshot state, Constraints newConstraints) {
        return stored(name, checked(() -> get().constrained(state, newConstraints)));
    }

    /** As {@link #constrained}, for keys whose columns have the names by which SQL knows them. */
    public NamedTable withKeys(Snapshot state, List<UniqueKey> keys) {
        return constrained(
                state,
                constraints.withKeys(keys.stream()
                        .map(key -> key.renaming(
                                column -> columns.get(columnIndex(column)).name()))
                        .toList()));
    }

    /** Returns the keys, with the names by which SQL knows their columns. */
    public List<UniqueKey> keys() {
        List<String> own = columns.stream().map(Column::name).toList();
        return constraints.keys().stream()
                .map(key -> key.renaming(column -> columnNames.get(own.indexOf(column))))
                .toList();
    }

    public @Nullable String defaultOf(int column) {
        return constraints.defaults().get(columns.get(column).name());
    }

    /** Runs work on this table, and reports a broken constraint in the terms of SQL. */
    <T> T checked(Supplier<T> work) {
        try {
            return work.get();
        } catch (ConstraintViolation e) {
            throw new SqlError(
                    e.isDuplicate() ? SqlError.Kind.DUPLICATE_KEY : SqlError.Kind.NULL_NOT_ALLOWED,
                    e.describe(name, ValueText::literal),
                    e);
        }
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

    /** Returns the table with its committed rows. A statement reads and changes it through its {@link TableAccess}. */
    public StoredTable get() {
        return (StoredTable) source.get();
    }

    TableStore store() {
        return get().store();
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
        return columnIndex(name, columnNames, column);
    }

    public static int columnIndex(String name, List<String> columnNames, String column) {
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
        return !constraints.notNull().contains(columns.get(column).name());
    }

    /** Returns a number that changes whenever the rows do. */
    public long version() {
        return get().version();
    }

    /** Notes that a file holds the rows of that version. */
    public void markSaved(long version) {
        savedVersion = version;
    }

    public boolean isUnsaved() {
        return savedVersion != version();
    }
}
