package dev.fissure.io;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.io.csv.CsvLoader;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Contents;
import dev.fissure.internal.io.file.FileNames;
import dev.fissure.internal.io.file.FileSet;
import dev.fissure.internal.io.file.FileTooLargeError;
import dev.fissure.internal.io.file.Format;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.PartitionColumns;
import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.internal.io.parquet.ParquetLoader;
import dev.fissure.internal.io.snapshot.SnapshotReader;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.TableImage;
import dev.fissure.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Hands a set of files to the reader of their format. */
final class TableReader {
    private TableReader() {}

    /** The {@code source} is the file, folder or pattern as the user named it. */
    static Table read(String source, FileSet set, ReadSettings settings) throws IOException {
        List<Input> inputs = new ArrayList<>();
        try {
            for (Path file : set.files()) {
                inputs.add(Input.open(file));
            }
            StoredTable table = open(source, set, inputs, settings);
            if (inputs.stream().anyMatch(Input::temporary)) {
                // The copy of a pipe will not be there later.
                table.columns().forEach(column -> table.column(column.name()));
            }
            return table;
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        } catch (OutOfMemoryError exhausted) {
            throw new FileTooLargeError(source, exhausted);
        } finally {
            for (Input input : inputs) {
                input.close();
            }
        }
    }

    private static StoredTable open(String source, FileSet set, List<Input> inputs, ReadSettings settings)
            throws IOException {
        String name = FileNames.tableName(source);
        set.remarks().forEach(remark -> settings.warn(source, remark));
        Format format = commonFormat(source, inputs);
        if (format == Format.SNAPSHOT) {
            return StoredTable.restore(namingFile(
                    source, SnapshotReader.open(name, withContent(inputs).getFirst(), settings.listener())));
        }
        PartitionColumns partitions = new PartitionColumns(source, set, settings);
        Contents contents = format == Format.PARQUET
                ? ParquetLoader.open(source, inputs, settings, partitions.names())
                : CsvLoader.read(source, inputs, settings, partitions.names());
        return StoredTable.create(name, contents.rows(), partitions.addTo(contents));
    }

    private static Format commonFormat(String source, List<Input> all) throws IOException {
        List<Input> inputs = withContent(all);
        Format format = Format.of(inputs.getFirst());
        for (Input other : inputs.subList(1, inputs.size())) {
            if (format == Format.SNAPSHOT || Format.of(other) != format) {
                throw new BadFileException(
                        source,
                        "It has " + inputs.getFirst().name() + " and " + other.name() + ", but the files of one table"
                                + " must be all Parquet or all CSV. Choose some with a pattern such as *.parquet.");
            }
        }
        return format;
    }

    /** An empty part has no format. */
    private static List<Input> withContent(List<Input> inputs) {
        List<Input> filled = inputs.stream().filter(input -> input.size() > 0).toList();
        return filled.isEmpty() ? inputs : filled;
    }

    private static TableImage namingFile(String source, TableImage image) {
        List<TableImage.ColumnImage> columns = image.columns().stream()
                .map(saved -> new TableImage.ColumnImage(
                        FileTooLargeError.lazy(source, saved.handle().column(), image.rowLimit(), saved.handle()::data),
                        saved.index()))
                .toList();
        return new TableImage(
                image.name(), image.rowLimit(), image.deletedRows(), columns, image.copies(), image.constraints());
    }
}
