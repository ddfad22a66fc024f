package dev.fissure.internal.cli.terminal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** Standard output cannot be written. */
public final class OutputFailure extends RuntimeException {
    OutputFailure(IOException cause) {
        super(cause.getMessage(), cause);
    }

    /** Whether the output is a pipe that its reader has closed, as {@code head} does. */
    public boolean readerLeft() {
        // Only the message tells, and it is in the user's language. So break a pipe of our own, and compare.
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException brokenPipe) {
            return Objects.equals(brokenPipe.getMessage(), getMessage());
        }
    }
}
