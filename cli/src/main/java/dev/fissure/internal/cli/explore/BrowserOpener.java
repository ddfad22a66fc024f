package dev.fissure.internal.cli.explore;

import java.io.IOException;
import java.net.URI;
import java.util.Optional;

/** The program that hands a URL to the user's browser. */
record BrowserOpener(String program) {
    /** It ends with status 1 even when it has opened the page. */
    private static final String WINDOWS = "explorer";

    static BrowserOpener ofSystem() {
        String system = System.getProperty("os.name");
        return new BrowserOpener(
                system.startsWith("Mac") ? "open" : system.startsWith("Windows") ? WINDOWS : "xdg-open");
    }

    /** Returns a warning if no browser was opened. It waits for the program, which may last as long as the browser. */
    Optional<String> open(URI url) {
        try {
            int status = new ProcessBuilder(program, url.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join()
                    .exitValue();
            // A status above 127 is that of a signal, such as the Ctrl-C that ends this command too.
            boolean failed = status > 0 && status <= 127 && !program.equals(WINDOWS);
            return failed ? warning("ended with status " + status) : Optional.empty();
        } catch (IOException _) {
            return warning("could not be run");
        }
    }

    private Optional<String> warning(String cause) {
        return Optional.of("No browser was opened, because " + program + " " + cause + ". Open the URL yourself.");
    }
}
