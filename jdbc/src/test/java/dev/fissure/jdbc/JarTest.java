package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar for database tools does all that the plain driver does, and harms nothing beside it. */
class JarTest {
    private static final Path JAR = Path.of(System.getProperty("fissure.test.jar"));
    private static final int JAVA_21 = 65;

    @TempDir
    Path folder;

    @Test
    void onlyTheNativeCodecsKeepTheirNamesAndAllButTheVectorKernelRunsOnJava21() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            for (JarEntry entry : jar.stream()
                    .filter(file -> file.getName().endsWith(".class"))
                    .toList()) {
                assertThat(entry.getName())
                        .matches("(META-INF/versions/\\d+/)?(dev/fissure|org/xerial/snappy|com/github/luben/zstd)/.*");
                try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
                    in.skipNBytes(6);
                    if (!entry.getName().matches("META-INF/.*|dev/fissure/(internal/)?simd/.*")) {
                        assertThat(in.readUnsignedShort()).as(entry.getName()).isLessThanOrEqualTo(JAVA_21);
                    }
                }
            }
        }
    }

    @Test
    void answersEveryStatementOfTheScriptsAsThePlainDriverDoes() throws Exception {
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:")) {
            for (String codec : List.of("snappy", "zstd", "gzip", "lz4_raw")) {
                run(
                        duckDb,
                        "COPY (FROM range(5000)) TO '" + folder.resolve(codec + ".parquet") + "' (COMPRESSION " + codec
                                + ")");
            }
        }
        try (URLClassLoader alone =
                        new URLClassLoader(new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
                Stream<Path> scripts = Files.list(Path.of("../sql/src/test/resources/scripts"))) {
            Driver packed = (Driver) alone.loadClass(FissureDriver.class.getName())
                    .getConstructor()
                    .newInstance();
            for (Path script : scripts.toList()) {
                compare(packed, "", statements(script));
            }
            String file = "'" + folder.resolve("out.parquet") + "'";
            compare(
                    packed,
                    "t=" + folder + "/*.parquet",
                    List.of(
                            "SELECT count(*), sum(\"range\") FROM t",
                            "COPY t TO " + file,
                            "SELECT md5('a'), regexp_replace('ab', 'a', 'c'), json_value('{\"a\": 1}', 'lax $.a'), json_object('a': 1), initcap('ab'), rand() < 1"));
        }
    }

    /** A statement is a line that is neither a comment nor among the expected rows. */
    private static List<String> statements(Path script) throws IOException {
        return Files.readString(script)
                .replaceAll("(?s)\n----.*?(\n\n|$)", "\n")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }

    private static void compare(Driver packed, String files, List<String> statements) throws SQLException {
        try (Connection theirs = packed.connect("jdbc:fissure:" + files, null);
                Connection ours = new FissureDriver().connect("jdbc:fissure:" + files, null)) {
            for (String sql : statements) {
                assertThat(run(theirs, sql)).as(sql).isEqualTo(run(ours, sql));
            }
        }
    }

    private static List<String> run(Connection connection, String sql) {
        List<String> cells = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
            while (result != null && result.next()) {
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    cells.add(String.valueOf(result.getString(column)));
                }
            }
        } catch (SQLException refusal) {
            cells.add(refusal.getSQLState() + " " + refusal.getMessage());
        }
        return cells.stream().sorted().toList();
    }

    @Test
    void anOlderJavaStillFindsTheDriversAfterIt() throws Exception {
        Path java17;
        try (Stream<Path> homes =
                Files.isDirectory(Path.of("/usr/lib/jvm")) ? Files.list(Path.of("/usr/lib/jvm")) : Stream.empty()) {
            java17 = homes.filter(home -> home.toString().contains("17") && Files.exists(home.resolve("bin/javac")))
                    .findFirst()
                    .orElse(null);
        }
        assumeTrue(java17 != null, "There is no JDK 17");
        Path source = Files.writeString(folder.resolve("Probe.java"), """
                import java.sql.*;
                public class Probe {
                    public static void main(String[] arguments) throws Exception {
                        System.out.println(DriverManager.getDriver("jdbc:duckdb:").getClass().getName());
                        Driver driver = DriverManager.getDriver("jdbc:fissure:");
                        System.out.println(driver.getMajorVersion() + " " + driver.getPropertyInfo("", null).length);
                        DriverManager.getConnection("jdbc:fissure:");
                    }
                }""");
        assertThat(java(java17, "-cp", JAR + File.pathSeparator + jars("duckdb"), source.toString()))
                .contains("DuckDBDriver", "1 0", "needs Java 21 or later, and this is Java 17");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dev.fissure.core | fissure-core | dev.fissure.table.Table.builder("t").column("a", new int[7]).build().rowCount()
            dev.fissure.jdbc | fissure-jdbc | java.sql.DriverManager.getConnection("jdbc:fissure:").createStatement().executeUpdate("CREATE TABLE t AS SELECT 1") + 6
            dev.fissure.jdbc | fissure-jdbc | dev.fissure.index.Kernel.active().reason().contains("jdk.incubator.vector") ? 7 : 0
            dev.fissure.sql  | .            | java.sql.DriverManager.getConnection("jdbc:fissure:").createStatement().executeUpdate("CREATE TABLE t AS SELECT 1") + 6
            """)
    void aModuleCanRequireIt(String module, String jars, String seven) throws Exception {
        String modulePath = jars.equals("fissure-jdbc") ? JAR.toString() : jars(jars);
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"), "module app { requires java.sql; requires " + module + "; }");
        Path source = Files.writeString(
                folder.resolve("Main.java"),
                "package app; public class Main { public static void main(String[] a) throws Exception { System.out.println(\"answer \" + ("
                        + seven + ")); } }");
        Path classes = folder.resolve("classes");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-p",
                                modulePath,
                                "-d",
                                classes.toString(),
                                descriptor.toString(),
                                source.toString()))
                .isZero();
        assertThat(java(
                        Path.of(System.getProperty("java.home")),
                        "-p",
                        modulePath + File.pathSeparator + classes,
                        "--add-modules",
                        module.endsWith("sql") ? "ALL-MODULE-PATH" : "app",
                        "-m",
                        "app/app.Main"))
                .contains("answer 7");
    }

    /** The compiler cannot tell, since sql is an automatic module. */
    @Test
    void allThatSqlUsesIsExportedToIt() throws IOException {
        Set<String> hidden = new HashSet<>();
        for (ModuleReference reference : ModuleFinder.of(Path.of(jars("fissure-core")), Path.of(jars("fissure-io")))
                .findAll()) {
            hidden.addAll(reference.descriptor().packages());
            reference.descriptor().exports().stream()
                    .filter(export -> !export.isQualified() || export.targets().contains("dev.fissure.sql"))
                    .forEach(export -> hidden.remove(export.source()));
        }
        assertThat(hidden).isNotEmpty();
        Pattern imported = Pattern.compile("(?m)^import (?:static )?([a-z.]+)\\.[A-Z]");
        try (Stream<Path> files = Files.walk(Path.of("../sql/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(imported.matcher(Files.readString(file))
                                .results()
                                .map(found -> found.group(1))
                                .filter(hidden::contains))
                        .as(file.toString())
                        .isEmpty();
            }
        }
    }

    /** Returns the jars of this test's class path whose names have a text in them. Those for testing count only by name. */
    private static String jars(String name) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith(".jar")
                        && Path.of(entry).getFileName().toString().contains(name))
                .filter(entry -> !name.equals(".")
                        || !entry.matches(".*(junit|opentest|assertj|byte-buddy|duckdb|surefire|simd).*"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private String java(Path home, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(home.resolve("bin/java").toString()));
        command.addAll(List.of(arguments));
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(output);
    }
}
