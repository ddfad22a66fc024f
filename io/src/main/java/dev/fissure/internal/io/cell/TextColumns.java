package dev.fissure.internal.io.cell;

import static dev.fissure.internal.io.file.Wording.count;
import static dev.fissure.internal.io.file.Wording.quote;

import dev.fissure.internal.io.cell.ColumnProfile.Example;
import dev.fissure.internal.io.file.Wording;
import java.util.List;

/** Says why a column is text, wherever its owner may have expected numbers or dates. */
final class TextColumns {
    static final String MAKE_DOUBLE = "set the option types=" + Choice.COLUMN + ":double.";

    private TextColumns() {}

    static Choice explain(ColumnProfile column) {
        long values = column.values();
        if (column.amounts() > 0 && column.amounts() + column.numbers() == values) {
            return keepAsText(
                    column.first(Trait.NOT_NUMBER),
                    " is not a plain number.",
                    "Write numbers without a unit or brackets, and with the sign first.");
        }
        if (values > 0 && column.numbers() == values) {
            return explainNumbers(column);
        }
        if (values > 0 && column.temporals() == values) {
            Example cell = column.first(column.has(Trait.OFFSET) ? Trait.OFFSET : Trait.NO_OFFSET);
            return keepAsText(
                    cell,
                    " is in quotes, unlike other cells.",
                    "If it holds dates, set the option types=" + Choice.COLUMN
                            + (column.has(Trait.TIME) ? ":timestamp." : ":date."));
        }
        List<String> strays = column.fewStrays();
        boolean numeric = column.numbers() >= column.temporals();
        long typed = Math.max(column.numbers(), column.temporals());
        if (typed > 0 && (column.isMostlyTypedOrMissing(typed) || !strays.isEmpty())) {
            Example first = column.first(numeric ? Trait.NOT_NUMBER : Trait.NOT_TEMPORAL);
            String others = values - typed == 1 ? "" : " and " + count(values - typed - 1, "later cell");
            return Choice.warn(
                    Reading.TEXT,
                    first,
                    "The column is text, because of " + quote(first.text()) + others + " where "
                            + (numeric ? "a number" : "a date") + " belongs.",
                    nameAsMissing(strays));
        }
        Example mark = column.quotesAll() ? null : column.prevailingMark();
        if (mark == null
                && strays.size() == 1
                && strays.getFirst().matches("[-?.\u2013\u2014]+")
                && column.booleans() == 0) {
            mark = column.first(Trait.NOT_NUMBER);
        }
        return mark == null
                ? Choice.of(Reading.TEXT)
                : Choice.warn(
                        Reading.TEXT,
                        mark,
                        "The column is text, and so are its many cells such as " + quote(mark.text()) + ".",
                        nameAsMissing(List.of(mark.text())));
    }

    private static Choice explainNumbers(ColumnProfile column) {
        if (!column.has(Trait.QUANTITY)) {
            return Choice.of(Reading.TEXT);
        }
        boolean whole = !column.has(Trait.POINT_FRACTION)
                && !column.has(Trait.COMMA_FRACTION)
                && !column.has(Trait.FLOATING)
                && !column.has(Trait.BEYOND_LONG);
        String cure =
                "If it holds numbers, " + (whole ? "set the option types=" + Choice.COLUMN + ":bigint." : MAKE_DOUBLE);
        return column.has(Trait.LEADING_ZERO)
                ? keepAsText(column.first(Trait.LEADING_ZERO), " begins with a zero, as a code does.", cure)
                : keepAsText(column.first(Trait.QUANTITY), " is in quotes, unlike other cells.", cure);
    }

    private static String nameAsMissing(List<String> texts) {
        return texts.isEmpty() || texts.stream().anyMatch(text -> text.contains(","))
                ? "To read such a cell as NULL, name it in the option missing."
                : "To read such cells as NULL, set the option missing="
                        + Wording.printable(String.join(",", texts), 200);
    }

    static Choice keepAsText(Example cell, String because, String cure) {
        return Choice.warn(Reading.TEXT, cell, "The column is text, because " + quote(cell.text()) + because, cure);
    }
}
