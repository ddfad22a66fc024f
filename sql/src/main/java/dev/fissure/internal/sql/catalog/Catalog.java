package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.table.store.TableStore;
import dev.fissure.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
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

    /** Whether a name stands for the same in both catalogs, or for nothing in either. */
    boolean agreesOn(String name, Catalog other) {
        return Objects.equals(find(name), other.find(name)) && Objects.equals(findView(name), other.findView(name));
    }

    Set<String> differencesFrom(Catalog other) {
        return Stream.concat(names().stream(), other.names().stream())
                .filter(name -> !agreesOn(name, other))
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
    }

    /** Returns this catalog with a name as another has it. */
    Catalog taking(String name, Catalog other) {
        NamedTable table = other.find(name);
        View view = other.findView(name);
        return table != null ? with(table) : view != null ? with(view) : without(name);
    }

    /** Returns the tables in the order of their names, without the system table. */
    public List<NamedTable> stored() {
        return tables.values().stream().filter(table -> !table.isSystem()).toList();
    }

    Stream<TableStore> stores() {
        return tables.values().stream().filter(table -> !table.isSystem()).map(NamedTable::store);
    }

    /** Returns the names of the tables and views in order, without the system table. */
    public List<String> names() {
        return Stream.concat(stored().stream().map(NamedTable::name), views.keySet().stream())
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
