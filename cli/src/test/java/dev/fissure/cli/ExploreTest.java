package dev.fissure.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.cli.terminal.Console;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ExploreTest {
    @Test
    @Timeout(120)
    void printsTheUrlFirstAndServesTheFileAsItsOptionsSay(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("trips.csv"), "zip;fare\n1234;5\n5678;7\n");
        PipedInputStream printed = new PipedInputStream();
        Console console = new Console(
                InputStream.nullInputStream(), new PipedOutputStream(printed), OutputStream.nullOutputStream(), "", 80);
        Thread command = Thread.ofPlatform()
                .start(() -> Main.run(console, "explore", file.toString(), "--no-open", "--types", "zip:text"));
        try {
            String url = new BufferedReader(new InputStreamReader(printed, UTF_8)).readLine();
            URLConnection request = URI.create(url + "ask").toURL().openConnection();
            request.setDoOutput(true);
            request.getOutputStream().write("{page:0,sequence:0,questions:[{kind:overview}]}".getBytes(UTF_8));
            assertThat(new String(request.getInputStream().readAllBytes(), UTF_8))
                    .contains("\"name\":\"trips\",\"rows\":2", "{\"name\":\"zip\",\"kind\":\"TEXT\"}");
        } finally {
            command.interrupt();
            command.join();
        }
    }

    @Test
    void saysThatThePortIsTaken() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run run = Run.of("explore", "--no-open", "--port", taken.getLocalPort());
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains("Port " + taken.getLocalPort() + " is taken");
        }
    }

    @Test
    void printsNoUrlForAMissingFileOrAWrongPort() {
        Run run = Run.of("explore", "--no-open", "missing.parquet");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("missing.parquet");
        assertThat(Run.of("explore", "--port", 70_000).status()).isEqualTo(2);
    }
}
