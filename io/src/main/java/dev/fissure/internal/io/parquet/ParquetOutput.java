package dev.fissure.internal.io.parquet;

import dev.fissure.internal.io.file.ColumnNames;
import dev.fissure.internal.io.file.InOrder;
import dev.fissure.internal.io.file.OutputRows;
import dev.fissure.internal.io.file.OutputRows.Field;
import dev.fissure.internal.io.file.ResultRows;
import dev.fissure.table.Batch;
import dev.hardwood.OutputFile;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.schema.FileSchema;
import dev.hardwood.writer.ColumnWriter;
import dev.hardwood.writer.ParquetFileWriter;
import dev.hardwood.writer.WriterConfig;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes rows as Parquet, with statistics, and holds no more than one row group in memory. */
public final class ParquetOutput {
    private static final int SLICE_ROWS = 1 << 12;
    private static final int GROUP_ROWS = 1 << 18;
    private static final long GROUP_BYTES = 1 << 25;

    private final ColumnWriter writer;
    private final List<Field> fields;
    private long count;

    private ParquetOutput(ColumnWriter writer, List<Field> fields) {
        this.writer = writer;
        this.fields = fields;
    }

    /** Leaves the channel open, and returns the number of rows. */
    public static long write(FileChannel channel, OutputRows rows, String compression) throws IOException {
        if (rows.fields().isEmpty()) {
            throw new IOException("Parquet needs at least one column");
        }
        HardwoodLog.quieten();
        WriterConfig config = WriterConfig.builder()
                .codec(
                        compression.equals("none")
                                ? CompressionCodec.UNCOMPRESSED
                                : CompressionCodec.valueOf(compression.toUpperCase(Locale.ROOT)))
                .rowGroupTargetRows(GROUP_ROWS)
                .rowGroupBufferTargetBytes(GROUP_BYTES)
                .build();
        // After a failure the writer is just dropped: it holds only memory, and its file is never put in place.
        ParquetFileWriter file = ParquetFileWriter.create(new Target(channel), schema(rows.fields()), config);
        ParquetOutput output = new ParquetOutput(file.columnWriter(), rows.fields());
        if (rows instanceof ResultRows result) {
            output.writeBatches(result.batches());
        } else {
            output.writeRows(rows);
        }
        file.close();
        return output.count;
    }

    private static FileSchema schema(List<Field> fields) {
        FileSchema.Builder schema = FileSchema.builder("schema");
        List<String> names = ColumnNames.of(fields);
        for (int column = 0; column < names.size(); column++) {
            Slice.declare(schema, names.get(column), fields.get(column));
        }
        return schema.build();
    }

    /** Other threads take the batches apart, while this one encodes. */
    private void writeBatches(Iterator<Batch> batches) throws IOException {
        try (InOrder<List<Slice>> tasks = new InOrder<>("a Parquet file", this::writeSlices)) {
            while (batches.hasNext()) {
                Batch batch = batches.next();
                tasks.submit(() -> slices(column -> Slice.of(fields.get(column), batch, column)));
            }
            tasks.finish();
        }
    }

    private void writeRows(OutputRows rows) throws IOException {
        List<@Nullable Object[]> pending = new ArrayList<>();
        for (boolean more = rows.next(); more; ) {
            @Nullable Object[] row = new Object[fields.size()];
            for (int column = 0; column < row.length; column++) {
                row[column] = rows.value(column);
            }
            pending.add(row);
            more = rows.next();
            if (!more || pending.size() == SLICE_ROWS) {
                writeSlices(slices(column -> Slice.of(fields.get(column), pending, column)));
                pending.clear();
            }
        }
    }

    private List<Slice> slices(IntFunction<Slice> source) {
        return IntStream.range(0, fields.size()).mapToObj(source).toList();
    }

    private void writeSlices(List<Slice> slices) throws IOException {
        writer.writeBatch(batch -> {
            for (int column = 0; column < slices.size(); column++) {
                slices.get(column).addTo(batch, column);
            }
        });
        count += slices.getFirst().size();
    }

    /** A channel that its owner opens, syncs and closes. */
    private static final class Target implements OutputFile {
        private final FileChannel channel;
        private long position;

        Target(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public void write(ByteBuffer bytes) throws IOException {
            while (bytes.hasRemaining()) {
                position += channel.write(bytes);
            }
        }

        @Override
        public long position() {
            return position;
        }

        @Override
        public void create() {}

        @Override
        public void close() {}

        @Override
        public void discard() {}
    }
}
