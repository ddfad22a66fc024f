package dev.fissure.jdbc;

import dev.fissure.internal.jdbc.Connector;
import dev.fissure.internal.jdbc.DatabaseUrl;
import dev.fissure.internal.jdbc.Version;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The JDBC driver for {@code jdbc:fissure:[[NAME=]PATH,...][?OPTION=VALUE&...]}. It is registered as a service, so
 * {@link DriverManager} finds it by the URL alone.
 *
 * <pre>{@code
 * try (Connection connection = DriverManager.getConnection("jdbc:fissure:stars.parquet")) { ... }
 * }</pre>
 *
 * <p>Each path is a file, a folder or a glob, and becomes a table in memory. Connections that name the same files with
 * the same options, or that give the same option {@code database=NAME}, share their tables and indexes until the last
 * of them is closed. A connection with neither has a database of its own. With {@code keep=true} a database outlives its
 * connections, until one with {@code keep=false} has been opened.
 *
 * <p>The driver needs Java 21. On Java 11 to 20 this class still loads, so as not to hide other drivers, and refuses its
 * own URLs.
 *
 * <p>The driver and its connections are safe to share between threads. A statement and its result belong to one thread
 * at a time, except that any thread may cancel or close them. Each statement is atomic. Outside a transaction it is
 * committed when it ends.
 */
public final class FissureDriver implements Driver {
    private static final int LEAST_JAVA = 21;
    private static final boolean CAN_RUN = Runtime.version().feature() >= LEAST_JAVA;

    static {
        if (CAN_RUN) {
            // This cannot wait for a connection: DriverManager goes on to load the drivers in Calcite's jars, which
            // log.
            Connector.prepare();
        }
        try {
            DriverManager.registerDriver(new FissureDriver());
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot register the driver", e);
        }
    }

    /** Makes a driver, for tools that do not use {@link DriverManager}. All drivers share the same databases. */
    public FissureDriver() {}

    /**
     * Connects to a database, or returns null if the URL is another driver's. The first connection to a database reads
     * its CSV files; the columns of a Parquet file or a snapshot are read when a query first needs them.
     *
     * @param properties further options, which those in the URL override; names that are not options are ignored
     * @throws SQLException if the URL is malformed, a file cannot be read, or this Java is too old
     */
    @Override
    public @Nullable Connection connect(String url, @Nullable Properties properties) throws SQLException {
        if (!acceptsURL(url)) {
            return null;
        }
        if (!CAN_RUN) {
            throw new SQLNonTransientConnectionException(
                    "Fissure's driver needs Java " + LEAST_JAVA + " or later, and this is Java "
                            + Runtime.version().feature() + ".",
                    "08001");
        }
        return Connector.connect(url, properties);
    }

    /** Returns whether the URL starts with {@code jdbc:fissure:}. */
    @Override
    public boolean acceptsURL(@Nullable String url) throws SQLException {
        if (url == null) {
            throw new SQLException("The URL is null.");
        }
        return url.startsWith(DatabaseUrl.PREFIX);
    }

    /** Returns the options, none of which is required, each with a line of help. */
    @Override
    public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties properties) {
        Map<String, String> options = CAN_RUN ? Connector.optionHelp() : Map.of();
        return options.entrySet().stream()
                .map(option -> {
                    String value = properties == null ? null : properties.getProperty(option.getKey());
                    DriverPropertyInfo info = new DriverPropertyInfo(option.getKey(), value);
                    info.description = option.getValue();
                    return info;
                })
                .toArray(DriverPropertyInfo[]::new);
    }

    /** Returns the first number of Fissure's version. */
    @Override
    public int getMajorVersion() {
        return Version.major();
    }

    /** Returns the second number of Fissure's version. */
    @Override
    public int getMinorVersion() {
        return Version.minor();
    }

    /** Returns false, since parts of standard SQL are absent, such as schemas and foreign keys. */
    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    /**
     * Returns the logger {@code dev.fissure.jdbc}, which warns when a database ends with unsaved changes. */
    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        return Logger.getLogger("dev.fissure.jdbc");
    }
}
