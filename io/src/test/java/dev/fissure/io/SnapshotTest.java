package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.index.Strategy;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.copy.CopyStats;
import dev.fissure.internal.table.copy.Tuning;
import dev.fissure.table.Column;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class SnapshotTest extends FileTest {
    private static final List<String> STRATEGIES =
            List.of("auto", "crack", "sort", "pmdd1r:10", "aics", "aicc1r", "scan");

    private Path save(Table table) throws IOException {
        Path file = folder.resolve("t.fissure");
        assertThat(TableFiles.write(table, file)).isEqualTo(table.rowCount());
        return file;
    }

    private static Filter randomRange(SplittableRandom random, Table table) {
        Column column = table.columns().get(random.nextInt(table.columns().size()));
        return Filter.closedOpen(
                column.name(), RandomTables.value(random, column.type()), RandomTables.value(random, column.type()));
    }

    private static void queryAndChange(SplittableRandom random, Table... twins) {
        for (int step = 0; step < 15; step++) {
            Filter range = randomRange(random, twins[0]);
            Filter other = randomRange(random, twins[0]);
            Object[] row = RandomTables.row(random, twins[0].columns());
            long count = twins[0].where(range).count();
            for (Table table : twins) {
                assertThat(table.where(range).count()).isEqualTo(count);
                if (step % 5 == 4) {
                    table.delete(range.and(other));
                }
                table.insert(row);
            }
        }
    }

    @Test
    void keepsEveryValueAndAnswerUnderAnyStrategy() throws IOException {
        for (long seed = 0; seed < 70; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Table table = RandomTables.create(random, seed < 14 ? 20_000 : random.nextInt(200));
            try {
                table.setStrategy(Strategy.parse(STRATEGIES.get((int) (seed % STRATEGIES.size()))));
                queryAndChange(random, table);
                Table copy = read(save(table));
                copy.setStrategy(Strategy.parse(STRATEGIES.get(random.nextInt(STRATEGIES.size()))));
                assertThat(copy.columns()).isEqualTo(table.columns());
                if (seed % 2 == 0) {
                    // Saved again before any column or index has been read.
                    copy = read(save(copy));
                }
                assertThat(rows(copy).equals(rows(table))).isTrue();
                table.setStrategy(Strategy.parse("scan"));
                queryAndChange(random, table, copy);
            } catch (IOException | RuntimeException | AssertionError failure) {
                throw new AssertionError("seed " + seed + ": " + table, failure);
            }
        }
    }

    private static Table cracked(int rows) {
        Table table = Table.builder("t")
                .column("x", new SplittableRandom(1).ints(rows, 0, 1_000_000).toArray())
                .column("y", new int[rows])
                .build();
        for (int low = 0; low < 1_000_000; low += 10_000) {
            table.where(Filter.closedOpen("x", low, low + 100)).count();
        }
        return table;
    }

    @Test
    void theFirstQueryTouchesOnlyWhatAWarmOneWould() throws IOException {
        Table table = cracked(500_000);
        Table copy = read(save(table));
        Filter range = Filter.closedOpen("x", 500_000, 500_100);
        assertThat(copy.dataBytes()).isZero();
        assertThat(copy.pieces("x")).hasSizeGreaterThan(30);
        assertThat(copy.where(range).count()).isEqualTo(table.where(range).count());
        assertThat(copy.indexStats().get("x").rowsTouched()).isLessThan(50_000);
    }

    @Test
    void aTableOutlivesSavingOverItsOwnFile() throws IOException {
        Table table = cracked(20_000);
        Table copy = read(save(table));
        Table bystander = read(folder.resolve("t.fissure"));
        copy.insert(-1, -1);
        save(copy);
        assertThat(copy.where(Filter.lessThan("x", 1000)).count())
                .isEqualTo(table.where(Filter.lessThan("x", 1000)).count() + 1);
        assertThatThrownBy(() -> rows(bystander)).hasMessageContainingAll("t.fissure", "has changed");
    }

    private static Filter box(int step) {
        return Filter.closedOpen("x", step % 50, step % 50 + 40).and(Filter.lessThan("y", 30 + step % 40));
    }

    private static StoredTable copied(int rows) {
        SplittableRandom random = new SplittableRandom(1);
        StoredTable table = (StoredTable) Table.builder("t")
                .column("x", random.ints(rows, 0, 100).toArray())
                .column("y", random.ints(rows, 0, 100).toArray())
                .build();
        table.setTuning(new Tuning(1, 1 << 16, 32, 8));
        IntStream.range(0, 60).forEach(step -> table.where(box(step)).count());
        return table;
    }

    @Test
    void keepsACopyOfSeveralColumnsThroughChangesOnBothSides() throws IOException {
        StoredTable table = copied(20_000);
        table.edit(editor -> {
            editor.delete(7);
            editor.set(9, "x", 20);
        });
        StoredTable opened = (StoredTable) read(save(read(save(table))));
        opened.setTuning(new Tuning(1, 1 << 16, 32, 8));
        for (Table each : List.of(table, opened)) {
            each.edit(editor -> editor.set(11, "y", 1));
        }
        CopyStats copy = opened.copyStats().getFirst();
        assertThat(copy.name()).isEqualTo("(x, y)");
        assertThat(copy.pieces()).isEqualTo(table.copyStats().getFirst().pieces());
        table.setStrategy(Strategy.parse("scan"));
        assertThat(opened.where(box(3)).count()).isEqualTo(table.where(box(3)).count());
        assertThat(opened.copyStats().getFirst().rowsTouched()).isBetween(1L, 10_000L);
    }

    /** No number in a copy's section can lead to a wrong answer, even behind matching checksums. */
    @Test
    void aDamagedCopyIsRefusedOrHarmless() throws IOException {
        StoredTable table = copied(256);
        byte[] whole = Files.readAllBytes(save(table));
        ByteBuffer original = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN);
        int end = (int) original.getLong(16);
        int refused = 0;
        // The copy's length and checksum come last but for the constraints, of which there are none.
        int constraintBytes = table.columns().size() * (1 + Integer.BYTES) + Integer.BYTES;
        for (int position = end - (int) original.getLong(whole.length - constraintBytes - 12);
                position < end;
                position += Integer.BYTES) {
            for (int value : new int[] {0, 3, Integer.MAX_VALUE}) {
                ByteBuffer bytes = ByteBuffer.wrap(whole.clone()).order(ByteOrder.LITTLE_ENDIAN);
                reseal(bytes.putInt(position, value), original);
                try {
                    StoredTable opened = (StoredTable) open(bytes.array());
                    opened.setTuning(new Tuning(1, 1 << 16, 32, 8));
                    assertThat(opened.where(box(9)).count())
                            .isEqualTo(table.where(box(9)).count());
                } catch (UncheckedIOException refusal) {
                    assertThat(refusal).hasMessageContaining("a copy of several columns");
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(256);
    }

    private byte[] smallSnapshot() throws IOException {
        Table table = read("n,text\n3,b\n,a\n1,\n2,c\n");
        table.setStrategy(Strategy.parse("crack"));
        table.delete(Filter.closedOpen("n", 2, 3));
        return Files.readAllBytes(save(table));
    }

    private Table open(byte[] bytes) throws IOException {
        return read(Files.write(folder.resolve("t.fissure"), bytes));
    }

    @Test
    void everyAlteredByteAndEveryCutIsRefusedAtOnce() throws IOException {
        byte[] whole = smallSnapshot();
        SplittableRandom random = new SplittableRandom(3);
        for (int position = 0; position < whole.length; position++) {
            byte[] altered = whole.clone();
            altered[position] ^= (byte) random.nextInt(1, 256);
            byte[] cut = Arrays.copyOf(whole, position);
            assertThatIOException()
                    .as("seed 3, byte " + position)
                    .isThrownBy(() -> open(altered))
                    .withMessageContainingAll("t.fissure", position < 8 ? "magic number" : "checksum does not match");
            assertThatIOException().isThrownBy(() -> open(cut)).withMessageContainingAll("t.fissure", "cut short");
        }
        assertThatIOException()
                .isThrownBy(() -> open(Arrays.copyOf(whole, whole.length + 1)))
                .withMessageContaining("added to");
    }

    @Test
    void namesTheDamagedColumn() throws IOException {
        byte[] bytes = smallSnapshot();
        bytes[60] ^= 1;
        assertThatIOException()
                .isThrownBy(() -> open(bytes))
                .withMessageContaining("the values of column \"n\", bytes 48 to 88");
    }

    @Test
    void refusesANewerVersion() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(smallSnapshot()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(8, 3).putInt(12, checksum(bytes, 0, 12));
        assertThatIOException()
                .isThrownBy(() -> open(bytes.array()))
                .withMessageContainingAll("version 3", "newer Fissure");
    }

    /** As a faulty writer would leave it. It finds the checksums as docs/snapshot-format.md describes them. */
    @Test
    void trustsNoLengthEvenBehindMatchingChecksums() throws IOException {
        byte[] whole = smallSnapshot();
        int refused = 0;
        for (int position = 16; position + Integer.BYTES <= whole.length; position++) {
            for (int value : new int[] {Integer.MAX_VALUE - 20_000, -1}) {
                ByteBuffer bytes = ByteBuffer.wrap(whole.clone()).order(ByteOrder.LITTLE_ENDIAN);
                reseal(bytes.putInt(position, value), ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN));
                try {
                    Table table = open(bytes.array());
                    table.where(Filter.isNull(table.columns().getLast().name()))
                            .selectAll()
                            .toList();
                    table.where(Filter.atLeast(table.columns().getFirst().name(), 0))
                            .count();
                } catch (IOException | UncheckedIOException refusal) {
                    assertThat(refusal).hasMessageContaining("t.fissure");
                    refused++;
                } catch (RuntimeException | OutOfMemoryError crash) {
                    throw new AssertionError(value + " at byte " + position, crash);
                }
            }
        }
        assertThat(refused).isGreaterThan(whole.length / 2);
    }

    private static void reseal(ByteBuffer bytes, ByteBuffer original) {
        int directory = (int) original.getLong(16);
        int offset = resealSection(bytes, original, directory + 8, 40);
        int entry = directory + 24;
        for (int column = 0; column < original.getInt(directory + 20); column++) {
            entry += 4 + original.getInt(entry) + 3;
            offset = resealSection(bytes, original, entry, offset);
            offset = resealSection(bytes, original, entry + 12, offset);
            entry += 24;
        }
        for (int copy = 0; copy < original.getInt(entry); copy++) {
            offset = resealSection(bytes, original, entry + 4 + 12 * copy, offset);
        }
        bytes.putInt(32, checksum(bytes, directory, bytes.limit() - directory)).putInt(36, checksum(bytes, 0, 36));
    }

    private static int resealSection(ByteBuffer bytes, ByteBuffer original, int entry, int offset) {
        int length = (int) original.getLong(entry);
        bytes.putInt(entry + 8, checksum(bytes, offset, length));
        return offset + length;
    }

    private static int checksum(ByteBuffer bytes, int offset, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.slice(offset, length));
        return (int) checksum.getValue();
    }
}
