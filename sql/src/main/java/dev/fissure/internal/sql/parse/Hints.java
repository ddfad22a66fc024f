package dev.fissure.internal.sql.parse;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.text.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Explains a token that the grammar cannot take: as a slip of the pen, or as a form that we lack. */
public final class Hints {
    /** A misspelt one of these is taken for an alias, so the error shows at the token after it. */
    private static final List<String> CLAUSES =
            List.of("FROM", "WHERE", "GROUP", "HAVING", "ORDER", "LIMIT", "JOIN", "VALUES", "BETWEEN");

    private static final String NO_GENERATED_KEYS =
            "Generated columns are not supported. Insert their values, such as max(id) + 1.";
    private static final Map<String, String> UNSUPPORTED = Map.ofEntries(
            Map.entry("MATCH_RECOGNIZE", "MATCH_RECOGNIZE is not supported. Use window functions, such as lag."),
            Map.entry("POSITIONAL", "POSITIONAL JOIN is not supported. Join on row_number() OVER ()."),
            Map.entry("RETURNING", "RETURNING is not supported. Run a SELECT afterwards."),
            Map.entry("MERGE", "MERGE is not supported. Use UPDATE ... FROM, and then INSERT with an ANTI JOIN."),
            Map.entry("GROUPS", "A frame of GROUPS is not supported. Use RANGE over a dense_rank()."),
            Map.entry("COLLATE", "COLLATE is not supported. To ignore case, use lower(x) or ILIKE."),
            Map.entry("AUTOINCREMENT", NO_GENERATED_KEYS),
            Map.entry("AUTO_INCREMENT", NO_GENERATED_KEYS),
            Map.entry("GENERATED", NO_GENERATED_KEYS),
            Map.entry("GLOB", "GLOB is not supported. Use LIKE or ~."),
            Map.entry("->", "The operator -> is not supported. Use json_value, or UNNEST a list."),
            Map.entry("{", "A struct is not supported. Use a row, such as (a, b)."));

    private static final String NO_STRUCTS = "Use a row, such as (a, b).";
    private static final String NO_LAMBDAS = "Take the list apart with unnest, and put it together with list.";
    private static final Map<String, String> INSTEAD_OF_FUNCTIONS = Map.of(
            "AGE", "Use date_sub('year', from, to), or subtract the timestamps.",
            "STRUCT_PACK", NO_STRUCTS,
            "LIST_TRANSFORM", NO_LAMBDAS,
            "LIST_FILTER", NO_LAMBDAS,
            "LIST_REDUCE", NO_LAMBDAS,
            "HASH", "Use md5.",
            "NEXTVAL", "Number the rows with row_number() OVER ().");

    private Hints() {}

    /** Throws for a function of DuckDB that no similar name stands in for. Its parenthesis has just been read. */
    static void refuseFunction(String name, Parser in) {
        String advice = name.endsWith("_ON_NULL")
                ? "Write NULL ON NULL or ABSENT ON NULL after the operands."
                : INSTEAD_OF_FUNCTIONS.get(name);
        if (advice != null) {
            throw new SqlError(
                            SqlError.Kind.UNSUPPORTED,
                            "The function " + name.toLowerCase(Locale.ROOT) + " is not supported. " + advice)
                    .at(in.peek(-2).start());
        }
    }

    static boolean isUnsupported(String word) {
        return UNSUPPORTED.containsKey(word);
    }

    /** {@code wanted} says what could have stood there, or is empty. */
    public static SqlError unexpected(SqlText text, int token, String wanted) {
        Token next = text.token(token + 1);
        if (text.token(token).is("ON") && next.is("CONFLICT")) {
            return new SqlError(
                            SqlError.Kind.UNSUPPORTED,
                            "ON CONFLICT is not supported. Use UPDATE ... FROM, and then INSERT with an ANTI JOIN.")
                    .at(next.start());
        } else if (text.token(token).is("FOR") && next.is("UPDATE")) {
            return new SqlError(
                            SqlError.Kind.UNSUPPORTED,
                            "FOR UPDATE is not supported. Leave it out: a transaction fails if what it has read has changed.")
                    .at(next.start());
        }
        for (int suspect : new int[] {token, token - 1}) {
            Token word = text.token(suspect);
            String upper = word.text().toUpperCase(Locale.ROOT);
            if (word.is(upper) && isUnsupported(upper)) {
                return new SqlError(SqlError.Kind.UNSUPPORTED, requireNonNull(UNSUPPORTED.get(upper))).at(word.start());
            }
            if (word.kind() == Token.Kind.WORD
                    && upper.length() > 3
                    && !Keywords.all().contains(upper)) {
                String hint = Suggestions.didYouMean(upper, CLAUSES);
                if (!hint.isEmpty()) {
                    return text.unexpected(suspect, hint);
                }
            }
        }
        return text.unexpected(token, wanted.isEmpty() ? "" : " Expected " + wanted + ".");
    }
}
