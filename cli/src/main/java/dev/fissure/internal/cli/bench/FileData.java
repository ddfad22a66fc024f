package dev.fissure.internal.cli.bench;

import static java.util.stream.Collectors.joining;

import dev.fissure.internal.cli.option.ColumnArgument;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.io.csv.RangesFile;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.FileSet;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.workload.QueryLog;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.Values;
import dev.fissure.internal.text.Suggestions;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import dev.fissure.table.Batch;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of one column of the user's file, without its NULLs, which are in no range. */
final class FileData implements BenchData {
    private final List<Path> files;
    private final Column column;
    private final KeyType keyType;
    private final int rows;

    /** Dropped once the column is copied, to leave the heap to the indexes. */
    private @Nullable Table table;

    private FileData(List<Path> files, Table table, Column column, int mostRows) {
        this.files = files;
        this.table = table;
        this.column = column;
        this.keyType = Values.keyType(column.type());
        this.rows = (int) Math.min(mostRows, table.rowCount());
    }

    static FileData open(String path, @Nullable String columnName, int mostRows, ReadOptions options)
            throws IOException {
        Table table = TableFiles.read(path, options);
        return new FileData(FileSet.find(path).files(), table, choose(table, columnName), mostRows);
    }

    private static Column choose(Table table, @Nullable String name) {
        List<Column> usable =
                table.columns().stream().filter(FileData::isUsable).toList();
        if (name == null && usable.size() == 1) {
            return usable.getFirst();
        }
        String choices = usable.isEmpty()
                ? " It has no column of numbers, dates or timestamps."
                : " Choose with --column from "
                        + usable.stream().map(Column::name).collect(joining(", ")) + ".";
        if (name == null) {
            throw new IllegalArgumentException(
                    "Cannot tell which column of table " + table.name() + " to use." + choices);
        }
        List<String> names = table.columns().stream().map(Column::name).toList();
        String found = ColumnArgument.resolve(table, name);
        if (!names.contains(found)) {
            throw new IllegalArgumentException("Unknown column \"" + name + "\" in table " + table.name() + "."
                    + Suggestions.didYouMean(name, names) + choices);
        }
        Column column = table.columns().get(names.indexOf(found));
        if (!isUsable(column)) {
            throw new IllegalArgumentException(
                    "Column \"" + found + "\" of table " + table.name() + " is " + column.type() + "." + choices);
        }
        return column;
    }

    private static boolean isUsable(Column column) {
        return !column.type().equals(ColumnType.TEXT) && !column.type().equals(ColumnType.BOOLEAN);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public KeyWidth width() {
        return keyType.width();
    }

    @Override
    public List<Path> files() {
        return files;
    }

    @Override
    public QueryLog log(String name, List<RangesFile.Line> lines) throws IOException {
        List<KeyRange> ranges = new ArrayList<>();
        for (RangesFile.Line line : lines) {
            try {
                ranges.add(keyType.range(
                        inKeyUnits(line.low().value()),
                        true,
                        inKeyUnits(line.high().value()),
                        false));
            } catch (IllegalArgumentException unsuitable) {
                throw new BadFileException(
                        Wording.line(name, line.line()),
                        "The range from " + line.low().text() + " to "
                                + line.high().text() + " does not suit column \"" + column.name() + "\" of type "
                                + column.type() + ".");
            }
        }
        return QueryLog.exact(name, ranges);
    }

    /** An infinite bound suits dates and timestamps too. */
    private Number inKeyUnits(Object bound) {
        return bound instanceof Double notFinite ? notFinite : Values.inKeyUnits(column, bound);
    }

    @Override
    public Dataset load(Console console) {
        Table source = Objects.requireNonNull(table);
        table = null;
        ColumnData values = ((StoredTable) source).column(column.name());
        KeyArray keys = KeyArray.allocate(width(), rows);
        int size = 0;
        // A snapshot may have deleted rows, so ask the table which row ids there are.
        for (Batch batch : source.query().limit(rows).select()) {
            for (int at = 0; at < batch.size(); at++) {
                if (!values.isNull(batch.rowId(at))) {
                    keys.set(size++, values.key(batch.rowId(at)));
                }
            }
        }
        String name = "column \"" + column.name() + "\" of " + source.name();
        Dataset data = Dataset.ofFirst(size, name, keyType, keys);
        if (size < rows) {
            console.warn("Left out " + Units.count(rows - size, "NULL", "NULLs") + " of " + name + ".");
        }
        return data;
    }
}
