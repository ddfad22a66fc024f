package dev.fissure.internal.explore;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.fissure.internal.explore.question.Message;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/**
 * Lets in only the page at the printed URL. The token keeps out the machine's other users, {@code Origin} other sites,
 * and {@code Host} a site whose name has been pointed at this machine.
 */
final class Gate {
    static final String ADDRESS = "127.0.0.1";

    private static final int MAX_BODY_BYTES = 256 * 1024;
    private static final int MAX_URL_CHARACTERS = 2048;
    private static final int TOKEN_BYTES = 16;

    private final String host;
    private final String root;

    Gate(int port) {
        byte[] token = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(token);
        host = port == 80 ? ADDRESS : ADDRESS + ":" + port;
        root = "/" + HexFormat.of().formatHex(token) + "/";
    }

    URI url() {
        return URI.create("http://" + host + root);
    }

    /** Returns the request's path after the token, or refuses it. */
    String admit(HttpExchange exchange) {
        Headers headers = exchange.getRequestHeaders();
        List<String> origins = headers.get("Origin");
        if (!List.of(host).equals(headers.get("Host"))
                || (origins != null && !origins.equals(List.of("http://" + host)))) {
            throw new Refusal(
                    HttpURLConnection.HTTP_FORBIDDEN, "Only the page at http://" + host + " may ask this server.");
        }
        if (exchange.getRequestURI().toString().length() > MAX_URL_CHARACTERS) {
            throw new Refusal(
                    HttpURLConnection.HTTP_REQ_TOO_LONG, "A URL may have " + MAX_URL_CHARACTERS + " characters.");
        }
        String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
        byte[] start = path.substring(0, Math.min(path.length(), root.length())).getBytes(StandardCharsets.UTF_8);
        if (!MessageDigest.isEqual(root.getBytes(StandardCharsets.UTF_8), start)) {
            throw new Refusal(
                    HttpURLConnection.HTTP_FORBIDDEN,
                    "Open the whole URL that fissure explore printed. Each run has a new one.");
        }
        return path.substring(root.length());
    }

    /** Returns the request's body, or refuses it without reading more than the limit. */
    static Message body(HttpExchange exchange) throws IOException {
        String declared = exchange.getRequestHeaders().getFirst("Content-Length");
        if (declared == null || Long.parseLong(declared) <= MAX_BODY_BYTES) {
            byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
            if (body.length <= MAX_BODY_BYTES) {
                return Message.parse(new String(body, StandardCharsets.UTF_8));
            }
        }
        throw new Refusal(
                HttpURLConnection.HTTP_ENTITY_TOO_LARGE, "A request may have " + MAX_BODY_BYTES / 1024 + " KiB.");
    }
}
