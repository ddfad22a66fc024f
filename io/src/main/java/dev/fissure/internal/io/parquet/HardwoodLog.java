package dev.fissure.internal.io.parquet;

import dev.hardwood.HardwoodContext;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Hardwood announces its choice of codecs and kernels, which no user has asked for. */
final class HardwoodLog {
    /** Held, or the level would be collected with it. */
    private static final Logger LOG = Logger.getLogger(HardwoodContext.class.getPackageName());

    private HardwoodLog() {}

    /** Leaves alone a level that the application has set. */
    static void quieten() {
        if (LOG.getLevel() == null) {
            LOG.setLevel(Level.SEVERE);
        }
    }
}
