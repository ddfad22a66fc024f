package dev.fissure.internal.sql;

import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlText;
import java.util.concurrent.atomic.AtomicBoolean;

/** Starts Calcite in the background, so that its classes load while the user's files do. */
public final class Startup {
    private static final String LOGGING_PROVIDER = "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";
    private static final String LOGGING_VERBOSITY = "slf4j.internal.verbosity";
    private static final String TYPICAL_STATEMENT =
            "SELECT count(*), sum(queries) FROM fissure_indexes WHERE pieces BETWEEN 1 AND 2";
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private Startup() {}

    /** Returns at once. Only the first call does anything. */
    public static void begin() {
        if (STARTED.getAndSet(true)) {
            return;
        }
        Thread.ofPlatform().daemon().name("fissure-sql-start").start(Startup::planOnce);
    }

    /** Calcite logs through SLF4J, which complains if the application has no logger. A library must not choose one. */
    public static void allowNoLogger() {
        if (System.getProperty(LOGGING_VERBOSITY) == null
                && Startup.class.getClassLoader().getResource(LOGGING_PROVIDER) == null) {
            System.setProperty(LOGGING_VERBOSITY, "ERROR");
        }
    }

    private static void planOnce() {
        new Database().plan(new Arguments(SqlText.of(TYPICAL_STATEMENT), new Object[0]));
    }
}
