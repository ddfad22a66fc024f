package dev.fissure.internal.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.Socket;
import java.net.URI;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTest {
    private static final String COUNT = "{'kind':'count','filters':[]}";
    private static Served served;

    @BeforeAll
    static void start() throws Exception {
        served = new Served(1000);
    }

    @AfterAll
    static void stop() throws Exception {
        served.close();
    }

    @Test
    void servesThePageAndItsLibraryAtThePrintedUrl() throws IOException {
        assertThat(served.server.url().toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
        assertThat(get(root())).startsWith("HTTP/1.1 200").contains("default-src 'self'", "<title>Fissure</title>");
        assertThat(get(root() + "d3.js")).startsWith("HTTP/1.1 200");
    }

    @Test
    void servesEachModuleOnceInOneScript() throws IOException {
        assertThat(get(root() + "main.js"))
                .containsOnlyOnce("function fromTemplate(")
                .containsSubsequence(
                        "function fromTemplate(", "function columnCard(", "class BarsView", "function start(")
                .doesNotContain("\nimport ", "\nexport ");
    }

    @Test
    void needsTheToken() throws IOException {
        for (String path : List.of("/", "/main.js", "/ask", "/" + "0".repeat(32) + "/", root().substring(0, 20))) {
            assertThat(get(path)).startsWith("HTTP/1.1 403").doesNotContain(root());
        }
    }

    @Test
    void refusesOtherHostsAndOrigins() throws IOException {
        URI url = served.server.url();
        String request = "GET " + root() + " HTTP/1.1\r\n";
        String host = "Host: " + url.getAuthority() + "\r\n";
        assertThat(send(url, request + host + "Origin: http://" + url.getAuthority() + "\r\n", ""))
                .startsWith("HTTP/1.1 200");
        for (String headers : List.of(
                "",
                "Host: other.invalid:" + url.getPort() + "\r\n",
                host + "Origin: http://other.invalid\r\n",
                host + "Origin: null\r\n")) {
            assertThat(send(url, request + headers, "")).as(headers).matches("(?s)HTTP/1.1 40[03].*");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../Gate.class",
                "..%2fGate.class",
                "page/main.js",
                "nothing.js",
                "download/../main.js",
                "download/x.csv"
            })
    void servesNoOtherFile(String path) throws IOException {
        assertThat(get(root() + path)).startsWith("HTTP/1.1 404");
    }

    @Test
    void refusesALargeRequestWithoutWaitingForIt() throws IOException {
        URI url = served.server.url();
        assertThat(send(url, head(url, "POST", root() + "ask") + "Content-Length: 300000\r\n", ""))
                .startsWith("HTTP/1.1 413")
                .contains("256 KiB");
        assertThat(get(root() + "x".repeat(3000))).startsWith("HTTP/1.1 414");
    }

    @Test
    void saysWhatIsWrongWithARequest() throws IOException {
        assertThat(post(served, "ask", "{")).startsWith("HTTP/1.1 400").contains("not JSON");
        assertThat(post(served, "export", "{'format':'../x','filters':[]}"))
                .startsWith("HTTP/1.1 400")
                .contains("csv or parquet");
        assertThat(ask(served, 1, 0, "{'kind':'count','filters':[{'column':0,'low':'1 OR true'}]}"))
                .contains("A bound of n must be a number");
        assertThat(ask(served, 1, 1, "{'kind':'count','filters':[{'column':6,'low':'1'}]}"))
                .contains("from 0 to 5");
        assertThat(ask(served, 1, 2, "{'kind':'SELECT 1'}")).contains("no question of the kind");
        assertThat(ask(served, 1, 3, "{'kind':'count','filters':[{'column':5,'values':['maybe']}]}"))
                .contains("A value of ok must be true or false");
    }

    @Test
    void dropsARequestThatArrivesAfterANewerOneOfItsPage() throws IOException {
        assertThat(ask(served, 2, 5, COUNT)).contains("\"rows\":1000");
        assertThat(ask(served, 2, 4, COUNT)).startsWith("HTTP/1.1 409");
        assertThat(ask(served, 3, 4, COUNT)).contains("\"rows\":1000");
    }

    @Test
    void cancelsARunningRequestForANewerOne() throws Exception {
        CountDownLatch running = new CountDownLatch(1);
        CountDownLatch overtaken = new CountDownLatch(1);
        UnaryOperator<Connection> holdingTheFirstStatement = connection -> (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, (_, method, arguments) -> {
                    if (method.getName().equals("createStatement") && running.getCount() > 0 && isInARequest()) {
                        running.countDown();
                        overtaken.await();
                    }
                    return method.invoke(connection, arguments);
                });
        try (Served slow = new Served(10, holdingTheFirstStatement);
                ExecutorService thread = Executors.newSingleThreadExecutor()) {
            Future<String> older = thread.submit(() -> ask(slow, 1, 0, COUNT));
            running.await();
            String newer = ask(slow, 1, 1, COUNT);
            overtaken.countDown();
            assertThat(newer).contains("\"rows\":10");
            assertThat(older.get()).startsWith("HTTP/1.1 409");
        }
    }

    private static boolean isInARequest() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(Rounds.class.getName())));
    }

    private static String root() {
        return served.server.url().getPath();
    }

    private static String get(String path) throws IOException {
        return send(served.server.url(), head(served.server.url(), "GET", path), "");
    }

    private static String ask(Served to, int page, int sequence, String question) throws IOException {
        return post(to, "ask", "{'page':" + page + ",'sequence':" + sequence + ",'questions':[" + question + "]}");
    }

    private static String post(Served to, String path, String json) throws IOException {
        URI url = to.server.url();
        return send(
                url,
                head(url, "POST", url.getPath() + path) + "Content-Length: " + json.length() + "\r\n",
                json.replace('\'', '"'));
    }

    private static String head(URI url, String method, String path) {
        return method + " " + path + " HTTP/1.1\r\nHost: " + url.getAuthority() + "\r\n";
    }

    /** Writes to a socket, since the JDK's client will not send a wrong {@code Host}. */
    private static String send(URI url, String head, String body) throws IOException {
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write((head + "Connection: close\r\n\r\n" + body).getBytes(UTF_8));
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
