package dev.fissure.internal.cli.bench;

import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to run. {@link BenchPlan} checks them. */
final class PlanOptions {
    @Option(
            names = "--figure",
            split = ",",
            paramLabel = "N|all",
            hideParamSyntax = true,
            description =
                    "The paper's Figure 2 or 8 to 20, l1 for its experiment on switching at the L1 size, or several with commas.")
    List<String> figures = List.of();

    @Option(
            names = "--workload",
            paramLabel = "W,...",
            description =
                    "random, skew, seq-random, seq-zoom-in, periodic, zoom-in, sequential, zoom-out-alt, zoom-in-alt, "
                            + "seq-reverse, zoom-out, seq-zoom-out, skew-zoom-out-alt, mixed, sweep, all, or a CSV file of ranges. "
                            + "Default: random,sequential. With --figure, runs only these of its workloads.")
    List<String> workloads = List.of();

    @Option(
            names = "--strategy",
            split = ",",
            paramLabel = "S,...",
            hideParamSyntax = true,
            description =
                    "auto, scan, sort, crack, ddc, ddr, dd1c, dd1r (each of these four with an optional :ROWS), mdd1r, "
                            + "pmdd1r:PERCENT, fifty-fifty, every:X, flip-coin, monitor:X, by-size:ROWS, naive:X, aicc, aics, aicc1r, aics1r. "
                            + "Default: scan,sort,crack,dd1r,mdd1r,auto. With --figure, adds these to its own.")
    List<String> strategies = List.of();

    @Option(
            names = "--queries",
            paramLabel = "N",
            description = "Queries in each run. Default: 10,000, the figure's own number, or a whole ranges file.")
    @Nullable
    String queries;

    @Option(
            names = "--selectivity",
            paramLabel = "S",
            description = "The width of a range: rows (10, the default), a share (0.01%%), or random.")
    String selectivity = Selectivity.TEN_ROWS.toString();

    @Option(
            names = "--updates",
            paramLabel = "U",
            description = "hflv: 10 random updates every 10 queries. lfhv: 1,000 every 1,000. Default: none.")
    String updates = Updates.NONE.toString();

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description =
                    "The ranges file for Figures 16 to 19, such as the SkyServer log. Default: a generated sweep.")
    @Nullable
    Path log;
}
