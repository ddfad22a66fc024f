package dev.fissure.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fissure.internal.io.file.OutputRows;
import dev.fissure.internal.io.output.OutputFormat;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicWriteTest extends FileTest {
    private static final int ROWS = 200_000;
    private static final Table SMALL =
            Table.builder("t").column("a", new long[] {1}).build();

    /** Returns a table whose second column is loaded only when the first has been written to a snapshot. */
    private static Table withLateColumn(ColumnHandle.Loader loader) {
        StoredTable first = (StoredTable) Table.builder("t")
                .column("a", IntStream.range(0, ROWS).toArray())
                .build();
        ColumnHandle late = ColumnHandle.lazy(new Column("b", ColumnType.INTEGER), ROWS, loader);
        return StoredTable.create("t", ROWS, List.of(ColumnHandle.of(first.column("a")), late));
    }

    /** Stops in the middle of a snapshot, says so, and waits to be killed. */
    static final class StuckWriter {
        public static void main(String[] arguments) throws IOException {
            Table table = withLateColumn(() -> {
                System.out.println("writing");
                throw new IOException("Not killed: " + System.in.read());
            });
            TableFiles.write(table, Path.of(arguments[0]));
        }

        private StuckWriter() {}
    }

    @Test
    void aKilledProcessLeavesTheOldFileWhole() throws IOException, InterruptedException {
        Path file = folder.resolve("t.fissure");
        TableFiles.write(SMALL, file);
        byte[] before = Files.readAllBytes(file);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process writer = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        StuckWriter.class.getName(),
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            assertThat(writer.inputReader(UTF_8).readLine()).isEqualTo("writing");
            try (Stream<Path> files = Files.list(folder)) {
                assertThat(files).anyMatch(other -> other.toFile().length() > ROWS);
            }
        } finally {
            // Process.destroyForcibly would also close the input, and let the writer clean up.
            writer.toHandle().destroyForcibly();
            writer.waitFor();
        }
        assertThat(Files.readAllBytes(file)).isEqualTo(before);
        assertThat(rows(read(folder))).containsExactly(row(1L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.csv", "t.fissure"})
    void aFailedWriteLeavesTheOldFileAndNothingElse(String name) throws IOException {
        Path file = file(name, "old");
        Table failing = withLateColumn(() -> {
            throw new IOException("The source is gone.");
        });
        assertThatIOException()
                .isThrownBy(() -> TableFiles.write(failing, file))
                .withMessageContaining("source is gone");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.csv", "t.parquet", "t.jsonl"})
    void aFailureAmongTheRowsLeavesTheOldFile(String name) throws IOException {
        Path file = file(name, "old");
        OutputRows rows = new OutputRows() {
            private int count;

            @Override
            public boolean next() throws IOException {
                if (++count == ROWS) {
                    throw new IOException("No space left on device");
                }
                return true;
            }

            @Override
            public Object value(int column) {
                return "1";
            }

            @Override
            public List<Field> fields() {
                return List.of(Field.of("a", ColumnType.TEXT));
            }
        };
        assertThatIOException()
                .isThrownBy(() -> OutputFormat.of(file).write(file, rows, WriteOptions.defaults()))
                .withMessage("Cannot write " + file + ": No space left on device.");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @Test
    void keepsALinkAndThePermissionsOfItsFile() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file =
                Files.setPosixFilePermissions(file("real.csv", "old"), PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        TableFiles.write(SMALL, link);
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("a\n1\n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void keepsTheOwnerAndTheGroup() throws IOException {
        assumeTrue("root".equals(System.getProperty("user.name")), "Only root can give a file away");
        Path file = file("t.csv", "old");
        Files.setAttribute(file, "unix:uid", 4711);
        Files.setAttribute(file, "unix:gid", 4712);
        TableFiles.write(SMALL, file);
        assertThat(Files.readAttributes(file, "unix:uid,gid"))
                .containsEntry("uid", 4711)
                .containsEntry("gid", 4712);
        assertThat(folder.toFile().list()).containsExactly("t.csv");
    }

    @Test
    void keepsAnAccessListAndTakesNoneFromTheFolder() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/setfacl")), "There is no setfacl");
        Path listed =
                Files.setPosixFilePermissions(file("listed.csv", "old"), PosixFilePermissions.fromString("rw-------"));
        Path plain =
                Files.setPosixFilePermissions(file("plain.csv", "old"), PosixFilePermissions.fromString("rw-r-----"));
        run("setfacl", "-m", "u:4711:rw", listed.toString());
        run("setfacl", "-d", "-m", "u:4712:r", folder.toString());
        assumeTrue(run("getfacl", listed.toString()).contains("4711"), "The file system has no access lists");
        for (Path file : List.of(listed, plain)) {
            String before = run("getfacl", file.toString());
            TableFiles.write(SMALL, file);
            assertThat(run("getfacl", file.toString())).isEqualTo(before);
        }
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return output;
    }

    @Test
    void namesWhatIsWrongWithThePlace() {
        assertThatIOException()
                .isThrownBy(() -> TableFiles.write(SMALL, folder.resolve("absent/t.csv")))
                .withMessageContaining("There is no folder " + folder.resolve("absent"));
        assertThatIOException()
                .isThrownBy(() -> TableFiles.write(SMALL, folder))
                .withMessageContaining("It is a folder");
    }
}
