package dev.fissure.internal.cli.terminal;

/** Draws a column as a strip, from its smallest value to its largest, with a mark wherever it has cracked. */
public final class CrackPicture {
    public static final String LEGEND = "· no crack   │ one   ░ 2 to 9   ▒ 10 to 99   █ 100 or more";

    private CrackPicture() {}

    /**
     * Draws {@code width} characters, each of which stands for an equal share of the rows.
     *
     * @param pieceRows the number of rows in each piece, in the order of their values
     */
    public static String draw(int[] pieceRows, int width) {
        long total = 0;
        for (int rows : pieceRows) {
            total += rows;
        }
        int[] cracks = new int[width];
        long start = 0;
        for (int rows : pieceRows) {
            if (start > 0 && rows > 0) {
                cracks[(int) (start * width / total)]++;
            }
            start += rows;
        }
        StringBuilder strip = new StringBuilder(width);
        for (int count : cracks) {
            strip.append(mark(count));
        }
        return strip.toString();
    }

    private static char mark(int cracks) {
        if (cracks < 2) {
            return cracks == 0 ? '·' : '│';
        }
        if (cracks < 10) {
            return '░';
        }
        return cracks < 100 ? '▒' : '█';
    }
}
