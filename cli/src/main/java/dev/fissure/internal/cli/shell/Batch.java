package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.failure.PlacedFailure;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.io.file.BadFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;

/** Runs SQL that nobody is typing. The first failure ends it. Each method returns false if {@code .quit} did. */
final class Batch {
    private final Session session;
    private final Console console;

    Batch(Session session, Console console) {
        this.session = session;
        this.console = console;
    }

    boolean runText(String text) throws SQLException, IOException {
        for (Input input : InputSplitter.split(text)) {
            if (!session.run(input)) {
                return false;
            }
        }
        return true;
    }

    /** Runs the script in a file, or on standard input if its name is "-". */
    boolean runScript(String name) throws IOException {
        if (name.equals("-")) {
            return run("Standard input", console.in());
        }
        try (InputStream script = open(name)) {
            return run(name, script);
        }
    }

    private static InputStream open(String name) throws IOException {
        if (Files.isDirectory(Path.of(name))) {
            throw new BadFileException(name, "It is a folder, not a script.");
        }
        try {
            return Files.newInputStream(Path.of(name));
        } catch (IOException e) {
            throw BadFileException.of(name, e);
        }
    }

    private boolean run(String name, InputStream script) throws IOException {
        ScriptReader reader = new ScriptReader(name, script);
        for (Input input = reader.next(); input != null; input = reader.next()) {
            try {
                if (!session.run(input)) {
                    return false;
                }
            } catch (SQLException | IllegalArgumentException | UncheckedIOException e) {
                throw new PlacedFailure(name + ", statement at line " + input.line(), e);
            }
        }
        return true;
    }
}
