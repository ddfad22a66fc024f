package dev.fissure.internal.io.parquet;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.io.ReadListener;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.ColumnType.Kind;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.schema.ColumnSchema;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One column of a table, across all its files. */
final class ParquetColumn {
    private static final long EXACT_IN_DOUBLE = 1L << 53;

    /** A file's share of the column, which starts at a row of the table. */
    private record Part(ParquetFile file, ColumnSchema schema, Decoder decoder, long firstRow) {
        /** Returns null unless it holds integers or decimals. */
        @Nullable
        ExactDecoder exact() throws IOException {
            if (decoder instanceof ExactDecoder exact) {
                return exact;
            }
            return Set.of(Kind.INTEGER, Kind.BIGINT).contains(decoder.type().kind())
                    ? ExactDecoder.ofIntegers(file, schema)
                    : null;
        }
    }

    private final List<Part> parts = new ArrayList<>();

    /** Adds a file's field, or throws a {@link Misfit}. Rows for which no file is added are NULL. */
    void add(ParquetFile file, int field, long firstRow) {
        ColumnSchema schema = file.flatColumn(field);
        if (schema == null) {
            throw new Misfit("It is nested: a list, a map or a struct.");
        }
        Decoder periods = PandasTypes.periods(file, schema);
        parts.add(new Part(file, schema, periods != null ? periods : Decoders.of(file, schema), firstRow));
    }

    /** Returns the type that holds the values of all the files, or throws a {@link Misfit}. */
    ColumnType type() throws IOException {
        parts.removeIf(part -> part.schema().logicalType() instanceof LogicalType.NullType);
        try {
            return commonType();
        } catch (Misfit misfit) {
            // A file in which all are NULL may not know the type.
            if (!parts.removeIf(part -> part.file().hasOnlyNulls(part.schema())) || parts.isEmpty()) {
                throw misfit;
            }
            return commonType();
        }
    }

    private ColumnType commonType() throws IOException {
        List<ExactDecoder> exact = new ArrayList<>();
        if (parts.size() > 1
                && parts.stream().anyMatch(part -> part.schema().logicalType() instanceof LogicalType.DecimalType)) {
            for (Part part : parts) {
                Optional.ofNullable(part.exact()).ifPresent(exact::add);
            }
            if (exact.size() == parts.size()) {
                return ExactDecoder.commonType(exact);
            }
        }
        ColumnType common = null;
        for (Part part : parts) {
            ColumnType own = part.decoder().type();
            ColumnType wider = common == null ? own : widen(common, own);
            if (wider == null) {
                throw new Misfit("It is " + own + " in " + part.file().name() + ", but " + common
                        + " before that. To load it, make it text in the option types.");
            }
            common = wider;
        }
        if (common != null && common.kind() == Kind.DOUBLE) {
            checkExactInDouble();
        }
        return common == null ? ColumnType.TEXT : common;
    }

    /** pandas turns integers into doubles in just those files in which one is missing. */
    private void checkExactInDouble() throws IOException {
        for (Part part : parts) {
            ExactDecoder integers = part.exact();
            if (integers != null && !integers.fromValues().isAtMost(EXACT_IN_DOUBLE)) {
                throw new Misfit("It is DOUBLE in some files, which would round the integers of "
                        + part.file().name() + "." + ExactDecoder.CURE);
            }
        }
    }

    private static @Nullable ColumnType widen(ColumnType first, ColumnType second) {
        if (first.equals(second)) {
            return first;
        }
        Set<Kind> both = EnumSet.of(first.kind(), second.kind());
        if (Set.of(Kind.DATE, Kind.TIMESTAMP).containsAll(both)) {
            return first.scale() > second.scale() ? first : second;
        }
        if (Set.of(Kind.INTEGER, Kind.BIGINT).containsAll(both)) {
            return ColumnType.BIGINT;
        }
        return Set.of(Kind.INTEGER, Kind.BIGINT, Kind.REAL, Kind.DOUBLE).containsAll(both) ? ColumnType.DOUBLE : null;
    }

    ColumnData load(Column column, int rows, String tableName, ReadListener listener) throws IOException {
        ColumnBuilder builder = new ColumnBuilder(column);
        String what = Wording.column(tableName, column.name());
        for (Part part : parts) {
            fillWithNulls(builder, part.firstRow());
            try {
                Decoder decoder = part.decoder();
                ColumnType own = decoder.fills(column.type()) ? null : decoder.type();
                part.file().read(part.schema(), batch -> {
                    if (own == null) {
                        decoder.append(batch, builder);
                    } else {
                        convert(batch, decoder, own, builder);
                    }
                    if (builder.size() < rows) {
                        listener.progress(what, builder.size(), rows);
                    }
                    return true;
                });
            } catch (Misfit misfit) {
                throw new BadFileException(Wording.column(part.file().name(), column.name()), misfit.sentences());
            }
        }
        fillWithNulls(builder, rows);
        listener.progress(what, rows, rows);
        return builder.build();
    }

    private static void fillWithNulls(ColumnBuilder builder, long size) {
        while (builder.size() < size) {
            builder.appendNull();
        }
    }

    /** The slow way, for a column whose type is not that of its file. */
    private static void convert(ColumnReader batch, Decoder decoder, ColumnType own, ColumnBuilder target) {
        ColumnBuilder builder = new ColumnBuilder(new Column(target.column().name(), own));
        decoder.append(batch, builder);
        ColumnData values = builder.build();
        Kind kind = target.column().type().kind();
        try {
            for (int row = 0; row < values.rowLimit(); row++) {
                Object value = values.isNull(row) ? null : values.toObject(values.key(row));
                if (kind == Kind.TIMESTAMP && value instanceof LocalDate day) {
                    value = day.atStartOfDay();
                }
                target.append(kind == Kind.TEXT && value != null ? Wording.value(value) : value);
            }
        } catch (IllegalArgumentException refused) {
            throw new Misfit(Wording.printable(String.valueOf(refused.getMessage()), 300)
                    + " To load it, make it text in the option types.");
        }
    }
}
