package dev.fissure.benchmarks.explore;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One tab of a headless browser: the one that {@code CHROMIUM} names, or else {@code chromium}. It speaks the DevTools
 * protocol itself, because a test driver has the browser report every request, which would be timed with the page.
 */
final class Chromium implements AutoCloseable {
    private static final Gson JSON = new Gson();
    private static final String LISTENING = "DevTools listening on ";

    private final Path profile = Files.createTempDirectory("fissure-chromium");
    private final Process process = start(profile);
    private final HttpClient client = HttpClient.newHttpClient();
    private final Map<Integer, CompletableFuture<JsonObject>> replies = new ConcurrentHashMap<>();
    private final WebSocket socket;
    private @Nullable String session;
    private int calls;

    Chromium() throws IOException {
        String address = process.errorReader(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.startsWith(LISTENING))
                .findFirst()
                .orElseThrow(() -> new IOException("Chromium did not start."));
        socket = client.newWebSocketBuilder()
                .buildAsync(URI.create(address.substring(LISTENING.length())), new Listener())
                .join();
        JsonElement tab =
                call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId")
                .getAsString();
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 1440, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    private static Process start(Path profile) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("CHROMIUM", "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-extensions",
                "--log-level=3",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add("about:blank");
        return new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    void open(String url) {
        call("Page.navigate", Map.of("url", url));
    }

    /** Returns the value of a JavaScript expression, once that has settled if it is a promise. */
    JsonElement evaluate(String expression) {
        JsonObject reply =
                call("Runtime.evaluate", Map.of("expression", expression, "awaitPromise", true, "returnByValue", true));
        if (reply.has("exceptionDetails")) {
            throw new IllegalStateException("The page threw " + reply.get("result"));
        }
        return reply.getAsJsonObject("result").get("value");
    }

    void awaitFrameWith(String selector) {
        evaluate("(async () => { do await new Promise(requestAnimationFrame); while (!document.querySelector(`"
                + selector + "`)); })()");
    }

    private JsonObject call(String method, Map<String, Object> parameters) {
        CompletableFuture<JsonObject> pending = new CompletableFuture<>();
        replies.put(++calls, pending);
        JsonObject request = JSON.toJsonTree(Map.of("id", calls, "method", method, "params", parameters))
                .getAsJsonObject();
        request.addProperty("sessionId", session);
        socket.sendText(JSON.toJson(request), true).join();
        JsonObject reply = pending.join();
        if (reply.has("error")) {
            throw new IllegalStateException(method + " failed: " + reply.get("error"));
        }
        return reply.getAsJsonObject("result");
    }

    @Override
    public void close() throws IOException {
        socket.abort();
        client.shutdownNow();
        List<ProcessHandle> helpers = process.descendants().toList();
        process.destroy();
        process.onExit().join();
        helpers.forEach(ProcessHandle::destroyForcibly);
        try (Stream<Path> files = Files.walk(profile)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            message.append(text);
            if (last) {
                JsonObject reply = JsonParser.parseString(message.toString()).getAsJsonObject();
                message.setLength(0);
                if (reply.has("id")) {
                    Objects.requireNonNull(replies.remove(reply.get("id").getAsInt()))
                            .complete(reply);
                }
            }
            from.request(1);
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            replies.values().forEach(pending -> pending.completeExceptionally(error));
        }
    }
}
