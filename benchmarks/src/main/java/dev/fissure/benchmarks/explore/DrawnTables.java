package dev.fissure.benchmarks.explore;

import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Large tables of real rows, drawn at random with replacement, each with a little noise. */
final class DrawnTables {
    private record Noise(double from, double to) {}

    private DrawnTables() {}

    static Table stars(Path data, int rows, long seed) throws IOException {
        Noise position = new Noise(-0.25, 0.25);
        return draw(
                "stars",
                data.resolve("stars.parquet"),
                rows,
                seed,
                Map.of("ra", position, "dec", position, "mag", new Noise(0, 1)));
    }

    static Table flights(Path data, int rows, long seed) throws IOException {
        Noise time = new Noise(0, 0.5);
        Noise delay = new Noise(-2, 2);
        return draw(
                "flights",
                data.resolve("flights-sample.csv"),
                rows,
                seed,
                Map.of(
                        "dep_time",
                        time,
                        "arr_time",
                        time,
                        "dep_delay",
                        delay,
                        "arr_delay",
                        delay,
                        "air_time",
                        new Noise(-4, 4),
                        "distance",
                        new Noise(-10, 10)));
    }

    private static Table draw(String name, Path file, int rows, long seed, Map<String, Noise> noises)
            throws IOException {
        Table source = TableFiles.read(file.toString(), ReadOptions.defaults());
        SplittableRandom random = new SplittableRandom(seed);
        int[] drawn = random.ints(rows, 0, (int) source.rowCount()).toArray();
        List<ColumnHandle> columns = new ArrayList<>();
        for (Column column : source.columns()) {
            ColumnData values = ((StoredTable) source).column(column.name());
            Noise noise = noises.get(column.name());
            boolean real = column.type().equals(ColumnType.REAL);
            ColumnBuilder builder =
                    new ColumnBuilder(noise == null || real ? column : new Column(column.name(), ColumnType.DOUBLE));
            for (int row : drawn) {
                Object value = values.isNull(row) ? null : values.toObject(values.key(row));
                if (value == null || noise == null) {
                    builder.append(value);
                } else if (real) {
                    builder.appendFloat(
                            (float) (((Number) value).doubleValue() + random.nextDouble(noise.from, noise.to)));
                } else {
                    builder.appendDouble(((Number) value).doubleValue() + random.nextDouble(noise.from, noise.to));
                }
            }
            columns.add(ColumnHandle.of(builder.build()));
        }
        return StoredTable.create(name, rows, columns);
    }
}
