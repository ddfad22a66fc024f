package dev.fissure.internal.cli.shell;

import java.util.Locale;

/** How results are printed. */
enum Format {
    TABLE,
    CSV,
    JSON,
    LINE;

    static Format parse(String name) {
        for (Format format : values()) {
            if (format.name().equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new IllegalArgumentException(
                "Unknown format \"" + name + "\". The formats are table, line, csv and json.");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
