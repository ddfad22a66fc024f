package dev.fissure.internal.cli.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.io.file.AtomicFile;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that the command writes. A run takes minutes, so a path that cannot work is refused before it. */
final class OutputFiles {
    private OutputFiles() {}

    static void check(List<Path> outputs, List<Path> inputs) throws IOException {
        List<Path> taken = new ArrayList<>(inputs);
        for (Path output : outputs) {
            String obstacle = obstacle(output, taken);
            if (!obstacle.isEmpty()) {
                throw new IOException("Cannot write " + output + ": " + obstacle + ".");
            }
            taken.add(output);
        }
    }

    /** Replaces a file whole, or leaves it as it was. */
    static void replace(Path file, String text) throws IOException {
        AtomicFile.write(file, channel -> {
            Channels.newOutputStream(channel).write(text.getBytes(UTF_8));
            return 0;
        });
    }

    private static String obstacle(Path output, List<Path> taken) throws IOException {
        boolean exists = Files.exists(output);
        if (exists && !Files.isRegularFile(output)) {
            return Files.isDirectory(output) ? "it is a folder" : "it is not a regular file";
        }
        Path folder = output.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            return "there is no folder " + folder;
        }
        if (!Files.isWritable(folder) || (exists && !Files.isWritable(output))) {
            return "permission is denied";
        }
        for (Path other : taken) {
            boolean bothExist = exists && Files.exists(other);
            if (bothExist ? Files.isSameFile(output, other) : absolute(output).equals(absolute(other))) {
                return "this command also reads or writes that file";
            }
        }
        return "";
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
