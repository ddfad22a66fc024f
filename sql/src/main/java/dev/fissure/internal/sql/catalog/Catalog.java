package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One set of tables. Adding or dropping a table makes a new catalog. */
public final class Catalog {
    private final SortedMap<String, NamedTable> tables;

    Catalog() {
        this(new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
    }

    private Catalog(SortedMap<String, NamedTable> tables) {
        this.tables = tables;
    }

    Catalog with(NamedTable table) {
        Catalog next = without(table.name());
        next.tables.put(table.name(), table);
        return next;
    }

    Catalog without(String name) {
        Catalog next = new Catalog(new TreeMap<>(tables));
        next.tables.remove(name);
        return next;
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
            throw unknownTable(name, List.of());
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

    /** Returns the tables whose names occur in a statement, which include all that it reads. */
    public List<NamedTable> mentionedIn(SqlText text) {
        Set<NamedTable> mentioned = new LinkedHashSet<>();
        for (int index = 0; index < text.size(); index++) {
            NamedTable table =
                    text.token(index).isName() ? find(text.token(index).text()) : null;
            if (table != null) {
                mentioned.add(table);
            }
        }
        return List.copyOf(mentioned);
    }

    /** Returns the error for an unknown name, which suggests the nearest of the tables and of the other names. */
    public SqlError unknownTable(String name, List<String> others) {
        List<String> known = new ArrayList<>(tables.keySet());
        known.addAll(others);
        known.remove(name);
        return new SqlError(
                SqlError.Kind.UNKNOWN_TABLE, "Unknown table \"" + name + "\"." + Suggestions.didYouMean(name, known));
    }
}
