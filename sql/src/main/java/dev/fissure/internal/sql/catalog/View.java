package dev.fissure.internal.sql.catalog;

import dev.fissure.table.Column;
import java.util.List;

/**
 * A stored query, which is read anew wherever it is used.
 *
 * @param aliases the names that were given to its first columns
 * @param columns its columns when it was created
 */
public record View(String name, String query, List<String> aliases, List<Column> columns) {}
