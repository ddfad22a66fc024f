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
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One column of a table, across all its files. */
final class ParquetColumn {
    private record Part(ParquetFile file, ColumnSchema schema, Decoder decoder) {}

    private final List<Part> parts = new ArrayList<>();

    /** Adds a file's field, or throws a {@link Misfit}. */
    void add(ParquetFile file, int field) {
        ColumnSchema schema = file.flatColumn(field);
        if (schema == null) {
            throw new Misfit("It is nested: a list, a map or a struct.");
        }
        parts.add(new Part(file, schema, Decoders.of(file, schema)));
    }

    /** Returns the type that holds the values of all the files, or throws a {@link Misfit}. */
    ColumnType type() throws IOException {
        ColumnType common = null;
        for (Part part : parts) {
            // A file in which all are NULL may not know the type.
            if (!(part.schema().logicalType() instanceof LogicalType.NullType)) {
                ColumnType own = part.decoder().type();
                ColumnType wider = common == null ? own : widen(common, own);
                if (wider == null) {
                    throw new Misfit("It is " + own + " in " + part.file().name() + ", but " + common + " before that."
                            + " To load it, choose one in the option types.");
                }
                common = wider;
            }
        }
        return common == null ? ColumnType.TEXT : common;
    }

    private static @Nullable ColumnType widen(ColumnType first, ColumnType second) {
        if (first.equals(second)) {
            return first;
        }
        if (first.kind() == second.kind()) {
            int scale = Math.max(first.scale(), second.scale());
            int whole = Math.max(first.precision() - first.scale(), second.precision() - second.scale());
            return first.kind() == Kind.TIMESTAMP
                    ? ColumnType.TIMESTAMP_NANOS
                    : ColumnType.decimal(Math.min(ColumnType.MAX_DECIMAL_PRECISION, whole + scale), scale);
        }
        Set<Kind> both = Set.of(first.kind(), second.kind());
        if (both.equals(Set.of(Kind.INTEGER, Kind.BIGINT))) {
            return ColumnType.BIGINT;
        }
        return Set.of(Kind.INTEGER, Kind.REAL, Kind.DOUBLE).containsAll(both) ? ColumnType.DOUBLE : null;
    }

    ColumnData load(Column column, int rows, String tableName, ReadListener listener) throws IOException {
        ColumnBuilder builder = new ColumnBuilder(column);
        String what = Wording.column(tableName, column.name());
        for (Part part : parts) {
            try {
                Decoder decoder = part.decoder();
                ColumnType own = decoder.fills(column.type()) ? null : decoder.type();
                part.file().read(part.schema(), batch -> {
                    if (own == null) {
                        decoder.append(batch, builder);
                    } else {
                        convert(batch, decoder, own, builder);
                    }
                    listener.progress(what, builder.size(), rows);
                    return true;
                });
            } catch (Misfit misfit) {
                throw new BadFileException(Wording.column(part.file().name(), column.name()), misfit.sentences());
            }
        }
        return builder.build();
    }

    /** The slow way, for a column whose type is not that of its file. */
    private static void convert(ColumnReader batch, Decoder decoder, ColumnType own, ColumnBuilder target) {
        ColumnBuilder builder = new ColumnBuilder(new Column(target.column().name(), own));
        decoder.append(batch, builder);
        ColumnData values = builder.build();
        boolean toText = target.column().type().equals(ColumnType.TEXT);
        try {
            for (int row = 0; row < values.rowLimit(); row++) {
                Object value = values.isNull(row) ? null : values.toObject(values.key(row));
                target.append(toText && value != null ? Wording.value(value) : value);
            }
        } catch (IllegalArgumentException refused) {
            throw new Misfit(Wording.printable(String.valueOf(refused.getMessage()), 300));
        }
    }
}
