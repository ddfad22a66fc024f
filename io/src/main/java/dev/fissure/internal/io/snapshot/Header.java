package dev.fissure.internal.io.snapshot;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Format;
import dev.fissure.internal.io.file.Wording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/** The first bytes of a snapshot. The version has a checksum of its own, so that damage never passes for a newer one. */
record Header(int version, Section directory) {
    static final int BYTES = 40;

    /** The version that is written. All from 1 on are read. */
    static final int VERSION = 2;

    private static final int VERSION_END = 12;
    private static final ByteBuffer MAGIC =
            StandardCharsets.ISO_8859_1.encode(Format.SNAPSHOT_MAGIC).asReadOnlyBuffer();

    void write(FileChannel channel) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(MAGIC.duplicate()).putInt(version).putInt(checksum(bytes, VERSION_END));
        bytes.putLong(directory.offset()).putLong(directory.length()).putInt(directory.checksum());
        bytes.putInt(checksum(bytes, BYTES - Integer.BYTES)).flip();
        while (bytes.hasRemaining()) {
            channel.write(bytes, bytes.position());
        }
    }

    static Header read(FileChannel channel, String file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Channels.newInputStream(channel).readNBytes(BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        int compared = Math.min(bytes.limit(), MAGIC.limit());
        if (!bytes.slice(0, compared).equals(MAGIC.slice(0, compared))) {
            throw new BadFileException(file, "It is not a snapshot: its first 8 bytes are not the magic number.");
        }
        if (bytes.limit() >= VERSION_END + Integer.BYTES) {
            checkVersion(bytes, file);
        }
        if (bytes.limit() < BYTES) {
            throw new BadFileException(
                    file, "It was cut short: it ends at byte " + bytes.limit() + ", within its header.");
        }
        bytes.position(VERSION_END + Integer.BYTES);
        Section directory = new Section("the directory", bytes.getLong(), bytes.getLong(), bytes.getInt());
        if (bytes.getInt() != checksum(bytes, BYTES - Integer.BYTES)
                || directory.offset() < BYTES
                || directory.length() < 0
                || directory.end() < 0) {
            throw damaged(file, "");
        }
        if (directory.end() != channel.size()) {
            throw new BadFileException(
                    file,
                    (directory.end() > channel.size() ? "It was cut short" : "It was added to") + ": it has "
                            + Wording.count(channel.size(), "byte") + ", but was written with "
                            + Wording.count(directory.end(), "byte") + ".");
        }
        return new Header(bytes.getInt(MAGIC.limit()), directory);
    }

    private static void checkVersion(ByteBuffer bytes, String file) throws BadFileException {
        int version = bytes.getInt(MAGIC.limit());
        String claim = "version " + Integer.toUnsignedString(version) + " of the snapshot format";
        boolean known = version >= 1 && version <= VERSION;
        if (bytes.getInt(VERSION_END) != checksum(bytes, VERSION_END)) {
            throw damaged(file, known ? "" : " It claims " + claim + ", which is newer or unknown.");
        }
        if (!known) {
            throw new BadFileException(
                    file,
                    "It has " + claim + ", and this Fissure reads up to version " + VERSION + ". Use a newer Fissure.");
        }
    }

    private static BadFileException damaged(String file, String more) {
        return new BadFileException(file, "Its header, bytes 0 to 39, is damaged: the checksum does not match." + more);
    }

    private static int checksum(ByteBuffer bytes, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.slice(0, length));
        return (int) checksum.getValue();
    }
}
