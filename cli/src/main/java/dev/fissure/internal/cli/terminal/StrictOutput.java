package dev.fissure.internal.cli.terminal;

import java.io.IOException;
import java.io.OutputStream;

/** Carries a failed write past {@code PrintWriter}, which would hide it and let the command run on for nobody. */
final class StrictOutput extends OutputStream {
    private final OutputStream target;

    StrictOutput(OutputStream target) {
        this.target = target;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            target.write(bytes, offset, length);
            target.flush();
        } catch (IOException e) {
            throw new OutputFailure(e);
        }
    }
}
