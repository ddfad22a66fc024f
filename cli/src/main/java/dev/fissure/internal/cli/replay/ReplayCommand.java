package dev.fissure.internal.cli.replay;

import dev.fissure.internal.cli.option.ColumnArgument;
import dev.fissure.internal.cli.option.FileFlags;
import dev.fissure.internal.cli.option.LoadMessages;
import dev.fissure.internal.cli.option.StrategyFlag;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.ProgressLine;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.io.csv.RangesFile;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import dev.fissure.table.Column;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fissure replay}. */
@Command(
        name = "replay",
        header = "Count the rows in each range of a file of ranges.",
        customSynopsis = "fissure replay FILE --column NAME --ranges FILE [OPTIONS]",
        description = {
            "Prints low,high,count for each range [low, high), in the order given, while the column cracks. "
                    + "A summary of the times goes to standard error.",
            ""
        },
        sortOptions = false,
        modelTransformer = FileFlags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ReplayCommand implements Callable<Integer> {
    private final Console console;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A Parquet, CSV or snapshot file, or a folder or glob of them.")
    String file;

    @Option(
            names = "--column",
            required = true,
            paramLabel = "NAME",
            description = "A column of numbers, dates or timestamps.")
    String columnName;

    @Option(
            names = "--ranges",
            required = true,
            paramLabel = "FILE",
            description = "A CSV file with a low and a high bound on each line.")
    Path rangesFile;

    @Mixin
    StrategyFlag strategy;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads that one query uses. The default is ${DEFAULT-VALUE}.")
    int threads = IndexOptions.defaults().threads();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the random pivots. On one thread, runs repeat.")
    long seed = IndexOptions.defaults().seed();

    public ReplayCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (threads < 1) {
            throw new ParameterException(spec.commandLine(), "--threads must be at least 1, but is " + threads + ".");
        }
        ReadOptions readOptions = FileFlags.readOptions(spec, console);
        try (ProgressLine _ = console.progress()) {
            // The small file goes first, so that a mistake in it does not cost a load.
            List<RangesFile.Line> ranges = RangesFile.read(rangesFile, new LoadMessages(console));

            long start = System.nanoTime();
            StoredTable table = (StoredTable) TableFiles.read(file, readOptions);
            Column column =
                    table.column(ColumnArgument.resolve(table, columnName)).column();
            long loadTime = System.nanoTime() - start;

            table.setIndexOptions(new IndexOptions(strategy.strategy(), threads, null, seed));
            Replay replay = new Replay(table, column, console);
            replay.check(ranges, rangesFile);
            replay.answer(ranges);
            replay.summarise(loadTime);
        }
        return ExitCode.OK;
    }
}
