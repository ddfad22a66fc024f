package dev.fissure.internal.io.snapshot;

import dev.fissure.internal.table.column.Constraints;
import dev.fissure.internal.table.column.UniqueKey;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The end of the directory: each column's NOT NULL and DEFAULT, and the table's keys. */
final class ConstraintsPart {
    private static final int LEAST_KEY_BYTES = 13;

    private ConstraintsPart() {}

    static void write(SectionWriter out, List<String> columns, Constraints constraints) throws IOException {
        for (String column : columns) {
            out.putByte(constraints.notNull().contains(column) ? 1 : 0);
            out.putBytes(constraints.defaults().getOrDefault(column, "").getBytes(StandardCharsets.UTF_8));
        }
        out.putInt(constraints.keys().size());
        for (UniqueKey key : constraints.keys()) {
            out.putBytes(key.name().getBytes(StandardCharsets.UTF_8));
            out.putByte(key.primary() ? 1 : 0);
            out.putInt(key.columns().size());
            for (String column : key.columns()) {
                out.putInt(columns.indexOf(column));
            }
        }
    }

    static Constraints read(SectionReader in, List<String> columns) throws IOException {
        Set<String> notNull = new HashSet<>();
        Map<String, String> defaults = new HashMap<>();
        for (String column : columns) {
            if (in.getFlag()) {
                notNull.add(column);
            }
            String fallback = new String(in.getBytes(), StandardCharsets.UTF_8);
            if (!fallback.isEmpty()) {
                defaults.put(column, fallback);
            }
        }
        List<UniqueKey> keys = new ArrayList<>();
        for (int left = in.getCount(LEAST_KEY_BYTES); left > 0; left--) {
            keys.add(readKey(in, columns));
        }
        in.require(keys.stream().filter(UniqueKey::primary).count() <= 1, "it has several primary keys");
        return new Constraints(notNull, defaults, keys);
    }

    private static UniqueKey readKey(SectionReader in, List<String> columns) throws IOException {
        String name = new String(in.getBytes(), StandardCharsets.UTF_8);
        boolean primary = in.getFlag();
        Set<String> members = new LinkedHashSet<>();
        for (int place : in.getInts(in.getCount(Integer.BYTES))) {
            in.require(
                    place >= 0 && place < columns.size() && members.add(columns.get(place)),
                    "a key has an unknown column, or one twice");
        }
        in.require(!members.isEmpty(), "a key has no column");
        return new UniqueKey(name, List.copyOf(members), primary);
    }
}
