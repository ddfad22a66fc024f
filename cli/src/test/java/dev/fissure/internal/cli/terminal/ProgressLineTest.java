package dev.fissure.internal.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    @Test
    void longWorkIsDrawnOnATerminalOnlyAndThenErased() throws InterruptedException {
        StringWriter screen = new StringWriter();
        StringWriter pipe = new StringWriter();
        ProgressLine onScreen = new ProgressLine(new PrintWriter(screen), true, 40);
        ProgressLine inPipe = new ProgressLine(new PrintWriter(pipe), false, 40);
        for (int attempt = 0; attempt < 500 && screen.getBuffer().isEmpty(); attempt++) {
            inPipe.show("Loading", 0.5);
            onScreen.show("Loading\na long name.csv", 0.5);
            Thread.sleep(10);
        }
        onScreen.close();

        assertThat(screen).hasToString("\r██████████░░░░░░░░░░  50% Loading\\na l…\r" + " ".repeat(39) + "\r");
        assertThat(pipe).hasToString("");
    }
}
