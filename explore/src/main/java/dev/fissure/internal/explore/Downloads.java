package dev.fissure.internal.explore;

import com.sun.net.httpserver.HttpExchange;
import dev.fissure.internal.explore.question.BadQuestion;
import dev.fissure.internal.explore.question.Explorer;
import dev.fissure.internal.explore.question.Message;
import java.io.Closeable;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Selections on their way to the browser. One request writes a file, so that the page can show a failure. A second one
 * fetches it, so that the browser streams it to disk. The files are in a temporary folder that only the user can read.
 */
final class Downloads implements Closeable {
    static final String PATH = "download/";

    private final Explorer explorer;
    private final Map<String, Path> waiting = new ConcurrentHashMap<>();
    private @Nullable Path folder;

    Downloads(Explorer explorer) {
        this.explorer = explorer;
    }

    /** Writes a selection, and returns the path at which it can be fetched once. */
    String prepare(Message request) throws IOException, SQLException {
        String format = request.text("format");
        if (!format.equals("csv") && !format.equals("parquet")) {
            throw new BadQuestion("The format must be csv or parquet.");
        }
        String name = UUID.randomUUID() + "." + format;
        Path file = folder().resolve(name);
        explorer.export(request, file);
        waiting.put(PATH + name, file);
        return PATH + name;
    }

    void send(String path, HttpExchange exchange) throws IOException {
        Path file = waiting.remove(path);
        if (file == null) {
            throw new Refusal(HttpURLConnection.HTTP_NOT_FOUND, "This download is over. Start it again from the page.");
        }
        try {
            String name = explorer.tableName() + "-selection" + path.substring(path.lastIndexOf('.'));
            String encoded = URLEncoder.encode(name, StandardCharsets.UTF_8)
                    .replace("+", "%20")
                    .replace("*", "%2A");
            exchange.getResponseHeaders().set("Content-Type", "application/octet-stream");
            exchange.getResponseHeaders().set("Content-Disposition", "attachment; filename*=UTF-8''" + encoded);
            exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, Files.size(file));
            Files.copy(file, exchange.getResponseBody());
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private synchronized Path folder() throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("fissure-explore");
        }
        return folder;
    }

    @Override
    public synchronized void close() throws IOException {
        if (folder != null) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                for (Path file : files) {
                    Files.deleteIfExists(file);
                }
            }
            Files.delete(folder);
            folder = null;
        }
    }
}
