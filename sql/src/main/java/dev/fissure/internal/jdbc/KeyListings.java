package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.table.column.UniqueKey;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.util.Comparator;
import java.util.stream.Stream;

/** The metadata of keys. The indexes that queries make come and go, so only {@code fissure_indexes} lists those. */
final class KeyListings {
    private KeyListings() {}

    static ResultSet primaryKeys(Stream<NamedTable> tables) {
        Listing listing = new Listing("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME #KEY_SEQ PK_NAME");
        tables.forEach(table -> primaryKey(table)
                .forEach(key -> key.columns().stream()
                        .sorted()
                        .forEach(column -> listing.row()
                                .set("TABLE_NAME", table.name())
                                .set("COLUMN_NAME", column)
                                .set("KEY_SEQ", key.columns().indexOf(column) + 1)
                                .set("PK_NAME", key.name()))));
        return listing.toResult();
    }

    static ResultSet indexes(Stream<NamedTable> tables) {
        Listing listing = new Listing("TABLE_CAT TABLE_SCHEM TABLE_NAME ?NON_UNIQUE INDEX_QUALIFIER INDEX_NAME #TYPE "
                + "#ORDINAL_POSITION COLUMN_NAME ASC_OR_DESC #CARDINALITY #PAGES FILTER_CONDITION");
        tables.forEach(table -> table.keys().stream()
                .sorted(Comparator.comparing(UniqueKey::name))
                .forEach(key -> {
                    for (String column : key.columns()) {
                        listing.row()
                                .set("TABLE_NAME", table.name())
                                .set("NON_UNIQUE", false)
                                .set("INDEX_NAME", key.name())
                                .set("TYPE", (int) DatabaseMetaData.tableIndexHashed)
                                .set("ORDINAL_POSITION", key.columns().indexOf(column) + 1)
                                .set("COLUMN_NAME", column);
                    }
                }));
        return listing.toResult();
    }

    static ResultSet bestRowIdentifier(Stream<NamedTable> tables) {
        Listing listing = new Listing(
                "#SCOPE COLUMN_NAME #DATA_TYPE TYPE_NAME #COLUMN_SIZE #BUFFER_LENGTH #DECIMAL_DIGITS #PSEUDO_COLUMN");
        tables.forEach(table -> primaryKey(table)
                .flatMap(key -> key.columns().stream())
                .forEach(column -> {
                    JdbcType type = JdbcType.of(SqlTypes.of(
                            table.columns().get(table.columnIndex(column)).type()));
                    listing.row()
                            .set("SCOPE", DatabaseMetaData.bestRowSession)
                            .set("COLUMN_NAME", column)
                            .set("DATA_TYPE", type.code())
                            .set("TYPE_NAME", type.name())
                            .set("COLUMN_SIZE", type.precision())
                            .set("DECIMAL_DIGITS", type.scale())
                            .set("PSEUDO_COLUMN", DatabaseMetaData.bestRowNotPseudo);
                }));
        return listing.toResult();
    }

    private static Stream<UniqueKey> primaryKey(NamedTable table) {
        return table.keys().stream().filter(UniqueKey::primary);
    }
}
