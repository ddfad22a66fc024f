package dev.fissure.internal.io.parquet;

import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.hardwood.Validity;
import dev.hardwood.reader.BinaryDictionary;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.schema.ColumnSchema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Binary without a logical type, which older writers use for text. */
record TextDecoder(ParquetFile file, ColumnSchema schema) implements Decoder {
    /** True binary shows in the first batch, so the rest can wait. */
    @Override
    public ColumnType type() throws IOException {
        file.read(schema, batch -> {
            appendText(batch, new ColumnBuilder(new Column(schema.name(), ColumnType.TEXT)));
            return false;
        });
        return ColumnType.TEXT;
    }

    @Override
    public boolean fills(ColumnType target) {
        return target.equals(ColumnType.TEXT);
    }

    @Override
    public void append(ColumnReader batch, ColumnBuilder column) {
        appendText(batch, column);
    }

    static void appendText(ColumnReader batch, ColumnBuilder column) {
        int[] codes = new int[batch.getRecordCount()];
        BinaryDictionary dictionary = batch.getBinaryDictionary();
        // The code of each entry of the file's dictionary, plus one, once a row has used it.
        int[] known = dictionary == null || dictionary.size() > codes.length ? null : new int[dictionary.size()];
        int[] entries = known == null ? codes : batch.getDictionaryIds();
        byte[] bytes = batch.getBinaryValues();
        int[] starts = batch.getBinaryStarts();
        int[] ends = batch.getBinaryEnds();
        Validity validity = batch.getLeafValidity();
        boolean hasNulls = validity.hasNulls();
        for (int row = 0; row < codes.length; row++) {
            if (hasNulls && validity.isNull(row)) {
                continue;
            }
            if (known == null) {
                codes[row] = intern(bytes, starts[row], ends[row], column);
                continue;
            }
            if (known[entries[row]] == 0) {
                known[entries[row]] = intern(bytes, starts[row], ends[row], column) + 1;
            }
            codes[row] = known[entries[row]] - 1;
        }
        column.appendInts(codes, 0, codes.length);
        Decoders.markNulls(batch, column);
    }

    private static int intern(byte[] bytes, int from, int to, ColumnBuilder column) {
        if (!isUtf8(bytes, from, to)) {
            throw new Misfit("It holds binary values that are not UTF-8 text.");
        }
        return column.intern(bytes, from, to);
    }

    private static boolean isAscii(byte[] bytes, int from, int to) {
        int bits = 0;
        for (int position = from; position < to; position++) {
            bits |= bytes[position];
        }
        return bits >= 0;
    }

    private static boolean isUtf8(byte[] bytes, int from, int to) {
        try {
            // Lenient decoding is far cheaper, and marks every fault. The mark may also be the text's own.
            if (!isAscii(bytes, from, to)
                    && new String(bytes, from, to - from, StandardCharsets.UTF_8).contains("\uFFFD")) {
                var unused = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
            }
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }
}
