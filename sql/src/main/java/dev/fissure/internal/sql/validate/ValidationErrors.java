package dev.fissure.internal.sql.validate;

import dev.fissure.internal.sql.catalog.FileTables;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.parse.Syntax;
import dev.fissure.internal.sql.run.Labels;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;

/** Rewords the validator's errors, with their place, and with the nearest name where one is unknown. */
final class ValidationErrors {
    private static final Pattern COLUMN = Pattern.compile(
            "(?:Column '(.*?)' not found in (?:any table|table '(.*?)')|Unknown (?:identifier|field) '(.*?)')(?:;.*)?",
            Pattern.DOTALL);
    private static final Pattern TABLE = Pattern.compile("(?:Object|Table) '(.*?)' not found.*", Pattern.DOTALL);
    private static final Pattern FUNCTION = Pattern.compile("No match found for function signature (.*?)\\(.*");

    /** The operator that stands for an overload of a function, such as $AVG or $MIN_LIST. */
    private static final Pattern INTERNAL_NAME = Pattern.compile("\\$(?:(MIN|MAX)_LIST|(AVG|SUM|PERCENTILE_DISC))");

    private ValidationErrors() {}

    static SqlError describe(CalciteContextException failure, Syntax syntax) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        String message = Labels.resolve(String.valueOf(cause.getMessage()), syntax.text());
        if (message.equals("Unknown identifier '*'")) {
            Token function = syntax.text().token(failure.getPosLine() - 1);
            String hint = Suggestions.didYouMean(function.text(), List.of("count"));
            return new SqlError(SqlError.Kind.INVALID, "Only count takes *." + hint).at(function.start());
        }
        return syntax.place(reword(message, syntax), failure.getPosLine());
    }

    private static SqlError reword(String message, Syntax syntax) {
        Matcher column = COLUMN.matcher(message);
        if (column.matches()) {
            return unknownColumn(column.group(1) == null ? column.group(3) : column.group(1), syntax);
        }
        Matcher table = TABLE.matcher(message);
        if (table.matches()) {
            List<String> known = aliases(syntax.text());
            syntax.tables().forEach(read -> known.add(read.name()));
            known.remove(table.group(1));
            return new SqlError(
                    SqlError.Kind.UNKNOWN_TABLE,
                    "Unknown table \"" + table.group(1) + "\"." + Suggestions.didYouMean(table.group(1), known));
        }
        Matcher function = FUNCTION.matcher(message);
        if (function.matches()) {
            String name = function.group(1).toLowerCase(Locale.ROOT);
            if (!Functions.INSTANCE.names().contains(name)) {
                return new SqlError(
                        SqlError.Kind.INVALID,
                        "Unknown function \"" + function.group(1) + "\"."
                                + Suggestions.didYouMean(name, Functions.INSTANCE.names()));
            }
        }
        if (message.startsWith("Cannot apply '$SCALAR_QUERY'")) {
            return new SqlError(
                    SqlError.Kind.INVALID,
                    "A subquery that stands for one value must have one column. To compare a row, use IN.");
        } else if (message.startsWith("QUALIFY expression")) {
            return new SqlError(
                    SqlError.Kind.INVALID, "QUALIFY needs a window function. Put other conditions in WHERE or HAVING.");
        }
        String sentence = INTERNAL_NAME
                .matcher(message)
                .replaceAll("$1$2")
                .replace("RECORDTYPE", "ROW")
                .replace("RecordType", "ROW")
                .strip()
                .replaceAll("\\s*\n\\s*", ", ");
        return new SqlError(SqlError.Kind.INVALID, sentence.endsWith(".") ? sentence : sentence + ".");
    }

    private static SqlError unknownColumn(String name, Syntax syntax) {
        List<NamedTable> tables = List.copyOf(syntax.tables());
        List<String> known = aliases(syntax.text());
        tables.forEach(table -> known.addAll(table.columnNames()));
        boolean elsewhere = known.removeIf(name::equalsIgnoreCase);
        String where = tables.size() == 1 && !elsewhere
                ? " in table " + FileTables.withoutNumber(tables.getFirst().name())
                : "";
        return new SqlError(
                SqlError.Kind.UNKNOWN_COLUMN,
                "Unknown column \"" + name + "\"" + where + "."
                        + (elsewhere ? " That name is not visible here." : Suggestions.didYouMean(name, known)));
    }

    /** Returns the names that the statement itself defines. */
    private static List<String> aliases(SqlText text) {
        List<String> aliases = new ArrayList<>();
        for (int index = 0; index < text.size(); index++) {
            boolean defined = text.token(index - 1).is("AS")
                    || (text.token(index + 1).is("AS") && text.token(index + 2).is("("));
            if (defined && text.token(index).isName()) {
                aliases.add(text.token(index).text());
            }
        }
        return aliases;
    }
}
