package dev.fissure.internal.io.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns of a table that is made of several files, which have them in any order. */
public final class CommonColumns {
    private final boolean union;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private String firstFile = "";

    /** Unless it is a {@code union}, every file must have every column. */
    public CommonColumns(boolean union) {
        this.union = union;
    }

    public List<String> names() {
        return names;
    }

    /** Adds a file, and returns the table's column for each of its own. The {@code advice} goes into a refusal. */
    public int[] add(String file, List<String> own, String advice) throws BadFileException {
        boolean open = union || names.isEmpty();
        firstFile = names.isEmpty() ? file : firstFile;
        int[] targets = new int[own.size()];
        for (int column = 0; column < targets.length; column++) {
            String name = own.get(column);
            targets[column] = places.computeIfAbsent(ColumnNames.fold(name), folded -> names.size());
            if (targets[column] == names.size()) {
                if (!open) {
                    throw differ(
                            file, "has a column " + Wording.quote(name) + ", which " + firstFile + " lacks", advice);
                }
                names.add(name);
            }
        }
        Limits.checkColumns(file, names.size());
        if (!open && targets.length < names.size()) {
            throw differ(
                    file,
                    "lacks the column " + Wording.quote(names.get(absent(targets)[0])) + ", which " + firstFile
                            + " has",
                    advice);
        }
        return targets;
    }

    /** Returns the columns that a file lacks, from what {@link #add} returned for it. */
    public int[] absent(int[] targets) {
        BitSet absent = new BitSet();
        absent.set(0, names.size());
        Arrays.stream(targets).forEach(absent::clear);
        return absent.stream().toArray();
    }

    private static BadFileException differ(String file, String how, String advice) {
        return new BadFileException(
                file,
                "It " + how + "." + advice
                        + " To join files by the names of their columns, with NULL where one is absent, set the option union-by-name=true.");
    }
}
