package dev.fissure.internal.io.csv;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.ReadSettings;

/**
 * What gives a file its structure.
 *
 * @param backslashes whether a backslash takes the meaning from the next character
 * @param comment what the lines that are no rows begin with, or nothing
 */
record Dialect(char separator, char quote, boolean backslashes, String comment) {
    Dialect withSeparator(char other) {
        return new Dialect(other, quote, backslashes, comment);
    }

    /** Returns whether the tokenizer can read it without a {@link Respeller}. */
    boolean isStandard() {
        return separator != ReadSettings.SPACES && !backslashes && comment.isEmpty();
    }

    /** Starts a tokenizer that reports every line as it is. Only the slower, relaxed one allows padding by quotes. */
    CsvReader.CsvReaderBuilder tokenizer(boolean relaxed) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .quoteCharacter(quote)
                .trimWhitespacesAroundQuotes(relaxed)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(2 * Limits.ROW_CHARACTERS);
    }
}
