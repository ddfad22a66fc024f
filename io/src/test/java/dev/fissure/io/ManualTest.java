package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.io.file.Limits;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Holds docs/files.md to the code. */
class ManualTest extends FileTest {
    private static String page() throws IOException {
        return Files.readString(Path.of("../docs/files.md"));
    }

    private static String examples(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
                .matcher(page())
                .results()
                .map(example -> example.group(1))
                .collect(Collectors.joining());
    }

    @Test
    void theJavaExamplesRunOnThePagesOwnFile() throws IOException, ReflectiveOperationException {
        file("sales.csv", examples("csv"));
        Path source = file("Examples.java", """
                import dev.fissure.io.*;
                import dev.fissure.table.*;
                import java.nio.file.Path;
                public class Examples {
                    public static void run(Path folder) throws Exception { %s }
                }""".formatted(examples("java").replace("Path.of(", "folder.resolve(")));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Examples").getMethod("run", Path.class).invoke(null, folder);
        }
        assertThat(describe(read(folder.resolve("sales.fissure"))))
                .isEqualTo(
                        "[day DATE, zip TEXT, amount DECIMAL(9,2)] [[2015-02-01, 01067, 1234.50], [2015-02-03, 80331, null]]");
        assertThat(read(folder.resolve("large.csv")).rowCount()).isEqualTo(1);
    }

    @Test
    void itListsEveryOptionAndLimit() throws IOException {
        String page = page();
        assertThat(ReadOptions.names().keySet()).allMatch(name -> page.contains("| `" + name + "` |"));
        assertThat(WriteOptions.names().keySet()).allMatch(name -> page.contains("| `" + name + "` |"));
        for (int limit : new int[] {Limits.ROWS, Limits.COLUMNS, Limits.ROW_CHARACTERS, Limits.EMPTY_LINES}) {
            assertThat(page).contains(String.format(Locale.ROOT, "| %,d ", limit));
        }
    }
}
