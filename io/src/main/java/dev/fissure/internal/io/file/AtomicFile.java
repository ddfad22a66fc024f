package dev.fissure.internal.io.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Writes a file so that a reader, or a crash, finds all of the old content or all of the new. */
public final class AtomicFile {
    /** How a file system says that it cannot sync folders. Java passes on the words of the error, and not its number. */
    private static final Pattern NO_SUCH_CALL = Pattern.compile("Invalid argument|not supported|not implemented");

    private AtomicFile() {}

    /** Writes to a channel, leaves it open, and returns the number of rows written. */
    @FunctionalInterface
    public interface Content {
        long writeTo(FileChannel channel) throws IOException;
    }

    public static long write(Path file, Content content) throws IOException {
        try {
            return replace(target(file), content);
        } catch (ClosedByInterruptException interrupt) {
            throw BadFileException.interrupted(file.toString());
        } catch (BadFileException | InterruptedIOException worded) {
            throw worded;
        } catch (IOException failure) {
            throw new IOException("Cannot write " + file + ": " + BadFileException.reason(failure), failure);
        }
    }

    /** Follows links, since a rename would replace the link itself, and refuses what a rename must not replace. */
    private static Path target(Path file) throws IOException {
        if (!Files.exists(file)) {
            Path target = file.toAbsolutePath();
            Path folder = Objects.requireNonNull(target.getParent());
            if (!Files.isDirectory(folder)) {
                throw new IOException("There is no folder " + folder);
            }
            return target;
        }
        if (!Files.isRegularFile(file)) {
            throw new IOException(Files.isDirectory(file) ? "It is a folder" : "It is not a regular file");
        }
        if (!Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        return file.toRealPath();
    }

    private static long replace(Path target, Content content) throws IOException {
        Path temporary = target.resolveSibling(
                ".fissure-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            long rows;
            boolean replaces = Files.exists(target);
            if (replaces) {
                Access.createLike(target, temporary);
            }
            try (FileChannel channel =
                    FileChannel.open(temporary, replaces ? LinkOption.NOFOLLOW_LINKS : CREATE_NEW, WRITE)) {
                rows = content.writeTo(channel);
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            syncFolder(Objects.requireNonNull(target.getParent()));
            return rows;
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    static void syncFolder(Path folder) throws IOException {
        // Windows cannot open a folder, and needs no sync of one.
        if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return;
        }
        try (FileChannel channel = FileChannel.open(folder, READ)) {
            channel.force(true);
        } catch (ClosedByInterruptException interrupt) {
            throw interrupt;
        } catch (IOException failure) {
            String reason = BadFileException.reason(failure);
            if (!NO_SUCH_CALL.matcher(reason).find()) {
                throw new IOException(
                        "The new file is in place, but may not outlast a crash, since its folder could not be synced: "
                                + reason.substring(0, reason.length() - 1),
                        failure);
            }
        }
    }
}
