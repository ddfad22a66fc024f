package dev.fissure.internal.explore;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.fissure.internal.explore.question.BadQuestion;
import dev.fissure.internal.explore.question.Explorer;
import dev.fissure.internal.explore.question.Message;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands each admitted request to the part that serves it, and turns each failure into a status and a sentence. */
final class Routes implements HttpHandler {
    private static final Gson JSON = new GsonBuilder()
            .serializeNulls()
            .registerTypeAdapter(int[].class, new Counts())
            .create();
    private static final String POLICY =
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Gate gate;
    private final Explorer explorer;
    private final Rounds rounds;
    private final Downloads downloads;

    Routes(Gate gate, Explorer explorer, Downloads downloads) {
        this.gate = gate;
        this.explorer = explorer;
        this.rounds = new Rounds(explorer);
        this.downloads = downloads;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Security-Policy", POLICY);
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Referrer-Policy", "same-origin");
            headers.set("Cache-Control", "no-store");
            try {
                route(gate.admit(exchange), exchange);
            } catch (Refusal e) {
                fail(exchange, e.status(), e.getMessage());
            } catch (BadQuestion e) {
                fail(exchange, HttpURLConnection.HTTP_BAD_REQUEST, e.getMessage());
            } catch (OutOfMemoryError _) {
                fail(
                        exchange,
                        HttpURLConnection.HTTP_UNAVAILABLE,
                        "Fissure ran out of memory. FISSURE_OPTS=-Xmx8g gives it 8 GiB.");
            } catch (SQLException | IOException | RuntimeException e) {
                fail(exchange, HttpURLConnection.HTTP_INTERNAL_ERROR, "The request failed: " + e.getMessage());
            }
        }
    }

    private void route(String path, HttpExchange exchange) throws IOException, SQLException {
        String method = List.of("ask", "sql", "export").contains(path) ? "POST" : "GET";
        if (!exchange.getRequestMethod().equals(method)) {
            exchange.getResponseHeaders().set("Allow", method);
            throw new Refusal(HttpURLConnection.HTTP_BAD_METHOD, "This address takes only " + method + ".");
        }
        if (method.equals("POST")) {
            Message request = Gate.body(exchange);
            Object reply = switch (path) {
                case "ask" -> rounds.run(request);
                case "sql" -> Map.of("sql", explorer.sql(request));
                default -> Map.of("path", downloads.prepare(request));
            };
            send(
                    exchange,
                    HttpURLConnection.HTTP_OK,
                    "application/json",
                    JSON.toJson(reply).getBytes(StandardCharsets.UTF_8));
        } else if (path.startsWith(Downloads.PATH)) {
            downloads.send(path, exchange);
        } else {
            Asset asset = Asset.at(path);
            send(
                    exchange,
                    HttpURLConnection.HTTP_OK,
                    asset.contentType(),
                    path.equals(Asset.MAIN) ? Modules.join(path) : asset.read());
        }
    }

    private static void fail(HttpExchange exchange, int status, @Nullable String message) throws IOException {
        // The request's body may be unread.
        exchange.getResponseHeaders().set("Connection", "close");
        send(
                exchange,
                status,
                "text/plain; charset=utf-8",
                String.valueOf(message).getBytes(StandardCharsets.UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.getResponseBody().flush();
    }

    /** Gson would box each of a map's many counts. */
    private static final class Counts extends TypeAdapter<int[]> {
        @Override
        public void write(JsonWriter out, int[] counts) throws IOException {
            out.jsonValue(Arrays.toString(counts).replace(" ", ""));
        }

        @Override
        public int[] read(JsonReader in) {
            throw new UnsupportedOperationException();
        }
    }
}
