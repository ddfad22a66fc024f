package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.cell.Choice;
import dev.fissure.internal.io.cell.ColumnProfile;
import dev.fissure.internal.io.cell.Reading;
import dev.fissure.internal.io.cell.TypeChooser;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.ColumnNames;
import dev.fissure.internal.io.file.CommonColumns;
import dev.fissure.internal.io.file.Contents;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV files into columns whose types come from all their cells, usually in one pass.
 *
 * <p>The first block suggests a reading for each column. A trial pass converts with those while it profiles every cell.
 * Then the whole profile chooses, and only the columns for which it chooses otherwise are read again. So no text is kept
 * for later, and the result is that of profiling first and converting afterwards.
 */
public final class CsvLoader {
    private final List<CsvFile> files;
    private final ReadSettings settings;
    private final CommonColumns common;
    private final List<String> names;
    private final List<@Nullable ColumnType> declared;

    /** For each file, the table's column for each of its own. */
    private final List<int[]> targets = new ArrayList<>();

    private final @Nullable ColumnBuilder[] values;

    private CsvLoader(String source, List<CsvFile> files, ReadSettings settings, Set<String> partitions)
            throws BadFileException {
        this.files = files;
        this.settings = settings;
        this.common = new CommonColumns(settings.unionByName());
        boolean headers = files.stream().allMatch(file -> file.layout().hasHeader());
        String advice = settings.header() != null
                ? ""
                : " If no file has a header, set the option header=false"
                        + (headers ? "." : ", and if all have, header=true.");
        for (CsvFile file : files) {
            targets.add(
                    common.add(file.name(), ColumnNames.distinct(file.layout().names()), advice));
        }
        this.names = common.names();
        this.values = new ColumnBuilder[names.size()];
        this.declared = settings.types().resolve(source, names, partitions);
    }

    /** The {@code source} is the file, folder or pattern as the user named it. Its folders name the {@code partitions}. */
    public static Contents read(String source, List<Input> inputs, ReadSettings settings, Set<String> partitions)
            throws IOException {
        List<@Nullable CsvFile> opened = new ArrayList<>();
        List<CsvFile> files = new ArrayList<>();
        for (Input input : inputs) {
            CsvFile file = CsvFile.open(input, settings, true);
            opened.add(file);
            if (file != null) {
                files.add(file);
            }
        }
        if (files.isEmpty()) {
            throw CsvFile.empty(source, settings);
        }
        List<ColumnHandle> columns = new CsvLoader(source, files, settings, partitions).read();
        return new Contents(
                columns,
                opened.stream()
                        .mapToLong(file -> file == null ? 0 : file.rows())
                        .toArray());
    }

    private List<ColumnHandle> read() throws IOException {
        List<Choice> suggested = choose(profileFirstBlock());
        List<ColumnProfile> profiles = newProfiles();
        scan(suggested.stream().map(Choice::reading).toArray(Reading[]::new), profiles);

        List<Choice> chosen = choose(profiles);
        report(chosen);
        @Nullable Reading[] again = new Reading[names.size()];
        boolean any = false;
        for (int column = 0; column < again.length; column++) {
            Reading reading = chosen.get(column).reading();
            if (values[column] == null || !reading.equals(suggested.get(column).reading())) {
                again[column] = reading;
                any = true;
            }
        }
        if (any) {
            scan(again, null);
        }
        return build(profiles);
    }

    private List<ColumnProfile> newProfiles() {
        return Stream.generate(ColumnProfile::new).limit(names.size()).toList();
    }

    private List<ColumnProfile> profileFirstBlock() throws IOException {
        CsvFile first = files.getFirst();
        int width = first.layout().names().size();
        ColumnBlock block = first.peek(() -> new ColumnBlock(first, names, new Reading[width], true));
        List<ColumnProfile> profiles = newProfiles();
        for (int column = 0; column < width; column++) {
            profiles.get(column).addAll(block.profile(column));
        }
        return profiles;
    }

    private List<Choice> choose(List<ColumnProfile> profiles) {
        char separator = files.getFirst().layout().dialect().separator();
        TypeChooser chooser = new TypeChooser(profiles, separator, settings.decimal(), settings.dateFormat());
        List<Choice> choices = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            ColumnType type = declared.get(column);
            ColumnProfile profile = profiles.get(column);
            choices.add(type == null ? chooser.choose(profile) : chooser.choose(profile, type));
        }
        return choices;
    }

    private void report(List<Choice> choices) throws BadFileException {
        for (int column = 0; column < names.size(); column++) {
            Choice.Doubt doubt = choices.get(column).doubt();
            if (doubt != null) {
                String place = Wording.column(Wording.line(doubt.file(), doubt.line()), names.get(column));
                if (doubt.blocking()) {
                    throw new BadFileException(place, doubt.describe(names.get(column)));
                }
                settings.warn(place, doubt.describe(names.get(column)));
            }
        }
    }

    /** Fills the columns that have a reading. With profiles to fill as well, it is a trial. */
    private void scan(@Nullable Reading[] readings, @Nullable List<ColumnProfile> profiles) throws IOException {
        for (int column = 0; column < readings.length; column++) {
            Reading reading = readings[column];
            if (reading != null) {
                values[column] = new ColumnBuilder(new Column(names.get(column), reading.type()));
            }
        }
        long rows = 0;
        for (int index = 0; index < files.size(); index++) {
            CsvFile file = files.get(index);
            int[] target = targets.get(index);
            @Nullable Reading[] own = new Reading[target.length];
            List<String> ownNames = new ArrayList<>();
            for (int column = 0; column < target.length; column++) {
                own[column] = readings[target[column]];
                ownNames.add(names.get(target[column]));
            }
            file.scan(
                    () -> new ColumnBlock(file, ownNames, own, profiles != null),
                    block -> merge(block, target, profiles));
            for (int column : common.absent(target)) {
                ColumnBuilder builder = readings[column] == null ? null : values[column];
                for (long row = 0; builder != null && row < file.rows(); row++) {
                    builder.appendNull();
                }
            }
            rows += file.rows();
            Limits.checkRows(file.name(), rows);
        }
    }

    private void merge(ColumnBlock block, int[] target, @Nullable List<ColumnProfile> profiles) {
        for (int column = 0; column < target.length; column++) {
            if (profiles != null) {
                profiles.get(target[column]).addAll(block.profile(column));
            }
            ColumnBuilder whole = values[target[column]];
            ColumnBuilder part = block.values(column);
            if (whole != null && part != null) {
                whole.appendAll(part);
            } else if (block.wants(column)) {
                values[target[column]] = null;
            }
        }
    }

    /** Leaves out the columns at the end that have neither a name nor a value. */
    private List<ColumnHandle> build(List<ColumnProfile> profiles) {
        List<String> written = files.getFirst().layout().names();
        int count = names.size();
        while (count > 1
                && count <= written.size()
                && written.get(count - 1).isEmpty()
                && profiles.get(count - 1).isEmpty()) {
            count--;
        }
        List<ColumnHandle> columns = new ArrayList<>();
        for (int column = 0; column < count; column++) {
            columns.add(ColumnHandle.of(Objects.requireNonNull(values[column]).build()));
        }
        return columns;
    }
}
