package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutOfMemoryTest extends FileTest {
    /** Loads each file in a heap that is too small, and prints the errors. */
    static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] files) throws IOException {
            for (String file : files) {
                try {
                    System.out.println(TableFiles.read(file).query().max("n"));
                } catch (OutOfMemoryError error) {
                    System.out.println(error.getMessage());
                }
            }
        }
    }

    @Test
    void theErrorNamesTheFile() throws IOException, InterruptedException {
        Table table = Table.builder("t").column("n", new long[5_000_000]).build();
        List<String> files = Stream.of("t.fissure", "t.parquet", "t.csv")
                .map(name -> folder.resolve(name).toString())
                .toList();
        for (String file : files) {
            TableFiles.write(table, Path.of(file));
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName()));
        command.addAll(files);
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(40, TimeUnit.SECONDS)).as("ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(output))
                .contains(files.stream()
                        .map(file -> "Out of memory while reading " + file)
                        .toList());
    }
}
