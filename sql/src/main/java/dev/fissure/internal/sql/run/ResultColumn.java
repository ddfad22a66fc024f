package dev.fissure.internal.sql.run;

import dev.fissure.internal.engine.vector.ValueType;

/** A column of a query's answer. Its name may be a marker of {@link Labels}. */
public record ResultColumn(String name, ValueType valueType) {}
