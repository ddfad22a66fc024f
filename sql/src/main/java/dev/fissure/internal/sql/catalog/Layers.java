package dev.fissure.internal.sql.catalog;

/**
 * The names that one connection sees. A plan holds for as long as they stay the same.
 *
 * @param visible both catalogs, with the temporary names in front
 */
public record Layers(Catalog shared, Catalog temporary, Catalog visible) {
    static Layers of(Catalog shared, Catalog temporary) {
        return new Layers(shared, temporary, temporary.isEmpty() ? shared : shared.under(temporary));
    }

    public Catalog layer(boolean isTemporary) {
        return isTemporary ? temporary : shared;
    }

    Layers with(boolean isTemporary, Catalog layer) {
        return isTemporary ? of(shared, layer) : of(layer, temporary);
    }

    public boolean isTemporary(String name) {
        return temporary.has(name);
    }

    /** Returns the target of a statement that changes what a name stands for here. */
    public Target target(String name) {
        return new Target(name, isTemporary(name));
    }
}
