package dev.fissure.internal.lab.workload;

import java.math.BigDecimal;
import java.util.Locale;

/** The width of a range, S in the paper. The zooming workloads and {@code seq-random} set their own widths. */
public sealed interface Selectivity {
    /** The paper's default. */
    Selectivity TEN_ROWS = new Rows(10);

    /** Returns the width of a range in a column of so many rows; if widths vary, the least. */
    int width(int rows);

    /** Reads a number of rows, a percentage or {@code random}, as {@code toString} writes them. */
    static Selectivity parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        try {
            if (word.equals("random")) {
                return new Random();
            }
            return word.endsWith("%")
                    ? new Percent(new BigDecimal(word.substring(0, word.length() - 1)).doubleValue())
                    : new Rows(Integer.parseInt(word));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "Impossible selectivity \"" + text + "\". Give a number of rows from 1 (10), a share of the column"
                            + " above 0% and up to 100% (0.01%), or random.",
                    e);
        }
    }

    /** Every range holds this many rows. */
    record Rows(int count) implements Selectivity {
        public Rows {
            if (count < 1) {
                throw new IllegalArgumentException("A range must hold at least one row.");
            }
        }

        @Override
        public int width(int rows) {
            return Math.min(count, rows);
        }

        @Override
        public String toString() {
            return Integer.toString(count);
        }
    }

    /** Every range holds this share of the column. */
    record Percent(double percent) implements Selectivity {
        public Percent {
            if (!(percent > 0 && percent <= 100)) {
                throw new IllegalArgumentException("A share must be above 0% and at most 100%.");
            }
        }

        @Override
        public int width(int rows) {
            return Math.clamp(Math.round(rows * percent / 100), 1, rows);
        }

        @Override
        public String toString() {
            return BigDecimal.valueOf(percent).stripTrailingZeros().toPlainString() + "%";
        }
    }

    /** A range starts where its workload says, and ends anywhere above: "Rand" in Figure 11. */
    record Random() implements Selectivity {
        @Override
        public int width(int rows) {
            return 1;
        }

        @Override
        public String toString() {
            return "random";
        }
    }
}
