package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.Startup;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** All that the driver's entry class needs of the rest, in signatures that an older Java can verify without loading it. */
public final class Connector {
    private Connector() {}

    public static void prepare() {
        Startup.allowNoLogger();
    }

    public static Connection connect(String url, @Nullable Properties properties) throws SQLException {
        return new FissureConnection(DatabaseUrl.parse(url, properties));
    }

    /** Returns each option's line of help, by its name. */
    public static Map<String, String> optionHelp() {
        return DatabaseUrl.optionHelp();
    }
}
