package dev.fissure.internal.io.cell;

import dev.fissure.internal.io.file.Wording;
import org.jspecify.annotations.Nullable;

/** How a column is to be read, and what its owner must be told about that. */
public record Choice(Reading reading, @Nullable Doubt doubt) {
    /** Stands in a cure for the name of the column. */
    static final String COLUMN = "{column}";

    /**
     * A cell that shaped the choice.
     *
     * @param cure the option that settles the matter
     * @param blocking whether any reading would be a guess, so that the file must be refused
     */
    public record Doubt(String file, long line, String problem, String cure, boolean blocking) {
        public String describe(String column) {
            String name = column.matches("[^,:=\"]+") ? column : '"' + column.replace("\"", "\"\"") + '"';
            return problem + " " + cure.replace(COLUMN, Wording.printable(name, 200));
        }
    }

    static Choice of(Reading reading) {
        return new Choice(reading, null);
    }

    static Choice warn(Reading reading, ColumnProfile.Example cell, String problem, String cure) {
        return new Choice(reading, new Doubt(cell.file(), cell.line(), problem, cure, false));
    }

    static Choice refuse(Reading likely, ColumnProfile.Example cell, String problem, String cure) {
        return new Choice(likely, new Doubt(cell.file(), cell.line(), problem, cure, true));
    }
}
