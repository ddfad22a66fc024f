package dev.fissure.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real launcher over stand-ins for Java and Maven. scripts/try-packages runs it over the real ones. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private Path checkout;
    private Path launcher;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.toRealPath().resolve("my checkout");
        for (String file : List.of("fissure", "cli/src/dist/lib/launch.sh")) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.copy(Path.of("..", file), checkout.resolve(file), COPY_ATTRIBUTES);
        }
        launcher = checkout.resolve("fissure");
        source = write(checkout.resolve("core/src/main/java/Index.java"), "one");
        write(checkout.resolve("pom.xml"), "<project>\n  <version>1</version>\n</project>\n");
        maven("mkdir -p cli/target/launcher-lib && : > cli/target/fissure-cli-1.jar");
        environment.put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
        environment.put("JAVA_HOME", java("25.0.1").toString());
    }

    @Test
    void itBuildsTheFirstTimeAndWhenSourcesChange() throws Exception {
        assertThat(launch().err()).startsWith("Building Fissure.");
        assertThat(launch().err()).isEmpty();

        write(checkout.resolve("core/src/test/java/IndexTest.java"), "no part of the command");
        assertThat(launch().err()).isEmpty();

        write(source, "two");
        assertThat(launch().err()).startsWith("Building Fissure.");
        Files.delete(source);
        assertThat(launch().err()).startsWith("Building Fissure.");
    }

    @Test
    void onlyOneCommandOnSmallFilesDoesWithoutTheOptimisingCompiler() throws Exception {
        String quick = "-XX:TieredStopAtLevel=1";
        String small = write(folder.resolve("small file.csv"), "a").toString();
        Path large = Files.write(folder.resolve("large.csv"), new byte[32_000_000]);

        assertThat(launch("sql", "t=" + small, "--format=csv", "-c", "FROM t").out())
                .contains(quick, "-Dfissure.kernel=scalar");
        for (List<String> longer : List.of(
                List.of("sql", small),
                List.of("sql", "-c", "FROM 'large.csv'"),
                List.of("sql", small, large.toString(), "-c", "FROM t"),
                List.of("sql", folder.toString(), "-c", "FROM t"),
                List.of("sql", small, "-c", "FROM t", "-f", small),
                List.of("sql", small, "-c", "FROM t", "-c", "FROM t"))) {
            assertThat(launch(longer.toArray(String[]::new)).out()).doesNotContain(quick);
        }
        environment.put("FISSURE_OPTS", "-Dfissure.kernel=vector");
        assertThat(launch("sql", small, "-c", "FROM t").out()).doesNotContain(quick);
    }

    @Test
    void onlyAPageOnASmallFileDelaysTheCompilers() throws Exception {
        String delay = "-XX:Tier2BackedgeNotifyFreqLog";
        String small = write(folder.resolve("small file.csv"), "a").toString();
        Path large = Files.write(folder.resolve("large.csv"), new byte[32_000_001]);

        assertThat(launch("explore", "--port", "8123", small).out())
                .contains(delay)
                .doesNotContain("TieredStopAtLevel");
        for (List<String> other : List.of(
                List.of("explore"),
                List.of("explore", large.toString()),
                List.of("explore", folder.toString()),
                List.of("sql", small))) {
            assertThat(launch(other.toArray(String[]::new)).out()).doesNotContain(delay);
        }
        environment.put("JAVA_HOME", java("26").toString());
        assertThat(launch("explore", small).out()).contains("explore").doesNotContain(delay);
    }

    @Test
    void argumentsArriveUnchangedThroughASymlink() throws Exception {
        launcher = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/fissure"));
        assertThat(launch("replay", "select *  from t", "*", "").out())
                .endsWith("-jar\n" + checkout + "/cli/target/launcher/lib/fissure-cli.jar\n"
                        + "replay\nselect *  from t\n*\n\n");
    }

    @Test
    void theUsersFlagsComeLastAndReplaceTheCollector() throws Exception {
        environment.put("FISSURE_OPTS", "-Xmx1g -XX:+UseZGC");
        List<String> flags = launch().out().lines().toList();
        assertThat(flags).containsSubsequence("-XX:MaxRAMPercentage=75", "-Xmx1g", "-jar");
        assertThat(flags).filteredOn(flag -> flag.matches("-XX:\\+Use.*GC")).containsExactly("-XX:+UseZGC");
    }

    @Test
    void anOldJavaIsRefusedWithAdvice() throws Exception {
        environment.put("FISSURE_JAVA_HOME", java("17.0.15").toString());
        Run run = launch();
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Install a JDK 25").hasLineCount(1);
    }

    @Test
    void aFailedBuildShowsItsErrorsAndRunsNothing() throws Exception {
        launch();
        write(source, "broken");
        maven("echo '[INFO] noise'; echo '[ERROR] Index.java:[1,1] class expected'; exit 1");
        for (int attempt = 0; attempt < 2; attempt++) {
            Run run = launch();
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains("class expected", "launcher.log").doesNotContain("noise");
        }
    }

    @Test
    void theLockOfAKilledBuildIsTakenOver() throws Exception {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        write(checkout.resolve("cli/target/launcher.lock/pid"), ended.pid() + "\n");
        assertThat(launch().status()).isZero();
    }

    private Run launch(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
        process.environment().clear();
        process.environment().putAll(environment);
        return Run.ofProcess(process);
    }

    private Path java(String version) throws IOException {
        Path home = folder.resolve("jdk " + version);
        write(home.resolve("release"), "IMPLEMENTOR=\"Test\"\nJAVA_VERSION=\"" + version + "\"\n");
        script(home.resolve("bin/java"), "printf '%s\\n' \"$@\"");
        script(home.resolve("bin/javac"), "");
        return home;
    }

    private void maven(String body) throws IOException {
        script(folder.resolve("tools/mvn"), body);
    }

    private static void script(Path file, String body) throws IOException {
        Files.setPosixFilePermissions(
                write(file, "#!/bin/sh\n" + body + "\n"), PosixFilePermissions.fromString("rwx------"));
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
