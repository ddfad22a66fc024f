package dev.fissure.internal.sql.text;

import java.util.Locale;
import java.util.Set;

/**
 * The characters from {@code start} to {@code end} of a statement.
 *
 * @param text what they stand for: without quotes, and for a number without underscores
 */
public record Token(Kind kind, int start, int end, String text) {
    /** Keywords that an expression follows. A minus after one is a sign, and a parenthesis starts no call. */
    private static final Set<String> BEFORE_EXPRESSION = Set.of(
            "SELECT",
            "DISTINCT",
            "FROM",
            "WHERE",
            "ON",
            "BY",
            "HAVING",
            "QUALIFY",
            "AND",
            "OR",
            "NOT",
            "BETWEEN",
            "LIKE",
            "ILIKE",
            "CASE",
            "WHEN",
            "THEN",
            "ELSE");

    /** What a token is. */
    public enum Kind {
        WORD,
        QUOTED_NAME,
        SYMBOL,
        /** A string with a prefix, such as {@code x'FF'}. */
        PREFIXED_STRING,
        /** A string, name or comment that the statement ends in. */
        UNCLOSED,
        NUMBER,
        STRING,
        DATE,
        TIMESTAMP,
        PARAMETER
    }

    /** Whether this is a literal or a parameter: a place where statements of one shape may differ. */
    public boolean isSlot() {
        return kind.compareTo(Kind.NUMBER) >= 0;
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }

    /** Whether this is the given keyword or symbol. */
    public boolean is(String keyword) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(keyword);
    }

    /** Whether this is one of the keywords, which are given in upper case. */
    public boolean isAny(Set<String> keywords) {
        return kind == Kind.WORD && keywords.contains(text.toUpperCase(Locale.ROOT));
    }

    /** Whether what follows must be the start of an expression, rather than an operator. */
    public boolean precedesExpression() {
        return kind == Kind.SYMBOL ? !is(")") && !is("]") && !is("}") : isAny(BEFORE_EXPRESSION);
    }
}
