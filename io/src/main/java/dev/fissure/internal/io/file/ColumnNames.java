package dev.fissure.internal.io.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Makes the names in a file fit for a table, where none is empty and no two differ only in case. */
public final class ColumnNames {
    private ColumnNames() {}

    /** Names an empty one {@code column3} by its place, and numbers repeats: {@code a}, {@code a_2}. */
    public static List<String> distinct(List<String> written) {
        Set<String> taken = new HashSet<>();
        written.forEach(name -> taken.add(fold(name)));
        Map<String, Integer> uses = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String name : written) {
            String stem = name.isBlank() ? "column" + (names.size() + 1) : name;
            // A name in the file keeps its first column, wherever a made-up name would have come first.
            int use = name.isBlank() ? 1 : uses.merge(fold(stem), 1, Integer::sum);
            String choice = stem;
            if (use > 1 || (name.isBlank() && !taken.add(fold(stem)))) {
                int suffix = Math.max(use, 2);
                do {
                    choice = stem + "_" + suffix++;
                } while (!taken.add(fold(choice)));
            }
            names.add(choice);
        }
        return names;
    }

    /** Returns names for a format in which none may be repeated. */
    public static List<String> of(List<OutputRows.Field> fields) {
        return distinct(fields.stream().map(OutputRows.Field::name).toList());
    }

    public static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
