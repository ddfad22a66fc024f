package dev.fissure.internal.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a script in UTF-8, or in UTF-16 with a byte-order mark. It reads no further than the statement asked for, so a
 * program on the other end of a pipe can wait for each answer.
 */
final class ScriptReader {
    /** Stands in for undecodable bytes. Unlike an exception from the read-ahead, it shows which line holds them. */
    private static final String UNDECODABLE = Character.toString(0xFFFF);

    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

    private final String name;
    private final BufferedReader lines;
    private final InputSplitter splitter = new InputSplitter();
    private final Queue<Input> ready = new ArrayDeque<>();
    private int lineNumber;
    private boolean ended;

    ScriptReader(String name, InputStream script) throws IOException {
        InputStream bytes = new BufferedInputStream(script);
        bytes.mark(1);
        // UTF-8 never holds the bytes of UTF-16's mark.
        Charset charset = bytes.read() >= 0xFE ? UTF_16 : UTF_8;
        bytes.reset();
        this.name = name;
        this.lines = new BufferedReader(new InputStreamReader(
                bytes,
                charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith(UNDECODABLE)));
    }

    /** The next statement or command, or null at the end. */
    @Nullable
    Input next() throws IOException {
        while (ready.isEmpty() && !ended) {
            String line = lines.readLine();
            ended = line == null;
            ready.addAll(line == null ? splitter.finish() : splitter.add(checked(line)));
        }
        return ready.poll();
    }

    private String checked(String line) throws IOException {
        lineNumber++;
        if (line.contains(UNDECODABLE) || line.indexOf(0) >= 0) {
            throw new IOException(
                    name + ", line " + lineNumber + ": This is not UTF-8 text. Save the script as UTF-8.");
        }
        // Any line may start with a mark, where scripts were joined with cat.
        return line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
    }
}
