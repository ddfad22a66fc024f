package dev.fissure.internal.cli.bench;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.io.csv.RangesFile;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.QueryLog;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;

/** A generated column, onto which a log of numbers, dates or timestamps is scaled. */
record GeneratedData(Distribution distribution, KeyWidth width, int rows, long seed) implements BenchData {
    @Override
    public List<Path> files() {
        return List.of();
    }

    @Override
    public QueryLog log(String name, List<RangesFile.Line> lines) {
        return QueryLog.scaled(
                name,
                lines.stream().mapToDouble(line -> toDouble(line.low().value())).toArray(),
                lines.stream()
                        .mapToDouble(line -> toDouble(line.high().value()))
                        .toArray());
    }

    @Override
    public Dataset load(Console console) {
        return Dataset.generate(distribution, width, rows, seed);
    }

    private static double toDouble(Object bound) {
        return switch (bound) {
            case LocalDate date -> toDouble(date.atStartOfDay());
            case LocalDateTime time -> time.toEpochSecond(ZoneOffset.UTC) + time.get(ChronoField.NANO_OF_SECOND) / 1e9;
            default -> ((Number) bound).doubleValue();
        };
    }
}
