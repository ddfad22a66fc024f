package dev.fissure.internal.explore;

import com.sun.net.httpserver.HttpServer;
import dev.fissure.internal.explore.question.Explorer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Serves the page for one table, to this machine alone. */
public final class ExploreServer implements Closeable {
    private final HttpServer server;
    private final Gate gate;
    private final ExecutorService threads = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("fissure-explore-", 1).daemon().factory());
    private volatile @Nullable Downloads downloads;

    /**
     * Takes a port, or any free one for 0. Nothing is answered before {@link #serve}.
     *
     * @throws java.net.BindException if the port cannot be had
     */
    public ExploreServer(int port) throws IOException {
        // Otherwise each reply's body waits 40 ms for its headers to be acknowledged.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(Gate.ADDRESS)[0], port), 0);
        gate = new Gate(server.getAddress().getPort());
    }

    /** Returns the page's address, with its token. */
    public URI url() {
        return gate.url();
    }

    /** Starts to answer. The caller keeps the connection open for as long as this server. */
    public void serve(Connection connection, String table) throws SQLException {
        Explorer explorer = new Explorer(connection, table);
        Downloads files = new Downloads(explorer);
        downloads = files;

        server.createContext("/", new Routes(gate, explorer, files));
        server.setExecutor(threads);
        server.start();
        explorer.prepareFirstCharts(threads);
    }

    @Override
    public void close() throws IOException {
        server.stop(0);
        threads.shutdownNow();
        Downloads files = downloads;
        if (files != null) {
            files.close();
        }
    }
}
