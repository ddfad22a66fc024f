package dev.fissure.internal.io.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Gives a new file the owner, the group and the access list of the one that it is to replace. */
final class Access {
    private static final Path GNU_COPY = Path.of("/bin/cp");

    private Access() {}

    /** Creates an empty file that at no time can be opened by anyone who cannot open the model. */
    static void createLike(Path model, Path file) throws IOException {
        if (!model.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            copyWindowsList(model, Files.createFile(file));
            return;
        }
        Path shelter = Files.createDirectory(
                file.resolveSibling(file.getFileName().toString().replace(".tmp", "-new.tmp")),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Path draft = shelter.resolve("draft");
        try {
            copyPosixList(model, draft);
            copyOwners(
                    Files.readAttributes(model, PosixFileAttributes.class),
                    Files.getFileAttributeView(draft, PosixFileAttributeView.class));
            Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
            Files.delete(shelter);
        }
    }

    /**
     * Java can neither read nor set a POSIX access list, and shows its mask as the group's rights. GNU's cp copies the list
     * alone. Java's own copy takes it along, but also the content, and keeps what a folder hands down to its new files.
     */
    private static void copyPosixList(Path model, Path draft) throws IOException {
        if (runCopy(model, draft)) {
            return;
        }
        Files.deleteIfExists(draft);
        Files.copy(model, draft, StandardCopyOption.COPY_ATTRIBUTES);
        Files.write(draft, new byte[0], StandardOpenOption.TRUNCATE_EXISTING);
    }

    private static boolean runCopy(Path model, Path draft) throws InterruptedIOException {
        try {
            return new ProcessBuilder(
                                            GNU_COPY.toString(),
                                            "--attributes-only",
                                            "--preserve=mode",
                                            "--",
                                            model.toString(),
                                            draft.toString())
                                    .redirectErrorStream(true)
                                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                    .start()
                                    .waitFor()
                            == 0
                    && Files.exists(draft);
        } catch (IOException unavailable) {
            return false;
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw BadFileException.interrupted(model.toString());
        }
    }

    private static void copyOwners(PosixFileAttributes old, PosixFileAttributeView draft) throws IOException {
        PosixFileAttributes fresh = draft.readAttributes();
        try {
            if (!fresh.group().equals(old.group())) {
                draft.setGroup(old.group());
            }
        } catch (FileSystemException notOurGroup) {
            draft.setPermissions(sharedByGroupAndOthers(old.permissions()));
        }
        try {
            if (!fresh.owner().equals(old.owner())) {
                draft.setOwner(old.owner());
            }
        } catch (FileSystemException notPrivileged) {
            // Only a privileged process may give a file away. The new owner is the one who wrote its content.
        }
    }

    /** Under another group, people move between the group and the others, so both keep only what both had. */
    static Set<PosixFilePermission> sharedByGroupAndOthers(Set<PosixFilePermission> permissions) {
        char[] bits = PosixFilePermissions.toString(permissions).toCharArray();
        for (int group = 3; group < 6; group++) {
            if (bits[group] != bits[group + 3]) {
                bits[group] = '-';
                bits[group + 3] = '-';
            }
        }
        return PosixFilePermissions.fromString(new String(bits));
    }

    private static void copyWindowsList(Path model, Path file) throws IOException {
        AclFileAttributeView old = Files.getFileAttributeView(model, AclFileAttributeView.class);
        AclFileAttributeView fresh = Files.getFileAttributeView(file, AclFileAttributeView.class);
        if (old == null || fresh == null) {
            return;
        }
        fresh.setAcl(old.getAcl());
        try {
            fresh.setOwner(old.getOwner());
        } catch (FileSystemException notPrivileged) {
            // As on other systems, the writer then stays the owner.
        }
    }
}
