package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.table.column.UniqueKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** The keys of a table, while a statement adds, changes or drops some. */
final class KeyDefinitions {
    private static final Set<String> UNSUPPORTED = Set.of("CHECK", "REFERENCES", "FOREIGN");

    private final String table;
    private final List<UniqueKey> keys;
    private final List<Declared> declared = new ArrayList<>();

    /** A key as it was written. Its columns may be declared after it. */
    private record Declared(@Nullable String name, List<SqlNode> columns, boolean primary) {}

    KeyDefinitions(String table) {
        this.table = table;
        keys = new ArrayList<>();
    }

    KeyDefinitions(NamedTable table) {
        this.table = table.name();
        keys = new ArrayList<>(table.keys());
    }

    /** Reads a constraint of the table, and returns false if a column comes next. That may well be called "unique". */
    boolean readOfTable(Parser words) {
        int word = words.peek().is("CONSTRAINT") ? 2 : 0;
        boolean opens = words.peek(word + 1).is("(") || words.peek(word + 1).is("KEY");
        Token first = words.peek(word);
        return opens
                && (first.is("PRIMARY") || first.is("UNIQUE") || first.isAny(UNSUPPORTED))
                && read(words, () -> words.identifiers().getList());
    }

    /** Reads a constraint after a column's type, and returns false if none comes next. */
    boolean readOfColumn(Parser words, SqlIdentifier column) {
        return read(words, () -> List.of(column));
    }

    private boolean read(Parser words, Supplier<List<SqlNode>> columns) {
        String name = words.accept("CONSTRAINT")
                ? words.identifier("a name for the constraint").getSimple()
                : null;
        if (words.peek().isAny(UNSUPPORTED)) {
            throw words.unsupported(
                    "Checks and foreign keys are not supported. A table may have PRIMARY KEY, UNIQUE, NOT NULL and DEFAULT.");
        }
        boolean primary = words.accept("PRIMARY", "KEY");
        if (!primary && !words.accept("UNIQUE")) {
            // The name may be that of a NOT NULL or a DEFAULT, which keep none.
            return name != null;
        }
        declared.add(new Declared(name, columns.get(), primary));
        return true;
    }

    void addUnique(@Nullable String name, List<SqlNode> columns) {
        declared.add(new Declared(name, columns, false));
    }

    /** Drops the keys that a test picks, and returns them. */
    List<UniqueKey> drop(Predicate<UniqueKey> picked) {
        List<UniqueKey> dropped = keys.stream().filter(picked).toList();
        keys.removeAll(dropped);
        return dropped;
    }

    void renameColumn(String old, String name) {
        keys.replaceAll(key -> key.renaming(column -> column.equals(old) ? name : column));
    }

    /** Returns all keys of a table with these columns. */
    List<UniqueKey> finish(ParsedStatement statement, List<String> columns) {
        List<UniqueKey> all = new ArrayList<>(keys);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        keys.forEach(key -> names.add(key.name()));
        for (Declared key : declared) {
            if (key.name != null && !names.add(key.name)) {
                throw statement
                        .syntax()
                        .error(
                                key.columns.getFirst(),
                                SqlError.Kind.INVALID,
                                "Table " + table + " already has a key called " + key.name + ".");
            }
        }
        for (Declared key : declared) {
            if (key.primary && all.stream().anyMatch(UniqueKey::primary)) {
                throw statement
                        .syntax()
                        .error(
                                key.columns.getFirst(),
                                SqlError.Kind.INVALID,
                                "Table " + table
                                        + " can have only one primary key. For one of several columns, write PRIMARY KEY (a, b).");
            }
            List<String> members = statement.columns(table, columns, key.columns).stream()
                    .map(columns::get)
                    .toList();
            all.add(new UniqueKey(
                    key.name != null ? key.name : takeName(key.primary, members, names), members, key.primary));
        }
        return all;
    }

    /** Names a key as PostgreSQL would. */
    private String takeName(boolean primary, List<String> members, Set<String> taken) {
        String plain = table + (primary ? "_pkey" : "_" + String.join("_", members) + "_key");
        String name = plain;
        for (int suffix = 1; !taken.add(name); suffix++) {
            name = plain + suffix;
        }
        return name;
    }
}
