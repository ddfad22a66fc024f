package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One set of tables and views. Adding or dropping one makes a new catalog. */
public final class Catalog {
    private final SortedMap<String, NamedTable> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final SortedMap<String, View> views = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Catalog() {}

    /** Returns this catalog with a table in place of anything of that name. */
    public Catalog with(NamedTable table) {
        Catalog next = without(table.name());
        next.tables.put(table.name(), table);
        return next;
    }

    public Catalog with(View view) {
        Catalog next = without(view.name());
        next.views.put(view.name(), view);
        return next;
    }

    public Catalog without(String name) {
        Catalog next = new Catalog().under(this);
        next.tables.remove(name);
        next.views.remove(name);
        return next;
    }

    /** Returns the names of both catalogs. Those in front hide these. */
    Catalog under(Catalog front) {
        Catalog both = new Catalog();
        both.tables.putAll(tables);
        both.views.putAll(views);
        both.tables.keySet().removeIf(front::has);
        both.views.keySet().removeIf(front::has);
        both.tables.putAll(front.tables);
        both.views.putAll(front.views);
        return both;
    }

    boolean isEmpty() {
        return tables.isEmpty() && views.isEmpty();
    }

    public boolean has(String name) {
        return tables.containsKey(name) || views.containsKey(name);
    }

    public void requireFree(String name, String advice) {
        if (has(name)) {
            NamedTable table = find(name);
            String taken = table != null
                    ? "table " + table.name()
                    : "view " + getView(name).name();
            throw new SqlError(SqlError.Kind.DUPLICATE_TABLE, "There is already a " + taken + "." + advice);
        }
    }

    /** Keeps a statement from changing a table that another has replaced since the statement was planned. */
    public void requireCurrent(NamedTable table) {
        if (!table.equals(find(table.name()))) {
            throw new SqlError(
                    SqlError.Kind.INVALID,
                    "The table " + table.name() + " has just been altered or dropped. Run the statement again.");
        }
    }

    /** Returns the names of the tables and views in order, without the system table. */
    public List<String> names() {
        return Stream.concat(
                        tables.values().stream()
                                .filter(table -> !table.isSystem())
                                .map(NamedTable::name),
                        views.keySet().stream())
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    public Collection<View> views() {
        return List.copyOf(views.values());
    }

    public @Nullable View findView(String name) {
        return views.get(name);
    }

    public View getView(String name) {
        View view = findView(name);
        if (view == null) {
            throw new SqlError(
                    SqlError.Kind.UNKNOWN_TABLE,
                    "Unknown view \"" + name + "\"." + Suggestions.didYouMean(name, views.keySet()));
        }
        return view;
    }

    public Collection<NamedTable> tables() {
        return List.copyOf(tables.values());
    }

    public @Nullable NamedTable find(String name) {
        return tables.get(name);
    }

    public NamedTable get(String name) {
        NamedTable table = find(name);
        if (table == null) {
            throw views.containsKey(name)
                    ? new SqlError(SqlError.Kind.INVALID, name + " is a view, and this statement needs a table.")
                    : unknownTable(name, List.of());
        }
        return table;
    }

    /** Returns a table that statements may change or drop. */
    public NamedTable getWritable(String name) {
        NamedTable table = get(name);
        if (table.isSystem()) {
            throw new SqlError(SqlError.Kind.INVALID, "The system table " + table.name() + " cannot be changed.");
        }
        return table;
    }

    /** Returns the error for an unknown name, which suggests the nearest of the tables and of the other names. */
    public SqlError unknownTable(String name, List<String> others) {
        List<String> known = new ArrayList<>(tables.keySet());
        known.addAll(views.keySet());
        known.addAll(others);
        known.remove(name);
        return new SqlError(
                SqlError.Kind.UNKNOWN_TABLE, "Unknown table \"" + name + "\"." + Suggestions.didYouMean(name, known));
    }
}
