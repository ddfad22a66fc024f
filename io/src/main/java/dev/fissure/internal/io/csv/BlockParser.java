package dev.fissure.internal.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.cell.Letters;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.ReadSettings;
import java.io.CharArrayReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one block into rows of the layout's width. It drops the header and empty rows, and sets ragged ones aside.
 *
 * <p>Cells go to the sink as they come, before their row is known to be whole. So a block with a ragged row is gone through
 * again: once to find all such rows, and once more to fill a new sink without them.
 */
final class BlockParser<S extends CellSink> extends AbstractBaseCsvCallbackHandler<Boolean> {
    private static final char[] NOTHING = {};

    private final Layout layout;
    private final int columns;
    private final Cell cell;
    private final BlockSplitter.Block block;
    private final S sink;
    private final BitSet leftOut = new BitSet();
    private final List<RaggedRow> ragged = new ArrayList<>();
    /** Whether this pass only looks for ragged rows. */
    private final boolean surveys;

    private boolean knowsRagged;
    private int index = -1;
    private long line;
    private boolean ignored;
    /** How many of the row's first cells wait, because all are empty. It is negative once one is not. */
    private int held;

    private int usedCells;
    private String start = "";
    private boolean swallows;
    private boolean escapes;
    private boolean startsWithTotal;
    private boolean afterBlank;

    private long rows;
    private long emptyLines;
    private int widest;
    private long oddLine;
    private long totalLine;
    private long mergedLine;

    private BlockParser(BlockSplitter.Block block, Layout layout, ReadSettings settings, S sink, boolean surveys) {
        this.block = block;
        this.layout = layout;
        this.columns = layout.names().size();
        this.cell = new Cell(settings.dateFormat(), settings.missing());
        this.sink = sink;
        this.surveys = surveys;
    }

    static <S extends CellSink> BlockParser<S> parse(
            BlockSplitter.Block block, Layout layout, ReadSettings settings, Supplier<S> sinks)
            throws BadFileException {
        BlockParser<S> hopeful = new BlockParser<>(block, layout, settings, sinks.get(), false);
        BadFileException fault = hopeful.run();
        if (fault == null && hopeful.ragged.isEmpty()) {
            return hopeful;
        }
        BlockParser<S> careful = new BlockParser<>(block, layout, settings, sinks.get(), false);
        for (RaggedRow row : survey(block, layout, settings).ragged) {
            careful.leftOut.set(row.index(), settings.ragged() != ReadSettings.Ragged.PAD);
            careful.ragged.add(row);
        }
        fault = careful.run();
        if (fault != null) {
            throw fault;
        }
        return careful;
    }

    /** Finds the ragged rows and the widest, and looks at no value. */
    static BlockParser<CellSink> survey(BlockSplitter.Block block, Layout layout, ReadSettings settings) {
        BlockParser<CellSink> survey = new BlockParser<>(block, layout, settings, (column, cell, line) -> {}, true);
        var unused = survey.run();
        return survey;
    }

    /** Returns what the sink has thrown, if anything. */
    private @Nullable BadFileException run() {
        // A pass that knows the ragged rows goes on past them.
        knowsRagged = surveys || !ragged.isEmpty();
        try {
            // A record is built only to stop, so this one call runs through the block.
            var unused = layout.dialect()
                    .tokenizer(block.irregular())
                    .build(this, new CharArrayReader(block.text(), 0, block.length()))
                    .iterator()
                    .hasNext();
            return null;
        } catch (CsvParseException wrapped) {
            return switch (wrapped.getCause()) {
                case UncheckedIOException cause when cause.getCause() instanceof BadFileException bad -> bad;
                case Error error -> throw error;
                case null, default -> throw wrapped;
            };
        }
    }

    S sink() {
        return sink;
    }

    /** Returns the number of rows that the sink was given. */
    long rows() {
        return rows;
    }

    long emptyLines() {
        return emptyLines;
    }

    boolean endsBlank() {
        return afterBlank;
    }

    List<RaggedRow> ragged() {
        return ragged;
    }

    /** Returns the most cells that a row uses. */
    int widest() {
        return widest;
    }

    /** Returns the first line with more empty cells at its end than the others, or 0. */
    long oddLine() {
        return oddLine;
    }

    /** Returns the line of the last row if it begins with "Total", and otherwise 0. */
    long totalLine() {
        return totalLine;
    }

    /** Returns the first line with a quoted cell whose lines would each be a row without the quotes, or 0. */
    long mergedLine() {
        return mergedLine;
    }

    @Override
    protected void handleBegin(long lineInBlock) {
        line = block.firstLine() - 1 + lineInBlock;
        ignored = leftOut.get(++index) || line < layout.dataLine();
        held = 0;
        usedCells = 0;
        swallows = false;
        escapes = false;
        startsWithTotal = false;
    }

    @Override
    protected void handleField(int column, char[] text, int offset, int length, boolean hasQuotes) {
        if (ignored) {
            return;
        }
        int end = offset + length;
        boolean quoted = hasQuotes && (length > 0 || layout.quoting() != Layout.Quoting.EVERYWHERE);
        if (surveys || (hasQuotes && block.multiline())) {
            inspect(column, new String(text, offset, length), hasQuotes);
        }
        if (held >= 0) {
            if (!quoted && Letters.trimStart(text, offset, end) == end) {
                held++;
                return;
            }
            for (int empty = 0; empty < Math.min(held, columns); empty++) {
                give(empty, NOTHING, 0, 0, false);
            }
            held = -1;
            startsWithTotal = column == 0 && Letters.spell(text, offset, end, "TOTAL");
        }
        if (column < columns) {
            give(column, text, offset, end, quoted);
        } else if (Letters.trimStart(text, offset, end) < end) {
            usedCells = column + 1;
        }
    }

    private void inspect(int column, String text, boolean hasQuotes) {
        start = column == 0 ? text.strip() : start;
        escapes |= !hasQuotes && column < columns && text.endsWith("\\");
        if (hasQuotes && text.indexOf(layout.dialect().separator()) >= 0) {
            swallows = true;
            mergedLine = mergedLine == 0 && holdsRows(column, text) ? line : mergedLine;
        }
    }

    private boolean holdsRows(int column, String text) {
        String[] lines = text.split("\\r\\n?|\\n", -1);
        for (int at = 0; at < lines.length; at++) {
            long separators = lines[at]
                    .chars()
                    .filter(character -> character == layout.dialect().separator())
                    .count();
            int expected = at == 0
                    ? columns - 1 - column
                    : at == lines.length - 1 ? column : lines[at].isEmpty() ? 0 : columns - 1;
            if (separators != expected) {
                return false;
            }
        }
        return lines.length > 1;
    }

    @Override
    protected @Nullable Boolean buildRecord() {
        if (ignored || held >= 0) {
            afterBlank = !ignored;
            emptyLines += afterBlank ? 1 : 0;
            return null;
        }
        int cells = getFieldCount();
        boolean whole = usedCells == 0 && cells >= layout.requiredCells();
        if (!whole && (surveys || !knowsRagged)) {
            RaggedRow row = new RaggedRow(index, line, cells, rows, start, afterBlank, swallows, escapes);
            ragged.add(row);
            widest = Math.max(widest, usedCells);
            afterBlank = false;
            return surveys ? null : Boolean.TRUE;
        }
        for (int column = cells; column < columns; column++) {
            give(column, NOTHING, 0, 0, false);
        }
        if (cells > columns && cells != layout.usualCells() && oddLine == 0) {
            oddLine = line;
        }
        totalLine = startsWithTotal ? line : 0;
        afterBlank = false;
        rows++;
        return null;
    }

    private void give(int column, char[] text, int from, int to, boolean quoted) {
        if (!surveys && sink.wants(column)) {
            cell.scan(text, from, to, quoted);
            try {
                sink.accept(column, cell, line);
            } catch (BadFileException bad) {
                throw new UncheckedIOException(bad);
            }
        }
    }
}
