package dev.fissure.internal.cli.option;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.io.ReadListener;

/** Shows a load's warnings, and on a terminal its progress. */
public final class LoadMessages implements ReadListener {
    private final Console console;

    public LoadMessages(Console console) {
        this.console = console;
    }

    @Override
    public void warning(String message) {
        console.warn(message);
    }

    @Override
    public void progress(String what, long done, long total) {
        if (done >= total) {
            console.progress().clear();
        } else {
            console.progress().show("Loading " + what, (double) done / total);
        }
    }
}
