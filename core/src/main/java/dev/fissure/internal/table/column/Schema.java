package dev.fissure.internal.table.column;

import dev.fissure.internal.text.Suggestions;
import dev.fissure.table.Column;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A table's name, columns and constraints. Immutable. */
public final class Schema {
    private final String name;
    private final List<Column> columns;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    private final Constraints constraints;

    public Schema(String name, List<Column> columns, Constraints constraints) {
        this.constraints = constraints;
        this.name = name;
        this.columns = List.copyOf(columns);
        for (Column column : columns) {
            if (numbers.put(column.name(), numbers.size()) != null) {
                throw new IllegalArgumentException(
                        "Table " + name + " has two columns called \"" + column.name() + "\".");
            }
        }
    }

    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
    }

    public Constraints constraints() {
        return constraints;
    }

    /** Returns the number of a column, or throws IllegalArgumentException with the nearest name. */
    public int indexOf(String column) {
        Integer number = numbers.get(column);
        if (number == null) {
            throw new IllegalArgumentException("Unknown column \"" + column + "\" in table " + name + "."
                    + Suggestions.didYouMean(column, numbers.keySet()));
        }
        return number;
    }
}
