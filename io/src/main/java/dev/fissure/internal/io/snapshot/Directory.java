package dev.fissure.internal.io.snapshot;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.Constraints;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.ColumnType.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The last section of a snapshot, which describes the others. They have no offsets of their own but follow each other,
 * so no byte of the file escapes a checksum. One with nothing to say is empty.
 */
record Directory(
        int rowLimit, Section deletedRows, List<Entry> entries, List<Section> copies, Constraints constraints) {
    /** A kind's code is its place here, from 1. This order is part of the format. */
    private static final List<Kind> KINDS = List.of(
            Kind.BOOLEAN,
            Kind.INTEGER,
            Kind.BIGINT,
            Kind.REAL,
            Kind.DOUBLE,
            Kind.DECIMAL,
            Kind.DATE,
            Kind.TIMESTAMP,
            Kind.TEXT);

    private static final List<ColumnType> FIXED_TYPES = List.of(
            ColumnType.BOOLEAN,
            ColumnType.INTEGER,
            ColumnType.BIGINT,
            ColumnType.REAL,
            ColumnType.DOUBLE,
            ColumnType.DATE,
            ColumnType.TIMESTAMP,
            ColumnType.TIMESTAMP_NANOS,
            ColumnType.TEXT);

    private static final int LEAST_ENTRY_BYTES = 31;

    record Entry(Column column, Section values, Section index) {}

    List<Section> sections() {
        List<Section> sections = new ArrayList<>(List.of(deletedRows));
        entries.forEach(entry -> sections.addAll(List.of(entry.values(), entry.index())));
        sections.addAll(copies);
        return sections;
    }

    void write(SectionWriter out) throws IOException {
        out.putLong(rowLimit);
        write(out, deletedRows);
        out.putInt(entries.size());
        for (Entry entry : entries) {
            ColumnType type = entry.column().type();
            out.putBytes(entry.column().name().getBytes(StandardCharsets.UTF_8));
            out.putByte(KINDS.indexOf(type.kind()) + 1);
            out.putByte(type.precision());
            out.putByte(type.scale());
            write(out, entry.values());
            write(out, entry.index());
        }
        out.putInt(copies.size());
        for (Section copy : copies) {
            write(out, copy);
        }
        ConstraintsPart.write(out, columnNames(entries), constraints);
    }

    private static void write(SectionWriter out, Section section) throws IOException {
        out.putLong(section.length());
        out.putInt(section.checksum());
    }

    /** The sections must fill the file from its header up to {@code end}. */
    static Directory read(SectionReader in, long end, int version) throws IOException {
        long rowLimit = in.getLong();
        in.require(rowLimit >= 0 && rowLimit <= Chunks.MAX_ROWS, "it claims more rows than a table can hold");
        Section deletedRows = readSection(in, "the list of deleted rows", Header.BYTES, end);
        long offset = deletedRows.end();
        List<Entry> entries = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (int left = in.getCount(LEAST_ENTRY_BYTES); left > 0; left--) {
            String name = new String(in.getBytes(), StandardCharsets.UTF_8);
            in.require(names.add(name), "two columns have the same name");
            Column column = new Column(name, readType(in));
            Section values = readSection(in, "the values of column " + Wording.quote(name), offset, end);
            in.require(values.length() >= rowLimit * Integer.BYTES, "a column is too short for the table's rows");
            Section index = readSection(in, "the index of column " + Wording.quote(name), values.end(), end);
            entries.add(new Entry(column, values, index));
            offset = index.end();
        }
        List<Section> copies = new ArrayList<>();
        for (int left = version == 1 ? 0 : in.getCount(Long.BYTES + Integer.BYTES); left > 0; left--) {
            copies.add(readSection(in, "a copy of several columns", offset, end));
            offset = copies.getLast().end();
        }
        in.require(offset == end && !entries.isEmpty(), "its sections do not fill the file");
        Constraints constraints = version == 1 ? Constraints.NONE : ConstraintsPart.read(in, columnNames(entries));
        return new Directory((int) rowLimit, deletedRows, entries, copies, constraints);
    }

    private static List<String> columnNames(List<Entry> entries) {
        return entries.stream().map(entry -> entry.column().name()).toList();
    }

    private static Section readSection(SectionReader in, String content, long offset, long end) throws IOException {
        long length = in.getLong();
        in.require(length >= 0 && length <= end - offset, "a section reaches past the end of the file");
        return new Section(content, offset, length, in.getInt());
    }

    private static ColumnType readType(SectionReader in) throws IOException {
        int code = in.getByte();
        int precision = in.getByte();
        int scale = in.getByte();
        if (code < 1 || code > KINDS.size()) {
            throw unknownType(in);
        }
        Kind kind = KINDS.get(code - 1);
        if (kind == Kind.DECIMAL && precision >= Math.max(1, scale) && precision <= ColumnType.MAX_DECIMAL_PRECISION) {
            return ColumnType.decimal(precision, scale);
        }
        return FIXED_TYPES.stream()
                .filter(type -> type.kind() == kind && type.precision() == precision && type.scale() == scale)
                .findFirst()
                .orElseThrow(() -> unknownType(in));
    }

    private static BadFileException unknownType(SectionReader in) {
        return in.damaged("a column has an unknown type");
    }
}
