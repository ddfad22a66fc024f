package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.InOrder;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.internal.io.file.Wording;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file whose layout is known, and whose cells can be gone through any number of times, in parallel. */
final class CsvFile {
    /** Small enough to stay in a core's cache. */
    private static final int BLOCK_CHARACTERS = 1 << 17;

    /** Each block has a cost for every column, so a wide file gets longer blocks. */
    private static final int CHARACTERS_PER_COLUMN = 1 << 9;

    private static final int LONGEST_BLOCK = 1 << 22;

    private final Input input;
    private final ReadSettings settings;
    private Layout layout;
    private boolean warned;
    private long rows;
    private long emptyLines;
    private long oddLine;
    private long totalLine;
    private long mergedLine;

    private CsvFile(Input input, ReadSettings settings, Layout layout) {
        this.input = input;
        this.settings = settings;
        this.layout = layout;
    }

    /** Returns null for a file with nothing in it. */
    static @Nullable CsvFile open(Input input, ReadSettings settings, boolean expectsHeader) throws IOException {
        try (TextInput text = TextInput.open(input, settings.encoding())) {
            long lastLine = findLastLine(input, settings);
            Sample sample = Sample.read(
                    input.name(),
                    new LineRange(text, 1, lastLine),
                    Objects.requireNonNullElse(settings.skip(), 0),
                    settings.comment());
            Layout layout = new Sniffer(input.name(), sample, settings, expectsHeader).findLayout(lastLine);
            if (layout == null) {
                return null;
            }
            CsvFile file = new CsvFile(input, settings, layout);
            if (settings.ragged() == ReadSettings.Ragged.PAD) {
                file.widen();
            }
            return file;
        } catch (IOException failure) {
            throw BadFileException.of(input.name(), failure);
        }
    }

    static BadFileException empty(String source, ReadSettings settings) {
        return new BadFileException(
                source,
                settings.skip() == null && settings.footer() == null && settings.comment() == null
                        ? "It is empty."
                        : "It has no rows to read.");
    }

    private static long findLastLine(Input input, ReadSettings settings) throws IOException {
        Integer footer = settings.footer();
        if (footer == null) {
            return LineRange.TO_THE_END;
        }
        try (TextInput text = TextInput.open(input, settings.encoding())) {
            return LineRange.lastLineAbove(footer, text);
        } catch (TextInput.UndecodableException fault) {
            throw new BadFileException(input.name(), fault.getMessage() + " " + TextInput.advise(input), fault);
        }
    }

    /** Makes room for the longest row, so that padding loses no cell. */
    private void widen() throws IOException {
        int widest = 0;
        try (TextInput text = TextInput.open(input, settings.encoding())) {
            BlockSplitter blocks = split(text);
            for (BlockSplitter.Block block = blocks.next(); block != null; block = blocks.next()) {
                BadFileException.checkInterrupt(name());
                BlockParser<CellSink> survey = BlockParser.survey(block, layout, settings);
                widest = Math.max(widest, survey.widest());
                count(survey);
            }
        }
        Limits.checkColumns(name(), widest);
        if (widest > layout.names().size()) {
            settings.warn(
                    name(),
                    "Its longest row has " + Wording.count(widest, "cell") + ", so the table gets "
                            + Wording.count(widest - layout.names().size(), "more column") + ".");
        }
        layout = layout.widenedTo(widest);
    }

    String name() {
        return input.name();
    }

    Layout layout() {
        return layout;
    }

    /** Returns the number of rows that the last scan found. */
    long rows() {
        return rows;
    }

    /** Returns a new sink with the first block's cells. */
    <S extends CellSink> S peek(Supplier<S> sinks) throws IOException {
        try (TextInput text = TextInput.open(input, settings.encoding())) {
            BlockSplitter.Block block = split(text).next();
            return block == null
                    ? sinks.get()
                    : BlockParser.parse(block, layout, settings, sinks).sink();
        } catch (IOException failure) {
            throw BadFileException.of(name(), failure);
        }
    }

    /** Gives each block's cells to a new sink on some thread, and then the sinks to a receiver, in order, on this. */
    <S extends CellSink> void scan(Supplier<S> sinks, InOrder.Receiver<S> receiver) throws IOException {
        rows = 0;
        emptyLines = 0;
        RaggedRows ragged = new RaggedRows(name(), layout, settings);
        try (TextInput text = TextInput.open(input, settings.encoding());
                InOrder<BlockParser<S>> tasks =
                        new InOrder<>(name(), parsed -> receiver.receive(tally(parsed, ragged)))) {
            BlockSplitter blocks = split(text);
            while (submitNext(blocks, tasks, sinks)) {
                settings.listener().progress(name(), Math.min(text.bytesRead(), input.size() - 1), input.size());
            }
            input.stamp().checkUnchanged(name());
            settings.listener().progress(name(), input.size(), input.size());
            warnOnce(text.fellBack(), ragged);
        } catch (IOException failure) {
            throw BadFileException.of(name(), failure);
        }
    }

    private <S extends CellSink> boolean submitNext(
            BlockSplitter blocks, InOrder<BlockParser<S>> tasks, Supplier<S> sinks) throws IOException {
        BlockSplitter.Block block;
        try {
            block = blocks.next();
        } catch (BadFileException fault) {
            // A fault on an earlier line comes first, and may be the cause of this one.
            tasks.finish();
            throw fault;
        }
        if (block == null) {
            tasks.finish();
            return false;
        }
        tasks.submit(() -> BlockParser.parse(block, layout, settings, sinks));
        return true;
    }

    private BlockSplitter split(TextInput text) {
        int length = Math.clamp((long) layout.names().size() * CHARACTERS_PER_COLUMN, BLOCK_CHARACTERS, LONGEST_BLOCK);
        return new BlockSplitter(input, text, layout, length);
    }

    private void count(BlockParser<?> parsed) throws BadFileException {
        rows += parsed.rows();
        emptyLines += parsed.emptyLines();
        Limits.checkRows(name(), rows);
        Limits.checkEmptyLines(name(), emptyLines, rows);
    }

    private <S extends CellSink> S tally(BlockParser<S> parsed, RaggedRows ragged) throws BadFileException {
        ragged.judge(parsed);
        count(parsed);
        mergedLine = mergedLine > 0 ? mergedLine : parsed.mergedLine();
        oddLine = oddLine > 0 ? oddLine : parsed.oddLine();
        totalLine = parsed.rows() > 0 ? parsed.totalLine() : totalLine;
        return parsed.sink();
    }

    private void warnOnce(boolean guessedEncoding, RaggedRows ragged) {
        if (warned) {
            return;
        }
        warned = true;
        if (guessedEncoding) {
            settings.warn(
                    name(), "It is not UTF-8, and is read as Windows-1252. For another, set the option encoding.");
        }
        ragged.warn();
        if (mergedLine > 0 && settings.quote() == null) {
            settings.warn(
                    Wording.line(name(), mergedLine),
                    "A quoted cell spans lines that would each be a row. If the quotes are plain text, set the option quote=none. If they are meant, set quote=double.");
        }
        if (oddLine > 0) {
            settings.warn(
                    Wording.line(name(), oddLine),
                    "The row has empty cells beyond the last column. Check that no separator has shifted its values.");
        }
        if (totalLine > 0 && rows > 1) {
            settings.warn(
                    Wording.line(name(), totalLine),
                    "The last row looks like a total, and is read as data. To leave it out, set the option footer=1.");
        }
    }
}
