package dev.fissure.internal.io.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Input;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a file, gzipped or not. No byte is ever replaced, and only the Ctrl-Z with which DOS ends a file
 * is dropped.
 *
 * <p>A file that does not show its encoding starts as UTF-8. If the first byte beyond ASCII is not UTF-8, it goes on as
 * Windows-1252, in which all that came before means the same. A file with both is refused.
 */
final class TextInput implements Characters, Closeable {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int SNIFFED_BYTES = 4096;
    private static final int MOST_END_MARKS = 512;
    private static final List<String> LIKELY_ENCODINGS = List.of(
            "utf-8",
            "windows-1252",
            "shift_jis",
            "windows-31j",
            "euc-jp",
            "euc-kr",
            "gb18030",
            "big5",
            "windows-1250",
            "windows-1251",
            "iso-8859-1");

    /** Thrown only when all characters before the fault have been read, so that the caller knows its line. */
    static final class UndecodableException extends IOException {
        private static final long serialVersionUID = 1;

        UndecodableException(String problem) {
            super(problem);
        }
    }

    private final FileChannel file;
    private final InputStream stream;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private final byte[] endMark;
    private final Charset fallback;
    private final boolean guesses;
    private CharsetDecoder decoder;
    private boolean mayFallBack;
    private boolean fellBack;
    private boolean ended;

    private TextInput(FileChannel file, @Nullable Charset given) throws IOException {
        this.file = file;
        InputStream raw = new BufferedInputStream(Channels.newInputStream(file));
        raw.mark(2);
        boolean gzipped = raw.read() == 0x1F && raw.read() == 0x8B;
        raw.reset();
        this.stream = gzipped ? new GZIPInputStream(raw, BUFFER_BYTES) : raw;
        fill();
        Charset marked = takeByteOrderMark();
        Charset known = marked != null ? marked : given != null ? given : guessUtf16();
        if (known == null && isBinary()) {
            throw new IOException("It holds binary data, and is not CSV, Parquet or a snapshot");
        }
        this.guesses = known == null;
        // Some programs put the mark of UTF-8 before whatever they have, and then the option knows better.
        this.mayFallBack = guesses || (UTF_8.equals(marked) && given != null);
        this.fallback = Objects.requireNonNullElse(given, WINDOWS_1252);
        this.endMark = "\u001A".getBytes(known == null || !known.canEncode() ? UTF_8 : known);
        this.decoder = (known == null ? UTF_8 : known).newDecoder();
    }

    static TextInput open(Input input, @Nullable Charset encoding) throws IOException {
        FileChannel file = FileChannel.open(input.path());
        try {
            return new TextInput(file, encoding);
        } catch (IOException failure) {
            file.close();
            throw failure;
        }
    }

    /** Returns what to do about a file that does not decode. It names only encodings in which the whole file does. */
    static String advise(Input input) throws IOException {
        List<String> fitting = new ArrayList<>();
        for (String name : LIKELY_ENCODINGS) {
            if (Charset.isSupported(name) && decodes(input, Charset.forName(name))) {
                fitting.add(name);
            }
        }
        return fitting.isEmpty()
                ? "Mend the line."
                : "Set the option encoding to the one that it was saved in. It can be read with encoding="
                        + String.join(", or ", fitting) + ".";
    }

    private static boolean decodes(Input input, Charset charset) throws IOException {
        char[] scratch = new char[BUFFER_BYTES];
        try (TextInput text = open(input, charset)) {
            while (text.read(scratch, 0, scratch.length) >= 0) {
                BadFileException.checkInterrupt(input.name());
            }
            return true;
        } catch (UndecodableException fault) {
            return false;
        }
    }

    private @Nullable Charset takeByteOrderMark() {
        for (Charset charset : List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE)) {
            ByteBuffer mark = ByteBuffer.wrap("\uFEFF".getBytes(charset));
            if (bytes.limit() >= mark.limit() && bytes.slice(0, mark.limit()).equals(mark)) {
                bytes.position(mark.limit());
                return charset;
            }
        }
        return null;
    }

    /** Separators, digits and line ends leave a zero in every other byte. */
    private @Nullable Charset guessUtf16() {
        int[] zeros = new int[2];
        int length = Math.min(bytes.limit(), SNIFFED_BYTES);
        for (int position = 0; position < length; position++) {
            zeros[position & 1] += bytes.get(position) == 0 ? 1 : 0;
        }
        int more = Math.max(zeros[0], zeros[1]);
        if (more < 2 || more * 10 < length || Math.min(zeros[0], zeros[1]) * 10 > more) {
            return null;
        }
        return zeros[0] == more ? UTF_16BE : UTF_16LE;
    }

    /** Text has few control characters, but for those that end lines and may separate cells. */
    private boolean isBinary() {
        int length = Math.min(bytes.limit(), SNIFFED_BYTES);
        int controls = 0;
        for (int position = 0; position < length; position++) {
            byte value = bytes.get(position);
            controls += value == 0 || (value > 1 && value < '\t') || (value > '\r' && value < 0x1A) ? 1 : 0;
        }
        return controls >= 4 && controls * 25 > length;
    }

    @Override
    public int read(char[] target, int from, int to) throws IOException {
        CharBuffer out = CharBuffer.wrap(target, from, to - from);
        while (true) {
            int start = bytes.position();
            CoderResult result = decode(out);
            int count = out.position() - from;
            if (count > 0) {
                mayFallBack &= bytes.position() - start == count;
                return count;
            }
            if (result.isError()) {
                fallBack();
            } else if (ended) {
                return -1;
            } else {
                fill();
            }
        }
    }

    private CoderResult decode(CharBuffer out) throws UndecodableException {
        int limit = bytes.limit();
        bytes.limit(beforeEndMarks());
        int utf8 = fellBack() ? findUtf8() : bytes.limit();
        if (utf8 == bytes.position() && utf8 < bytes.limit()) {
            throw new UndecodableException("This line is UTF-8, but an earlier one is not.");
        }
        CoderResult result = decoder.decode(bytes.limit(utf8), out, ended);
        bytes.limit(limit);
        return result;
    }

    /** Marks at the end of the buffer wait for what follows, and so those at the end of the file are never read. */
    private int beforeEndMarks() {
        int end = bytes.limit();
        int least = Math.max(bytes.position(), end - MOST_END_MARKS);
        if ((end - bytes.position()) % endMark.length != 0 && bytes.get(end - 1) == 0x1A) {
            return end - 1;
        }
        while (end - endMark.length >= least
                && Arrays.equals(bytes.array(), end - endMark.length, end, endMark, 0, endMark.length)) {
            end -= endMark.length;
        }
        return end;
    }

    /** Finds an accented letter or a quotation mark in UTF-8, whose bytes make no sense in a Western code page. */
    private int findUtf8() {
        for (int position = bytes.position(); position + 1 < bytes.limit(); position++) {
            byte next = bytes.get(position + 1);
            if ((bytes.get(position) == (byte) 0xC3 && (next & 0xC0) == 0x80)
                    || (bytes.get(position) == (byte) 0xE2 && next == (byte) 0x80)) {
                return position;
            }
        }
        return bytes.limit();
    }

    private void fallBack() throws UndecodableException {
        if (!mayFallBack) {
            throw new UndecodableException(
                    "The byte 0x%02X is not valid %s here.".formatted(bytes.get(bytes.position()), decoder.charset()));
        }
        mayFallBack = false;
        fellBack = true;
        decoder = fallback.newDecoder();
    }

    private void fill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = stream.readNBytes(bytes.array(), bytes.position(), wanted);
        bytes.position(bytes.position() + count).flip();
        ended = count < wanted;
    }

    /** Returns whether the text has turned out not to be UTF-8, so that its encoding is a guess. */
    boolean fellBack() {
        return fellBack && guesses;
    }

    long bytesRead() throws IOException {
        return file.position();
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
