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
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that a reader, or a crash, finds all of the old content or all of the new. */
public final class AtomicFile {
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
            try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
                copyPermissions(target, temporary);
                rows = content.writeTo(channel);
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            syncFolder(target);
            return rows;
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null && Files.exists(from)) {
            view.setPermissions(Files.getPosixFilePermissions(from));
        }
    }

    private static void syncFolder(Path file) {
        try (FileChannel folder = FileChannel.open(Objects.requireNonNull(file.getParent()), READ)) {
            folder.force(true);
        } catch (IOException unused) {
            // Windows cannot open a folder. The file is whole and in place either way.
        }
    }
}
