package dev.fissure.internal.io.parquet;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.ColumnNames;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.Wording;
import dev.hardwood.HardwoodContext;
import dev.hardwood.metadata.ColumnMetaData;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.metadata.FileMetaData;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import dev.hardwood.schema.SchemaNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One Parquet file whose footer has been read. This is where Hardwood's failures become messages. Thread-safe. */
final class ParquetFile {
    private static final int TRAILER_BYTES = 8;

    /** Hardwood allocates 32 bytes a row for text, and this keeps a batch among the collector's small objects. */
    private static final int BATCH_ROWS = 1 << 13;

    /** The schema, the number of rows and the row groups. Hardwood would take their absence for an empty table. */
    private static final List<Integer> REQUIRED_FOOTER_FIELDS = List.of(2, 3, 4);

    /** The field by which a footer that is itself in the clear says that columns are not. */
    private static final int ENCRYPTION_ALGORITHM = 8;

    static {
        HardwoodLog.quieten();
    }

    /** Its threads are daemons. */
    private static final HardwoodContext CONTEXT = HardwoodContext.create();

    /** Takes a batch, and returns whether it wants the next. */
    @FunctionalInterface
    interface BatchVisitor {
        boolean visit(ColumnReader batch);
    }

    private final MappedRanges ranges;
    private final ParquetFileReader reader;
    private final FileMetaData metadata;
    private final List<String> names;
    private final long rows;
    private final Map<String, String> pandasTypes;
    private final Map<Integer, String> namesByColumn = new HashMap<>();

    private ParquetFile(MappedRanges ranges) throws IOException {
        this.ranges = ranges;
        ByteBuffer footer = findFooter();
        Set<Integer> present = ThriftWalker.readFields(footer.duplicate(), 1).keySet();
        if (present.contains(ENCRYPTION_ALGORITHM)) {
            throw encrypted();
        }
        if (!present.containsAll(REQUIRED_FOOTER_FIELDS)) {
            throw new IllegalStateException("It ends too soon");
        }
        this.reader = ParquetFileReader.open(ranges, CONTEXT);
        this.names =
                ColumnNames.distinct(fields().stream().map(SchemaNode::name).toList());
        this.metadata = reader.getFileMetaData();
        this.pandasTypes = PandasTypes.find(metadata.keyValueMetadata().get("pandas"));
        this.rows = metadata.rowGroups().stream().mapToLong(RowGroup::numRows).reduce(0, Math::addExact);
        Limits.checkRows(name(), rows);
        Limits.checkColumns(name(), names.size());
        for (int field = 0; field < names.size(); field++) {
            if (fields().get(field) instanceof SchemaNode.PrimitiveNode leaf) {
                namesByColumn.put(leaf.columnIndex(), names.get(field));
            }
        }
        for (RowGroup group : metadata.rowGroups()) {
            if (group.numRows() < 0
                    || group.columns().size() != reader.getFileSchema().getColumnCount()) {
                throw new IllegalStateException("A row group does not match the schema");
            }
        }
        if (metadata.numRows() != rows && metadata.numRows() != 0) {
            throw new IllegalStateException("The row groups do not add up to the file's rows");
        }
    }

    static ParquetFile open(Input input) throws IOException {
        try {
            return new ParquetFile(new MappedRanges(input));
        } catch (IOException | RuntimeException | StackOverflowError failure) {
            throw translate(input.name(), "Its footer is damaged", failure);
        }
    }

    private ByteBuffer findFooter() throws IOException {
        long size = ranges.length();
        if (size < 4 || !magicAt(0).startsWith("PAR")) {
            throw new BadFileException(
                    name(), size == 0 ? "It is empty." : "It does not begin as a Parquet file does.");
        }
        if (magicAt(size - 4).equals("PARE")) {
            throw encrypted();
        }
        if (size < 4 + TRAILER_BYTES || !magicAt(size - 4).equals("PAR1")) {
            throw new BadFileException(
                    name(), "It has no Parquet footer, so it was cut short or is still being written.");
        }
        int length = ranges.readRange(size - TRAILER_BYTES, 4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        return ranges.readRange(size - TRAILER_BYTES - length, length);
    }

    private BadFileException encrypted() {
        return new BadFileException(name(), "It is encrypted. Decrypt it with the tool that wrote it.");
    }

    private String magicAt(long offset) throws IOException {
        ByteBuffer magic = ranges.readRange(offset, 4);
        return StandardCharsets.ISO_8859_1.decode(magic).toString();
    }

    String name() {
        return ranges.name();
    }

    long rows() {
        return rows;
    }

    private List<SchemaNode> fields() {
        return reader.getFileSchema().getRootNode().children();
    }

    List<String> names() {
        return names;
    }

    /** Returns the column of a field, or null if the field is nested or repeated. */
    @Nullable
    ColumnSchema flatColumn(int field) {
        return fields().get(field) instanceof SchemaNode.PrimitiveNode leaf && leaf.maxRepetitionLevel() == 0
                ? reader.getFileSchema().getColumn(leaf.columnIndex())
                : null;
    }

    List<ColumnMetaData> chunks(ColumnSchema column) {
        return metadata.rowGroups().stream()
                .map(group -> group.columns().get(column.columnIndex()).metaData())
                .toList();
    }

    boolean hasOnlyNulls(ColumnSchema column) {
        return chunks(column).stream()
                .allMatch(chunk -> chunk.statistics() != null
                        && Long.valueOf(chunk.numValues())
                                .equals(chunk.statistics().nullCount()));
    }

    /** Returns what pandas says that a column of bare integers stands for, or nothing. */
    String pandasType(ColumnSchema column) {
        boolean bare = column.type() == PhysicalType.INT64
                && (column.logicalType() == null || column.logicalType() instanceof LogicalType.IntType);
        return bare ? pandasTypes.getOrDefault(column.name(), "") : "";
    }

    boolean isFromSpark() {
        return metadata.keyValueMetadata().keySet().stream().anyMatch(key -> key.startsWith("org.apache.spark"));
    }

    /**
     * Shows a column's batches in order.
     *
     * @throws Misfit as the visitor does
     */
    void read(ColumnSchema column, BatchVisitor visitor) throws IOException {
        String place = Wording.column(name(), namesByColumn.getOrDefault(column.columnIndex(), column.name()));
        ranges.input().stamp().checkUnchanged(place);
        try {
            checkPages(column, place);
            if (rows > 0) {
                readBatches(column, visitor, place);
            }
        } catch (IOException | RuntimeException | InternalError | LinkageError failure) {
            // A file that is being rewritten looks damaged.
            ranges.input().stamp().checkUnchanged(place);
            if (failure instanceof Misfit misfit) {
                throw misfit;
            }
            throw translate(place, "Its data is damaged", failure);
        }
        ranges.input().stamp().checkUnchanged(place);
    }

    private void checkPages(ColumnSchema column, String place) throws IOException {
        Integer width = column.typeLength();
        if (width != null && width > Integer.MAX_VALUE / BATCH_ROWS / 16) {
            throw new BadFileException(place, "Its values of " + Wording.count(width, "byte") + " are too wide.");
        }
        for (RowGroup group : metadata.rowGroups()) {
            CompressionCodec codec =
                    group.columns().get(column.columnIndex()).metaData().codec();
            if (codec == CompressionCodec.BROTLI || codec == CompressionCodec.LZO) {
                throw new BadFileException(
                        place, "It is compressed with " + codec + ". Write it with Snappy, gzip, Zstandard or LZ4.");
            }
            if (group.numRows() > 0) {
                PageCheck.check(ranges, group.columns().get(column.columnIndex()), group.numRows());
            }
        }
    }

    private void readBatches(ColumnSchema column, BatchVisitor visitor, String place) throws IOException {
        long seen = 0;
        Headroom.check();
        try (ColumnReader batch = reader.buildColumnReader(column.columnIndex())
                .batchSize((int) Math.min(BATCH_ROWS, rows))
                .build()) {
            while (batch.nextBatch()) {
                BadFileException.checkInterrupt(place);
                Headroom.check();
                seen += batch.getRecordCount();
                if (seen <= rows && !visitor.visit(batch)) {
                    return;
                }
            }
            BadFileException.checkInterrupt(place);
            if (seen != rows) {
                throw new IllegalStateException("It has " + seen + " values for " + Wording.count(rows, "row"));
            }
        }
    }

    private static IOException translate(String place, String damage, Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof BadFileException)) {
            root = root.getCause();
        }
        if (root instanceof OutOfMemoryError outOfMemory) {
            throw outOfMemory;
        }
        if (Thread.currentThread().isInterrupted()) {
            return BadFileException.interrupted(place);
        }
        if (root instanceof BadFileException || root instanceof FileSystemException) {
            return BadFileException.of(place, (IOException) root);
        }
        String detail = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
        String problem = root instanceof LinkageError ? "The library for its compression did not load" : damage;
        return new BadFileException(place, problem + " (" + Wording.printable(detail, 200) + ").", failure);
    }
}
