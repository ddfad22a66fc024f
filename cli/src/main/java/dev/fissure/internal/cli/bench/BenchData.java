package dev.fissure.internal.cli.bench;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.io.csv.RangesFile;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.workload.QueryLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The column to run on, before it is loaded: enough to plan the runs, and to know whether they fit the heap. */
interface BenchData {
    interface Opener {
        BenchData open() throws IOException;
    }

    /** Returns the most rows that it will have. */
    int rows();

    KeyWidth width();

    /** Returns the files that it is read from. */
    List<Path> files();

    /** Returns the lines of a ranges file as queries on this column. */
    QueryLog log(String name, List<RangesFile.Line> lines) throws IOException;

    /** Makes the column. It may be called only once. */
    Dataset load(Console console);
}
