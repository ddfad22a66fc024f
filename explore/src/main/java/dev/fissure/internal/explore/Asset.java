package dev.fissure.internal.explore;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.regex.Pattern;

/** A file of the page. All come from the class path, and no name that could leave their folder is looked up. */
record Asset(String resource, String contentType) {
    /** The script that the page names, which is served with all that it imports. */
    static final String MAIN = "main.js";

    private static final Pattern NAME = Pattern.compile("[a-z0-9-]+\\.(js|css|svg)");
    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

    static Asset at(String path) {
        if (path.isEmpty()) {
            return new Asset("page/index.html", "text/html; charset=utf-8");
        }
        if (!NAME.matcher(path).matches()) {
            throw missing();
        }
        String type =
                path.endsWith(".js") ? SCRIPT : path.endsWith(".css") ? "text/css; charset=utf-8" : "image/svg+xml";
        return new Asset(path.equals("d3.js") ? D3 : "page/" + path, type);
    }

    byte[] read() throws IOException {
        try (InputStream bytes = Asset.class.getResourceAsStream(resource)) {
            if (bytes == null) {
                throw missing();
            }
            return bytes.readAllBytes();
        }
    }

    private static Refusal missing() {
        return new Refusal(HttpURLConnection.HTTP_NOT_FOUND, "There is nothing at this address.");
    }
}
