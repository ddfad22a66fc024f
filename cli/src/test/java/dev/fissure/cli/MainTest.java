package dev.fissure.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Kernel;
import dev.fissure.internal.cli.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @Test
    void theVersionNamesTheKernelAndItsReason() {
        Run run = Run.of("--version");
        assertThat(run.status()).isZero();
        assertThat(run.out().lines()).contains("kernel: " + Kernel.active());
        assertThat(run.err()).isEmpty();
    }

    @Test
    void noCommandIsWrongUsage() {
        Run run = Run.of();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Usage: fissure");
    }

    @Test
    void aMistypedOptionSuggestsTheNearest() {
        assertThat(Run.of("--verison")).isEqualTo(new Run(2, "", """
                        Error: Unknown option "--verison". Did you mean "--version"?
                        Run 'fissure --help' for usage.
                        """));
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "sql", "replay", "bench"})
    void everyCommandHasHelpThatFitsTheTerminal(String command) {
        Run run = Run.of(command, "--help");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains("Usage: fissure " + command)
                .isEqualTo(Run.of("help", command).out());
        assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
    }

    @Test
    void aFileInPlaceOfACommandPointsToSql() {
        assertThat(Run.of("pom.xml").err()).contains("fissure sql pom.xml");
    }

    @Test
    void tooLittleHeapSaysHowToGiveMore(@TempDir Path folder) throws Exception {
        Path big = Files.writeString(folder.resolve("big.csv"), "x\n" + "1.5\n".repeat(4_000_000));
        Path ranges = Files.writeString(folder.resolve("ranges.csv"), "1,2\n");
        Run run = inNewJvm("-Xmx24m", "replay", big.toString(), "--column=x", "--ranges=" + ranges);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .startsWith("Error: Out of memory")
                .contains("FISSURE_OPTS=-Xmx")
                .hasLineCount(1);
    }

    @Test
    void aNewJvmLoadsTheVectorKernelWithoutAWarning() throws Exception {
        Run run = inNewJvm("-Dfissure.kernel=vector", "--version");
        assertThat(run.out()).contains("kernel: vector");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void anUnknownKernelIsTheUsersMistake() throws Exception {
        Run run = inNewJvm("-Dfissure.kernel=fast", "--version");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("fissure.kernel").doesNotContain("fault").hasLineCount(1);
    }

    @Test
    void aClosedPipeEndsTheCommandQuietly() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            assertThat(versionTo(out)).isEqualTo(141);
        }
        assertThat(err.size()).isZero();
    }

    @Test
    void aFullDiskIsAFailure() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        assertThat(versionTo(full)).isEqualTo(1);
        assertThat(err.toString(StandardCharsets.UTF_8))
                .isEqualTo("Error: Cannot write the output: No space left on device.\n");
    }

    private static Run inNewJvm(String flag, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                flag,
                "-XX:TieredStopAtLevel=1",
                // The jar's manifest has this.
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "--class-path=" + System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder process = new ProcessBuilder(command);
        // The JVM announces these on standard error.
        process.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return Run.ofProcess(process);
    }

    private int versionTo(OutputStream out) {
        return Main.run(new Console(InputStream.nullInputStream(), out, err, "", 0), "--version");
    }
}
