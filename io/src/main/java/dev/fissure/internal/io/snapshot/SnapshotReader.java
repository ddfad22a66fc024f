package dev.fissure.internal.io.snapshot;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.InOrder;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.table.TableImage;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.internal.table.column.Values;
import dev.fissure.internal.table.copy.CopyImage;
import dev.fissure.io.ReadListener;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens a snapshot. Every checksum is verified first, so a damaged file never becomes a table. Columns and indexes are
 * then read when a query first needs them.
 */
public final class SnapshotReader {
    @FunctionalInterface
    private interface Parser<T> {
        T parse(SectionReader in) throws IOException;
    }

    private final Input input;

    private SnapshotReader(Input input) {
        this.input = input;
    }

    public static TableImage open(String tableName, Input input, ReadListener listener) throws IOException {
        try {
            return new SnapshotReader(input).open(tableName, listener);
        } catch (IOException failure) {
            throw BadFileException.of(input.name(), failure);
        }
    }

    private TableImage open(String tableName, ReadListener listener) throws IOException {
        Directory directory = verify(listener);
        int rowLimit = directory.rowLimit();
        BitSet deleted = read(directory.deletedRows(), in -> {
            int words = directory.deletedRows().length() == 0 ? 0 : ValuesSection.bitmapWords(rowLimit);
            BitSet rows = BitSet.valueOf(in.getLongs(words));
            in.require(rows.length() <= rowLimit, "a row past the last is deleted");
            return rows;
        });
        List<TableImage.ColumnImage> columns = new ArrayList<>();
        for (Directory.Entry entry : directory.entries()) {
            columns.add(new TableImage.ColumnImage(
                    ColumnHandle.lazy(entry.column(), rowLimit, () -> readValues(entry, rowLimit)),
                    entry.index().length() == 0 ? null : () -> readIndex(entry, rowLimit)));
        }
        List<CopyImage.Loader> copies = directory.copies().stream()
                .<CopyImage.Loader>map(section -> () -> readCopy(section, directory, deleted))
                .toList();
        return new TableImage(tableName, rowLimit, deleted, columns, copies, directory.constraints());
    }

    private Directory verify(ReadListener listener) throws IOException {
        String name = input.name();
        try (FileChannel channel = FileChannel.open(input.path());
                InOrder<Long> tasks = new InOrder<>(name, end -> listener.progress(name, end, input.size()))) {
            Header header = Header.read(channel, name);
            Section own = header.directory();
            new SectionReader(channel, name, own).verify();
            Directory directory = read(own, in -> Directory.read(in, own.offset(), header.version()));
            for (Section section : directory.sections()) {
                tasks.submit(() -> {
                    new SectionReader(channel, name, section).verify();
                    return section.end();
                });
            }
            tasks.finish();
            listener.progress(name, input.size(), input.size());
            return directory;
        }
    }

    private ColumnData readValues(Directory.Entry entry, int rowLimit) throws IOException {
        String place = Wording.column(input.name(), entry.column().name());
        try {
            input.stamp().checkUnchanged(place);
            return read(entry.values(), in -> ValuesSection.read(in, entry.column(), rowLimit));
        } catch (IOException failure) {
            input.stamp().checkUnchanged(place);
            throw BadFileException.of(place, failure);
        }
    }

    /** The file may be gone or replaced, as by saving this table again. That costs only what the index had learnt. */
    private IndexImage readIndex(Directory.Entry entry, int rowLimit) throws IOException {
        KeyWidth width = Values.keyType(entry.column().type()).width();
        try {
            return input.stamp().isCurrent()
                    ? read(entry.index(), in -> IndexSection.read(in, width, rowLimit))
                    : IndexImage.BLANK;
        } catch (IOException failure) {
            throw BadFileException.of(input.name(), failure);
        }
    }

    private @Nullable CopyImage readCopy(Section section, Directory directory, BitSet deleted) throws IOException {
        try {
            return input.stamp().isCurrent()
                    ? read(
                            section,
                            in -> CopySection.read(in, directory.entries().size(), directory.rowLimit(), deleted))
                    : null;
        } catch (IOException failure) {
            throw BadFileException.of(input.name(), failure);
        }
    }

    private <T> T read(Section section, Parser<T> parser) throws IOException {
        try (FileChannel channel = FileChannel.open(input.path())) {
            SectionReader in = new SectionReader(channel, input.name(), section);
            T content = parser.parse(in);
            in.finish();
            return content;
        }
    }
}
