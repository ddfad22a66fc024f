package dev.fissure.internal.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class ReplacingTest {
    @ParameterizedTest
    @CsvSource({"rw-r-----, rw-------", "rw-rw-r--, rw-r--r--", "rw----r--, rw-------", "rw-rw-rw-, rw-rw-rw-"})
    void nobodyGainsByAChangeOfGroup(String before, String after) {
        assertThat(PosixFilePermissions.toString(
                        Access.sharedByGroupAndOthers(PosixFilePermissions.fromString(before))))
                .isEqualTo(after);
    }

    @Test
    void aFailedSyncIsAnErrorUnlessTheFileSystemHasNone(@TempDir Path folder) throws IOException {
        AtomicFile.syncFolder(Path.of("/proc"));
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.syncFolder(folder.resolve("gone")))
                .withMessageContaining("could not be synced");
    }
}
