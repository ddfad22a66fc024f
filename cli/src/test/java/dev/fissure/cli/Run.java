package dev.fissure.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.cli.terminal.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** What one run of the command printed and returned. */
record Run(int status, String out, String err) {
    static Run of(Object... arguments) {
        return with("", "", arguments);
    }

    /** Runs another process, with nothing on its standard input. */
    static Run ofProcess(ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = Files.createTempFile("fissure", ".out");
        Path err = Files.createTempFile("fissure", ".err");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(2, TimeUnit.MINUTES)) {
                throw new AssertionError(builder.command() + " hangs");
            }
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** Runs with {@code input} on standard input, and with the streams in {@code terminals} taken for terminals. */
    static Run with(String input, String terminals, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, terminals, 80);
        int status =
                Main.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
