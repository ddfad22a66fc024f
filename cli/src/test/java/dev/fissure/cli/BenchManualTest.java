package dev.fissure.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.lab.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the command's help and its page in step with the command. */
class BenchManualTest {
    private final String help = Run.of("bench", "--help").out();

    @Test
    void theHelpNamesEveryWorkloadAndStrategy() {
        assertThat(Workload.values()).allSatisfy(workload -> assertThat(help).contains(workload.toString()));
        assertThat(Strategy.names()).allSatisfy(name -> assertThat(help).contains(name.split("[\\[:]", 2)[0]));
    }

    @Test
    void thePageHasEveryOptionWorkloadAndColumn(@TempDir Path folder) throws IOException {
        String page = Files.readString(Path.of("../docs/paper-results.md"));
        String ownOptions = help.substring(0, help.indexOf("--help"));
        Path queries = folder.resolve("queries.csv");

        Run run = Run.of("bench", "--rows", 10, "--queries", 1, "--format", "csv", "--per-query", queries);

        assertThat(Pattern.compile("--[a-z-]+[a-z]\\b")
                        .matcher(ownOptions)
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(option -> assertThat(page).contains("`" + option));
        assertThat(Workload.values()).allSatisfy(workload -> assertThat(page).contains("`" + workload + "`"));
        assertThat(page.lines())
                .contains(
                        run.out().lines().findFirst().orElseThrow(),
                        Files.readAllLines(queries).getFirst());
    }
}
