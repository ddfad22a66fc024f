package dev.fissure.internal.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.io.ReadOptions;
import dev.fissure.jdbc.FissureDriver;
import dev.fissure.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Types at the shell through JLine's emulation of a terminal. */
class InteractiveShellTest {
    private static final String PROMPT = "fissure> ";

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private Connection connection;
    private LineDisciplineTerminal terminal;
    private Thread shell;
    private int seen;

    @BeforeEach
    void start() throws Exception {
        connection = new FissureDriver().connect("jdbc:fissure:", null);
        terminal = new LineDisciplineTerminal("test", "xterm", screen, UTF_8);
        terminal.setSize(Size.of(80, 24));
        Console console = new Console(InputStream.nullInputStream(), screen, screen, "01", 80);
        Settings settings = new Settings();
        settings.interactive = true;
        settings.maxRows = Settings.TERMINAL_ROWS;
        Session session = new Session(connection, ReadOptions.defaults(), settings, console);
        int[] numbers = IntStream.range(0, 5000).toArray();
        session.database()
                .add(Table.builder("galaxies")
                        .column("number", numbers)
                        .column("B-Mag", numbers)
                        .build());
        shell = Thread.ofPlatform().daemon().start(new InteractiveShell(session, console, terminal)::run);
        await(PROMPT);
    }

    @AfterEach
    void stop() throws Exception {
        if (shell.isAlive()) {
            type(".quit\r");
            shell.join(TimeUnit.SECONDS.toMillis(60));
        }
        terminal.close();
        connection.close();
    }

    @Test
    void aStatementSpansLinesAndComesBackFromTheHistory() throws Exception {
        type("select count(*) from galaxies\r", "...> ");
        type("where number != 7;\r", "4999", PROMPT);
        type("\u0010\r", "4999", PROMPT);
    }

    @Test
    void tabCompletesTablesAndColumnsWithTheirQuotes() throws Exception {
        type("select count(*) from GAL\twhere num\t< 300 and \"b\t>= 43;\r", "257", PROMPT);
        type(".pie\tg\tn\t\r", "galaxies.number", PROMPT);
        type("sele\tcount(*), strle\t('abcde') * 1111 from galaxies where b\t>= 43;\r", "5555", PROMPT);
    }

    @Test
    void anErrorKeepsTheShell() throws Exception {
        type("select nuber from galaxies;\r", "Did you mean \"number\"?", PROMPT);
        type("help\r", ".pieces TABLE COLUMN", PROMPT);
    }

    @Test
    void controlCStopsTheQueryAndKeepsTheShell() throws Exception {
        type(
                ".timer on\rselect 1 as x; select count(*) from galaxies a, galaxies b, galaxies c"
                        + " where a.number + b.number + c.number < 0;\r",
                "Time: ");
        for (int attempt = 0; attempt < 20 && !unseen().contains("Cancelled."); attempt++) {
            Thread.sleep(500);
            terminal.raise(Terminal.Signal.INT);
            waitFor("Cancelled.", 1);
        }
        await("Cancelled.");
        await(PROMPT);
        type("select max(number) from galaxies;\r", "4999", PROMPT);
    }

    @Test
    void leavingWithUnsavedChangesWarnsOnce() throws Exception {
        type("delete from galaxies where number < 10;\r", "Done: 10 rows.", PROMPT);
        type("\u0004", "Changes to galaxies are only in memory.", PROMPT);
        type(".quit\r");
        shell.join(TimeUnit.SECONDS.toMillis(60));
        assertThat(shell.isAlive()).isFalse();
    }

    private void type(String keys, String... expected) throws IOException, InterruptedException {
        terminal.processInputBytes(keys.getBytes(UTF_8));
        for (String text : expected) {
            await(text);
        }
    }

    private void await(String text) throws InterruptedException {
        waitFor(text, 60);
        assertThat(unseen()).contains(text);
        seen += unseen().indexOf(text) + text.length();
    }

    private void waitFor(String text, int seconds) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        while (!unseen().contains(text) && System.nanoTime() - deadline < 0) {
            Thread.sleep(10);
        }
    }

    private String unseen() {
        return screen.toString(UTF_8).substring(seen);
    }
}
