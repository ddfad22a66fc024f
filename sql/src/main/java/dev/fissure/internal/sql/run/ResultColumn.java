package dev.fissure.internal.sql.run;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlText;

/** A column of a query's answer. Its name may be a marker of {@link Labels}. */
public record ResultColumn(String name, ValueType valueType) {
    public String label(SqlText text) {
        return Labels.resolve(name, text);
    }
}
