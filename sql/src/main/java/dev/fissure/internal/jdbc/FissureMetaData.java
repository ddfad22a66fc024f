package dev.fissure.internal.jdbc;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.Wildcards;
import dev.fissure.table.ColumnType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Types;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a database's tables, columns and types. There are no catalogs or schemas, so those are all NULL. */
public final class FissureMetaData
        implements LanguageFeatures, DriverFeatures, ProductFacts, AbsentObjects, Unwrappable {
    private static final String TABLE = "TABLE";
    private static final String SYSTEM_TABLE = "SYSTEM TABLE";
    private static final String VIEW = "VIEW";
    private static final int RADIX = 10;

    /** A table or a view. */
    private record Listed(String name, String type, List<ListedColumn> columns) {
        static Listed of(NamedTable table) {
            return new Listed(
                    table.name(),
                    table.isSystem() ? SYSTEM_TABLE : TABLE,
                    IntStream.range(0, table.columns().size())
                            .mapToObj(at -> new ListedColumn(
                                    table.columnNames().get(at),
                                    table.columns().get(at).type(),
                                    table.isNullable(at),
                                    table.defaultOf(at)))
                            .toList());
        }

        static Listed of(View view) {
            return new Listed(
                    view.name(),
                    VIEW,
                    view.columns().stream()
                            .map(column -> new ListedColumn(column.name(), column.type(), true, null))
                            .toList());
        }
    }

    private record ListedColumn(
            String name,
            ColumnType type,
            boolean nullable,
            @Nullable String fallback) {}

    private final FissureConnection connection;
    private final String url;

    FissureMetaData(FissureConnection connection, String url) {
        this.connection = connection;
        this.url = url;
    }

    @Override
    public Connection getConnection() {
        return connection;
    }

    @Override
    public String getURL() {
        return url;
    }

    @Override
    public boolean isReadOnly() {
        return connection.isReadOnly();
    }

    @Override
    public ResultSet getTableTypes() {
        return new Listing("TABLE_TYPE")
                .row()
                .set("TABLE_TYPE", SYSTEM_TABLE)
                .row()
                .set("TABLE_TYPE", TABLE)
                .row()
                .set("TABLE_TYPE", VIEW)
                .toResult();
    }

    @Override
    public ResultSet getTables(
            @Nullable String catalog, @Nullable String schema, @Nullable String name, String @Nullable [] types) {
        Listing listing = new Listing("TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM "
                + "TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION");
        listed(schema, name)
                .filter(table -> types == null || Arrays.asList(types).contains(table.type))
                .forEach(table -> listing.row().set("TABLE_NAME", table.name).set("TABLE_TYPE", table.type));
        return listing.toResult();
    }

    @Override
    public ResultSet getColumns(
            @Nullable String catalog,
            @Nullable String schema,
            @Nullable String tableName,
            @Nullable String columnName) {
        Listing listing = new Listing("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME #DATA_TYPE TYPE_NAME #COLUMN_SIZE "
                + "#BUFFER_LENGTH #DECIMAL_DIGITS #NUM_PREC_RADIX #NULLABLE REMARKS COLUMN_DEF #SQL_DATA_TYPE "
                + "#SQL_DATETIME_SUB #CHAR_OCTET_LENGTH #ORDINAL_POSITION IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA "
                + "SCOPE_TABLE #SOURCE_DATA_TYPE IS_AUTOINCREMENT IS_GENERATEDCOLUMN");
        Predicate<String> wanted = like(columnName);
        listed(schema, tableName)
                .sorted(Comparator.comparing(Listed::name, String.CASE_INSENSITIVE_ORDER))
                .forEach(table -> {
                    for (int column = 0; column < table.columns().size(); column++) {
                        if (wanted.test(table.columns.get(column).name)) {
                            describe(table, column, listing.row());
                        }
                    }
                });
        return listing.toResult();
    }

    private static void describe(Listed table, int place, Listing row) {
        ListedColumn column = table.columns.get(place);
        JdbcType type = JdbcType.of(SqlTypes.of(column.type));
        row.set("TABLE_NAME", table.name)
                .set("COLUMN_NAME", column.name)
                .set("DATA_TYPE", type.code())
                .set("TYPE_NAME", type.name())
                .set("COLUMN_SIZE", type.precision())
                .set("DECIMAL_DIGITS", type.scale())
                .set("NUM_PREC_RADIX", RADIX)
                .set("NULLABLE", column.nullable ? columnNullable : columnNoNulls)
                .set("COLUMN_DEF", column.fallback)
                .set("ORDINAL_POSITION", place + 1)
                .set("IS_NULLABLE", column.nullable ? "YES" : "NO")
                .set("IS_AUTOINCREMENT", "NO")
                .set("IS_GENERATEDCOLUMN", "NO");
    }

    @Override
    public ResultSet getPrimaryKeys(@Nullable String catalog, @Nullable String schema, @Nullable String table) {
        return KeyListings.primaryKeys(named(schema, table));
    }

    @Override
    public ResultSet getIndexInfo(
            @Nullable String catalog,
            @Nullable String schema,
            @Nullable String table,
            boolean unique,
            boolean approximate) {
        return KeyListings.indexes(named(schema, table));
    }

    @Override
    public ResultSet getBestRowIdentifier(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, int scope, boolean nullable) {
        return KeyListings.bestRowIdentifier(named(schema, table));
    }

    /** Takes a table's name, not a pattern. Null stands for all. */
    private Stream<NamedTable> named(@Nullable String schema, @Nullable String name) {
        return connection.database().catalog().tables().stream()
                .filter(table ->
                        like(schema).test("") && (name == null || table.name().equalsIgnoreCase(name)));
    }

    @Override
    public ResultSet getTypeInfo() {
        Listing listing = new Listing("TYPE_NAME #DATA_TYPE #PRECISION LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS "
                + "#NULLABLE ?CASE_SENSITIVE #SEARCHABLE ?UNSIGNED_ATTRIBUTE ?FIXED_PREC_SCALE ?AUTO_INCREMENT "
                + "LOCAL_TYPE_NAME #MINIMUM_SCALE #MAXIMUM_SCALE #SQL_DATA_TYPE #SQL_DATETIME_SUB #NUM_PREC_RADIX");
        int most = ColumnType.MAX_DECIMAL_PRECISION;
        List<ValueType> byCode = List.of(
                ValueType.BIGINT,
                ValueType.decimal(most, most),
                ValueType.INTEGER,
                ValueType.REAL,
                ValueType.DOUBLE,
                ValueType.TEXT,
                ValueType.BOOLEAN,
                ValueType.DATE,
                ValueType.TIMESTAMP_NANOS);
        for (ValueType valueType : byCode) {
            JdbcType type = JdbcType.of(valueType);
            boolean text = type.code() == Types.VARCHAR;
            boolean quoted = !type.isNumber() && type.code() != Types.BOOLEAN;
            listing.row()
                    .set("TYPE_NAME", type.name())
                    .set("DATA_TYPE", type.code())
                    .set("PRECISION", type.precision())
                    .set("LITERAL_PREFIX", text ? "'" : quoted ? type.name() + " '" : null)
                    .set("LITERAL_SUFFIX", quoted ? "'" : null)
                    .set("CREATE_PARAMS", type.code() == Types.DECIMAL ? "precision,scale" : null)
                    .set("NULLABLE", typeNullable)
                    .set("CASE_SENSITIVE", text)
                    .set("SEARCHABLE", text ? typeSearchable : typePredBasic)
                    .set("UNSIGNED_ATTRIBUTE", false)
                    .set("FIXED_PREC_SCALE", type.code() == Types.DECIMAL)
                    .set("AUTO_INCREMENT", false)
                    .set("MINIMUM_SCALE", 0)
                    .set("MAXIMUM_SCALE", type.scale())
                    .set("NUM_PREC_RADIX", RADIX);
        }
        return listing.toResult();
    }

    /** Returns them in the order of their types, and then of their names. */
    private Stream<Listed> listed(@Nullable String schema, @Nullable String name) {
        Catalog catalog = connection.database().catalog();
        return Stream.concat(
                        catalog.tables().stream().map(Listed::of),
                        catalog.views().stream().map(Listed::of))
                .filter(table -> like(schema).test("") && like(name).test(table.name))
                .sorted(Comparator.comparing(Listed::type));
    }

    /** Reads a pattern with % and _, in which case does not matter. Null matches all. */
    private static Predicate<String> like(@Nullable String pattern) {
        return name -> pattern == null
                || Wildcards.matches(name.toLowerCase(Locale.ROOT), pattern.toLowerCase(Locale.ROOT), "\\");
    }
}
