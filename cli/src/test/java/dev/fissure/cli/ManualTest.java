package dev.fissure.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.cli.terminal.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Keeps docs/command-line.md true. */
class ManualTest {
    private static final Path PAGE = Path.of("../docs/command-line.md");
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^\\$ (\\w+) (.*?)\n(.*?)(?=^\\$ |^```)");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    @TempDir
    Path folder;

    @Test
    void theExamplesPrintWhatThePageShows() throws IOException {
        List<MatchResult> examples =
                EXAMPLE.matcher(Files.readString(PAGE)).results().toList();
        assertThat(examples).hasSizeGreaterThan(3);
        for (MatchResult example : examples) {
            if (example.group(1).equals("cat")) {
                Files.writeString(folder.resolve(example.group(2)), example.group(3));
            } else {
                Run run = Run.of(WORD.matcher(example.group(2))
                        .results()
                        .map(this::argument)
                        .toArray());
                assertThat(run.out()).as("%s: %s", example.group(2), run.err()).isEqualTo(example.group(3));
            }
        }
    }

    @Test
    void everyFlagAndCommandIsOnThePage() throws IOException {
        String page = Files.readString(PAGE);
        OutputStream nowhere = OutputStream.nullOutputStream();
        CommandLine root =
                FissureCommand.commandLine(new Console(InputStream.nullInputStream(), nowhere, nowhere, "", 0), "");
        for (String command : List.of("sql", "replay")) {
            root.getSubcommands()
                    .get(command)
                    .getCommandSpec()
                    .options()
                    .forEach(option -> assertThat(page).contains("`" + option.longestName()));
        }
        assertThat(Run.of("sql", "-c", ".help").out().lines().filter(line -> line.startsWith(".")))
                .isNotEmpty()
                .allSatisfy(line -> assertThat(page).contains("| `" + line.split(" ", 2)[0]));
    }

    private String argument(MatchResult word) {
        return word.group(1) != null ? word.group(1) : word.group().replaceFirst("\\w+\\.csv", folder + "/$0");
    }
}
