package dev.fissure.internal.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.cli.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class RunningTimeTest {
    @Test
    void aLongStatementShowsItsTimeOnATerminalOnlyAndThenErasesIt() throws InterruptedException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();
        RunningTime inPipe = new RunningTime(console(pipe, "01"));
        RunningTime onScreen = new RunningTime(console(screen, "2"));
        for (int attempt = 0; attempt < 3_000 && screen.size() == 0; attempt++) {
            Thread.sleep(10);
        }
        onScreen.close();
        inPipe.close();

        assertThat(screen.toString(StandardCharsets.UTF_8))
                .matches("(\rRunning for \\d+ s\\. Ctrl-C stops it\\.)+\r +\r");
        assertThat(pipe.size()).isZero();
    }

    private static Console console(OutputStream err, String terminals) {
        return new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminals, 80);
    }
}
