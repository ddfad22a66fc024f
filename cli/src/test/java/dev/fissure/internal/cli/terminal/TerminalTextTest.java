package dev.fissure.internal.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TerminalTextTest {
    @Test
    void controlCharactersAreSpeltOut() {
        assertThat(SafeText.of("a\u001B[2Jb\n\t\u009B\u007F" + (char) 0x202E))
                .isEqualTo("a\\x1B[2Jb\\n\\t\\x9B\\x7F\\u202E");
        assertThat(SafeText.lines("one\u0007\ntwo")).isEqualTo("one\\x07\ntwo");
        assertThat(SafeText.of("Zürich 星 שלום 🌌 C:\\data")).isEqualTo("Zürich 星 שלום 🌌 C:\\data");
    }

    @Test
    void textIsMeasuredInTerminalColumns() {
        assertThat(TextWidth.of("星空")).isEqualTo(4);
        assertThat(TextWidth.of("e\u0301")).isEqualTo(1);
        assertThat(TextWidth.padLeft("星", 3)).isEqualTo(" 星");
        assertThat(TextWidth.shorten("星空星空", 6)).isEqualTo("星空…");
        assertThat(TextWidth.shorten("🌌🌌🌌", 3)).isEqualTo("🌌…");
        assertThat(TextWidth.shorten("abcd", 4)).isEqualTo("abcd");
        assertThat(TextWidth.shorten("abcde", 4)).isEqualTo("abc…");
    }

    @Test
    void cracksAreDrawnWhereTheyFallAmongTheRows() {
        assertThat(CrackPicture.draw(new int[] {100}, 5)).isEqualTo("·····");
        assertThat(CrackPicture.draw(new int[] {0, 30, 0, 55, 1, 1, 13, 0}, 5)).isEqualTo("·│··░");
        assertThat(CrackPicture.draw(new int[] {0}, 2)).isEqualTo("··");
    }

    @Test
    void figuresKeepThreeDigitsAcrossUnits() {
        assertThat(Units.time(4_200)).isEqualTo("4.20 µs");
        assertThat(Units.time(999_600)).isEqualTo("1.00 ms");
        assertThat(Units.time(12_340_000)).isEqualTo("12.3 ms");
        assertThat(Units.time(1_234_000_000_000L)).isEqualTo("1,234 s");
        assertThat(Units.bytes(1023)).isEqualTo("1023 B");
        assertThat(Units.bytes(3L << 29)).isEqualTo("1.50 GiB");
        assertThat(Units.count(1, "row", "rows")).isEqualTo("1 row");
    }
}
