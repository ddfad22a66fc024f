package dev.fissure.internal.engine.sort;

/** A field to sort by. */
public record SortKey(int field, boolean descending, boolean nullsFirst) {
    public static SortKey ascending(int field) {
        return new SortKey(field, false, false);
    }

    public String describe(String name) {
        return name + (descending ? " DESC" : "") + (nullsFirst ? " NULLS FIRST" : "");
    }
}
