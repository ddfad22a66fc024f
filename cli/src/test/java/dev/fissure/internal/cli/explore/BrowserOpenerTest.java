package dev.fissure.internal.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class BrowserOpenerTest {
    private static final URI PAGE = URI.create("about:blank");

    @Test
    void warnsOnlyIfTheProgramFailsOrIsMissing() {
        assertThat(new BrowserOpener("true").open(PAGE)).isEmpty();
        assertThat(new BrowserOpener("false").open(PAGE))
                .contains("No browser was opened, because false ended with status 1. Open the URL yourself.");
        assertThat(new BrowserOpener("no-such-opener").open(PAGE))
                .contains("No browser was opened, because no-such-opener could not be run. Open the URL yourself.");
    }
}
