package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.terminal.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** Where the shell keeps what was typed. Statements hold data, so only its owner may read the file. */
final class HistoryFile {
    private HistoryFile() {}

    /** Returns the file, which then exists, or nothing if history cannot or should not be kept. */
    static Optional<Path> prepare(Console console) {
        String name = System.getenv().getOrDefault("FISSURE_HISTORY", FileArgument.expandHome("~/.fissure_history"));
        if (name.isEmpty() || name.equals("/dev/null")) {
            return Optional.empty();
        }
        Path file = Path.of(name);
        if (!Files.exists(file)) {
            create(file);
        }
        if (Files.isRegularFile(file) && Files.isReadable(file) && Files.isWritable(file)) {
            return Optional.of(file);
        }
        console.warn("History is not kept, since " + file + " cannot be written. FISSURE_HISTORY names another file.");
        return Optional.empty();
    }

    private static void create(Path file) {
        try {
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            } else {
                Files.createFile(file);
            }
        } catch (IOException _) {
            // The caller sees that the file is missing, and says so.
        }
    }
}
