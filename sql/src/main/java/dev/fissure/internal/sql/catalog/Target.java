package dev.fissure.internal.sql.catalog;

/** The table or view that a statement creates, changes or drops. */
public record Target(String name, boolean temporary) {}
