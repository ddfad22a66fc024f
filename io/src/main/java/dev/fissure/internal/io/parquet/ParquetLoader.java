package dev.fissure.internal.io.parquet;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.CommonColumns;
import dev.fissure.internal.io.file.Contents;
import dev.fissure.internal.io.file.FileTooLargeError;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Opens Parquet files as columns that are read on first use, and leaves out those that no type can hold. */
public final class ParquetLoader {
    private ParquetLoader() {}

    /** The {@code source} is the file, folder or pattern as the user named it. Its folders name the {@code partitions}. */
    public static Contents open(String source, List<Input> inputs, ReadSettings settings, Set<String> partitions)
            throws IOException {
        long[] rowsByFile = new long[inputs.size()];
        List<ParquetFile> files = new ArrayList<>();
        boolean anyContent = inputs.stream().anyMatch(input -> input.size() > 0);
        for (int index = 0; index < inputs.size(); index++) {
            Input input = inputs.get(index);
            if (input.size() == 0 && anyContent) {
                settings.warn(input.name(), "It is empty, and adds no rows.");
            } else {
                files.add(ParquetFile.open(input));
                rowsByFile[index] = files.getLast().rows();
            }
        }
        long rows = Arrays.stream(rowsByFile).sum();
        Limits.checkRows(source, rows);
        // The writer of a part with no rows may not have known the columns.
        files.removeIf(file -> file.rows() == 0 && rows > 0);
        return new Contents(columns(source, files, (int) rows, settings, partitions), rowsByFile);
    }

    private static List<ColumnHandle> columns(
            String source, List<ParquetFile> files, int rows, ReadSettings settings, Set<String> partitions)
            throws IOException {
        CommonColumns common = new CommonColumns(settings.unionByName());
        List<ParquetColumn> parts = new ArrayList<>();
        Map<Integer, String> leftOut = new TreeMap<>();
        Map<Integer, String> remarks = new TreeMap<>();
        long firstRow = 0;
        for (ParquetFile file : files) {
            int[] targets = common.add(file.name(), file.names(), "");
            while (parts.size() < common.names().size()) {
                parts.add(new ParquetColumn());
            }
            for (int field = 0; field < targets.length; field++) {
                try {
                    parts.get(targets[field]).add(file, field, firstRow);
                    String remark = PandasTypes.remark(file, requireNonNull(file.flatColumn(field)));
                    if (remark != null) {
                        remarks.put(targets[field], remark);
                    }
                } catch (Misfit misfit) {
                    leftOut.putIfAbsent(targets[field], misfit.sentences());
                }
            }
            firstRow += file.rows();
        }
        List<String> names = common.names();
        List<@Nullable ColumnType> declared = settings.types().resolve(source, names, partitions);
        List<ColumnHandle> columns = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            try {
                if (!leftOut.containsKey(index)) {
                    ColumnType type = declared.get(index);
                    Column column = new Column(
                            names.get(index),
                            type != null ? type : parts.get(index).type());
                    ParquetColumn whole = parts.get(index);
                    columns.add(FileTooLargeError.lazy(
                            source, column, rows, () -> whole.load(column, rows, source, settings.listener())));
                }
            } catch (Misfit misfit) {
                leftOut.put(index, misfit.sentences());
            }
        }
        if (columns.isEmpty()) {
            throw names.isEmpty()
                    ? new BadFileException(source, "It has no columns.")
                    : new BadFileException(
                            Wording.column(source, names.getFirst()),
                            leftOut.get(0) + " No column of the file can be read.");
        }
        leftOut.forEach((index, reason) -> remarks.put(index, "The column is left out. " + reason));
        remarks.forEach((index, remark) -> settings.warn(Wording.column(source, names.get(index)), remark));
        return columns;
    }
}
