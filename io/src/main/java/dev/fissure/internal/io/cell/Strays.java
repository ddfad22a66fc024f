package dev.fissure.internal.io.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The different cells of a column that are words, as long as they are so few that they may stand for missing values. */
final class Strays {
    private static final int MOST = 3;
    private static final int LONGEST = 20;

    private final List<char[]> texts = new ArrayList<>(0);
    private boolean many;

    void add(Cell cell) {
        if (many) {
            return;
        }
        for (char[] text : texts) {
            if (cell.is(text)) {
                return;
            }
        }
        keep(cell.text().toCharArray());
    }

    void addAll(Strays later) {
        many |= later.many;
        for (char[] text : later.texts) {
            if (!many && texts.stream().noneMatch(known -> Arrays.equals(known, text))) {
                keep(text);
            }
        }
    }

    private void keep(char[] text) {
        many = texts.size() == MOST || text.length > LONGEST;
        if (!many) {
            texts.add(text);
        }
    }

    /** Returns the texts, or none if they are many. */
    List<String> few() {
        return many ? List.of() : texts.stream().map(String::new).toList();
    }
}
