package dev.fissure.internal.io.snapshot;

import dev.fissure.internal.io.file.AtomicFile;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.TableImage;
import dev.fissure.internal.table.copy.CopyImage;
import dev.fissure.internal.table.store.IndexLoader;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Writes a table with its indexes. */
public final class SnapshotWriter {
    private SnapshotWriter() {}

    /** Replaces the file, or leaves it as it was, and returns the number of rows. */
    public static long write(TableImage table, Path file) throws IOException {
        return AtomicFile.write(file, channel -> write(table, channel));
    }

    private static long write(TableImage table, FileChannel channel) throws IOException {
        SectionWriter out = new SectionWriter(channel.position(Header.BYTES));
        BitSet deleted = table.deletedRows();
        if (!deleted.isEmpty()) {
            long[] words = Arrays.copyOf(deleted.toLongArray(), ValuesSection.bitmapWords(table.rowLimit()));
            out.putNumbers(KeyArray.of(words), words.length);
        }
        Section deletedRows = out.finish();

        List<Directory.Entry> entries = new ArrayList<>();
        for (TableImage.ColumnImage column : table.columns()) {
            ValuesSection.write(out, column.handle().data(), deleted);
            Section values = out.finish();
            IndexLoader index = column.index();
            if (index != null) {
                IndexSection.write(out, index.load());
            }
            entries.add(new Directory.Entry(column.handle().column(), values, out.finish()));
        }
        List<Section> copies = new ArrayList<>();
        for (CopyImage.Loader loader : table.copies()) {
            CopyImage copy = loader.load();
            if (copy != null) {
                CopySection.write(out, copy);
                copies.add(out.finish());
            }
        }
        new Directory(table.rowLimit(), deletedRows, entries, copies, table.constraints()).write(out);
        new Header(Header.VERSION, out.finish()).write(channel);
        return (long) table.rowLimit() - deleted.cardinality();
    }
}
