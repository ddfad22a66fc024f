package dev.fissure.internal.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.cell.Letters;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Wording;
import java.io.CharArrayReader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Turns one block into rows of the layout's width: it drops the header and empty rows, and refuses ragged ones. */
final class BlockParser<S extends CellSink> extends AbstractBaseCsvCallbackHandler<Boolean> {
    /** A row of nothing but this is a row of NULLs, where a row of empty cells would be no row at all. */
    static final String NULL_MARK = "\\N";

    private static final char[] NULL_MARK_CHARS = NULL_MARK.toCharArray();

    private final String file;
    private final Layout layout;
    private final int columns;
    private final Cell cell;
    private final S sink;
    private long lineOffset;
    private long line;
    private boolean inHeader;

    /** How many of the row's first cells wait, because all are empty or all are the mark of NULL. */
    private int held;

    private boolean holding;
    private boolean holdsMarks;
    private boolean overflows;
    private boolean startsWithTotal;

    private long rows;
    private long oddLine;
    private long totalLine;

    BlockParser(String file, Layout layout, Cell cell, S sink) {
        this.file = file;
        this.layout = layout;
        this.columns = layout.names().size();
        this.cell = cell;
        this.sink = sink;
    }

    BlockParser<S> parse(BlockSplitter.Block block) throws BadFileException {
        lineOffset = block.firstLine() - 1;
        try {
            // No record is ever built, so this one call runs through the block.
            var unused = layout.dialect()
                    .tokenizer(block.irregular())
                    .build(this, new CharArrayReader(block.text(), 0, block.length()))
                    .iterator()
                    .hasNext();
            return this;
        } catch (CsvParseException wrapped) {
            switch (wrapped.getCause()) {
                case UncheckedIOException cause when cause.getCause() instanceof BadFileException bad -> throw bad;
                case Error error -> throw error;
                case null, default -> throw wrapped;
            }
        }
    }

    S sink() {
        return sink;
    }

    long rows() {
        return rows;
    }

    /** Returns the first line with more empty cells at its end than the others, or 0. */
    long oddLine() {
        return oddLine;
    }

    /** Returns the line of the last row if it begins with "Total", and otherwise 0. */
    long totalLine() {
        return totalLine;
    }

    @Override
    protected void handleBegin(long lineInBlock) {
        line = lineOffset + lineInBlock;
        inHeader = layout.hasHeader() && line == layout.firstLine();
        held = 0;
        holding = true;
        overflows = false;
        startsWithTotal = false;
    }

    @Override
    protected void handleField(int column, char[] text, int offset, int length, boolean hasQuotes) {
        if (inHeader) {
            return;
        }
        int end = offset + length;
        boolean quoted = hasQuotes && (length > 0 || layout.quoting() != Layout.Quoting.EVERYWHERE);
        if (holding) {
            boolean mark = !quoted && Letters.spell(text, offset, end, NULL_MARK);
            holdsMarks = column == 0 ? mark : holdsMarks;
            if (holdsMarks ? mark : !quoted && Letters.trimStart(text, offset, end) == end) {
                held++;
                return;
            }
            release(holdsMarks);
            startsWithTotal = column == 0 && Letters.spell(text, offset, end, "TOTAL");
        }
        if (column < columns) {
            give(column, text, offset, end, quoted);
        } else {
            overflows |= Letters.trimStart(text, offset, end) < end;
        }
    }

    @Override
    protected @Nullable Boolean buildRecord() {
        if (inHeader || (holding && (held == 0 || !holdsMarks))) {
            return null;
        }
        int cells = getFieldCount();
        if (overflows || cells < layout.requiredCells() || held > columns) {
            throw new UncheckedIOException(ragged(cells));
        }
        if (holding) {
            release(false);
        }
        for (int column = cells; column < columns; column++) {
            give(column, NULL_MARK_CHARS, 0, 0, false);
        }
        if (cells > columns && cells != layout.usualCells() && oddLine == 0) {
            oddLine = line;
        }
        totalLine = startsWithTotal ? line : 0;
        rows++;
        return null;
    }

    private void release(boolean asMarks) {
        holding = false;
        for (int column = 0; column < Math.min(held, columns); column++) {
            give(column, NULL_MARK_CHARS, 0, asMarks ? NULL_MARK_CHARS.length : 0, false);
        }
    }

    private void give(int column, char[] text, int from, int to, boolean quoted) {
        if (sink.wants(column)) {
            cell.scan(text, from, to, quoted);
            try {
                sink.accept(column, cell, line);
            } catch (BadFileException bad) {
                throw new UncheckedIOException(bad);
            }
        }
    }

    private BadFileException ragged(int cells) {
        String cure = cells < columns
                ? "Mend the row, or set the option separator or skip if the table was mistaken."
                : columns == 1
                        ? "If the file has a single column, set the option separator=none."
                        : "A cell that holds the separator needs quotes around it.";
        return new BadFileException(
                Wording.line(file, line),
                "The row has " + Wording.count(cells, "cell") + ", but "
                        + (layout.hasHeader() ? "the header" : "the first row") + " on line " + layout.firstLine()
                        + " has " + (cells < columns ? layout.requiredCells() : columns) + ". " + cure);
    }
}
