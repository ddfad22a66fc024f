package dev.fissure.internal.cli.explore;

import dev.fissure.internal.cli.option.FileFlags;
import dev.fissure.internal.cli.option.StrategyFlag;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.ProgressLine;
import dev.fissure.internal.explore.ExploreServer;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.io.ReadOptions;
import dev.fissure.jdbc.FissureDriver;
import dev.fissure.table.Table;
import java.io.IOException;
import java.net.BindException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fissure explore}. */
@Command(
        name = "explore",
        header = "See a table in the browser, as linked charts and a map.",
        customSynopsis = "fissure explore [FILE] [--port N] [--no-open] [OPTIONS]",
        description = {"Prints the page's URL, and serves it to this machine alone until Ctrl-C.", ""},
        sortOptions = false,
        modelTransformer = FileFlags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ExploreCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;
    private static final int GENERATED_STARS = 5_000_000;

    private final Console console;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description =
                    "A Parquet, CSV or snapshot file, or a folder or glob of them. The default is a generated sky survey.")
    @Nullable
    String file;

    @Option(names = "--port", paramLabel = "N", description = "The port to listen on. The default is any free one.")
    int port;

    @Option(names = "--no-open", description = "Do not open the browser.")
    boolean noOpen;

    @Mixin
    StrategyFlag strategy;

    public ExploreCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, SQLException {
        if (port < 0 || port > MAX_PORT) {
            throw new ParameterException(spec.commandLine(), "--port must be from 0 to " + MAX_PORT + ".");
        }
        ReadOptions options = FileFlags.readOptions(spec, console);
        try (Connection connection = Objects.requireNonNull(new FissureDriver().connect("jdbc:fissure:", null));
                ExploreServer server = listen()) {
            server.serve(connection, load(connection.unwrap(DatabaseControl.class), options));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
            console.out().println(server.url());
            console.out().flush();
            console.err().println("Serving this page until Ctrl-C.");
            if (!noOpen) {
                Thread.ofPlatform()
                        .daemon()
                        .start(() -> BrowserOpener.ofSystem().open(server.url()).ifPresent(console::warn));
            }
            new CountDownLatch(1).await();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return ExitCode.OK;
    }

    private ExploreServer listen() throws IOException {
        try {
            return new ExploreServer(port);
        } catch (BindException e) {
            throw new IOException(
                    "Port " + port + " is taken or not allowed (" + e.getMessage()
                            + "). Name another with --port, or leave that out to get a free one.",
                    e);
        }
    }

    private String load(DatabaseControl database, ReadOptions options) throws SQLException {
        database.setStrategy(strategy.strategy());
        try (ProgressLine progress = console.progress()) {
            if (file != null) {
                return database.open(null, file, options);
            }
            progress.show("Generating a sky survey");
            Table sky = GeneratedSky.of(GENERATED_STARS);
            database.add(sky);
            return sky.name();
        }
    }

    private void stop(ExploreServer server) {
        try {
            server.close();
        } catch (IOException e) {
            console.warn("A download's temporary file could not be deleted: " + e.getMessage());
        }
    }
}
