package dev.fissure.internal.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.cli.failure.Failures;
import dev.fissure.internal.cli.terminal.Console;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The prompt. A failure or Ctrl-C ends a statement here, never the shell. */
final class InteractiveShell {
    private static final String PROMPT = "fissure> ";
    private static final String CONTINUATION = "    ...> ";
    private static final int INTERRUPTED = 130;

    private final Session session;
    private final Console console;
    private final Terminal terminal;
    private final LineReader reader;

    /** Whether the user's last act was to try to leave, and to be warned. */
    private boolean warned;

    InteractiveShell(Session session, Console console, Terminal terminal) {
        this.session = session;
        this.console = console;
        this.terminal = terminal;
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("fissure")
                .parser(new ShellParser())
                .completer(new NameCompleter(session.database()))
                .completionMatcher(new NameMatcher())
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, CONTINUATION)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.INSERT_TAB, true)
                // "!" and "\" mean nothing to this shell, and spaces inside a string are data.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                .build();
        terminal.handle(Terminal.Signal.INT, _ -> interrupt());
    }

    static Terminal systemTerminal() throws IOException {
        return TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .encoding(UTF_8)
                .graphemeCluster(false)
                .build();
    }

    void keepHistory() {
        HistoryFile.prepare(console).ifPresent(file -> reader.setVariable(LineReader.HISTORY_FILE, file));
    }

    void run() {
        console.err().println("End a statement with a semicolon. Type .help for help, and Ctrl-D to leave.");
        boolean leaving = false;
        while (!leaving) {
            try {
                leaving = !runAll(InputSplitter.split(BareWords.translate(reader.readLine(PROMPT)))) && mayLeave();
            } catch (UserInterruptException _) {
                // Ctrl-C at the prompt throws the line away.
            } catch (EndOfFileException _) {
                leaving = mayLeave();
            }
        }
    }

    /** Runs inputs up to the first that fails, and returns whether the user wants to go on. */
    private boolean runAll(List<Input> inputs) {
        for (Input input : inputs) {
            if (terminal.getColumns() > 0) {
                session.settings().width = terminal.getColumns();
            }
            try {
                if (!session.run(input)) {
                    return false;
                }
                warned = false;
            } catch (SQLException | IOException | RuntimeException | VirtualMachineError failure) {
                report(failure);
                break;
            }
        }
        return true;
    }

    private void report(Throwable failure) {
        if (session.interrupter().wasInterrupted()) {
            console.out().flush();
            console.err().println("Cancelled.");
        } else {
            Failures.report(failure, console);
        }
    }

    private boolean mayLeave() {
        if (warned || !session.warnOfUnsavedChanges()) {
            return true;
        }
        console.err().println("To leave without saving, press Ctrl-D or type .quit again.");
        warned = true;
        return false;
    }

    private void interrupt() {
        int ignored = session.interrupter().interrupt();
        if (ignored == 1) {
            console.err().println(" Still stopping. Ctrl-C once more ends the shell, and loses unsaved changes.");
        } else if (ignored > 1) {
            System.exit(INTERRUPTED);
        }
    }
}
