package dev.fissure.internal.cli.terminal;

import java.util.Locale;

/** Figures for people to read, the same in every locale. */
public final class Units {
    private static final String[] BYTE_UNITS = {"KiB", "MiB", "GiB", "TiB"};

    private Units() {}

    /** Such as {@code 1,871,011}. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Such as {@code 1 row} or {@code 1,200 rows}. */
    public static String count(long count, String singular, String plural) {
        return count(count) + " " + (count == 1 ? singular : plural);
    }

    /** Such as {@code 4.20 µs}, {@code 12.3 ms} or {@code 1.50 s}. */
    public static String time(long nanoseconds) {
        if (nanoseconds < 999_500) {
            return threeDigits(nanoseconds / 1e3) + " µs";
        }
        return nanoseconds < 999_500_000
                ? threeDigits(nanoseconds / 1e6) + " ms"
                : threeDigits(nanoseconds / 1e9) + " s";
    }

    /** Such as {@code 512 B} or {@code 21.4 MiB}. */
    public static String bytes(long bytes) {
        if (bytes < 1024) {
            return bytes + " B";
        }
        int unit = Math.min((63 - Long.numberOfLeadingZeros(bytes)) / 10, BYTE_UNITS.length);
        return threeDigits(bytes / Math.pow(1024, unit)) + " " + BYTE_UNITS[unit - 1];
    }

    /** Such as {@code 1.50}, {@code 12.3} or {@code 1,234}. */
    public static String threeDigits(double value) {
        if (value < 9.995) {
            return String.format(Locale.ROOT, "%.2f", value);
        }
        return value < 99.95 ? String.format(Locale.ROOT, "%.1f", value) : count(Math.round(value));
    }
}
