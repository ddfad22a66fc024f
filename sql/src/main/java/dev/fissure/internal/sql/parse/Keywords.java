package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.text.Token;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The words that cannot be names everywhere. All others can, such as date, value and count. */
public final class Keywords {
    private static final Set<String> CLAUSES =
            words("FROM WHERE GROUP HAVING QUALIFY ORDER LIMIT UNION INTERSECT EXCEPT SELECT");
    private static final Set<String> RESERVED = words("FROM WHERE GROUP HAVING ORDER LIMIT UNION INTERSECT EXCEPT "
            + "SELECT AND OR NOT AS ON IN WHEN THEN ELSE JOIN DISTINCT CASE NULL TRUE FALSE WITH");
    private static final Set<String> NO_ALIAS = words("QUALIFY WINDOW OFFSET FETCH INNER LEFT RIGHT FULL CROSS NATURAL "
            + "OUTER USING SET TABLESAMPLE MATCH_CONDITION MATCH_RECOGNIZE RETURNING FOR INTO OVER IS LIKE BETWEEN");
    private static final Set<String> JOIN_KINDS = words("SEMI ANTI ASOF POSITIONAL");
    private static final Set<String> OTHERS = words("ALL ALTER ANALYZE ASC BY CAST COLUMN COPY CREATE CUBE DEFAULT "
            + "DELETE DESC DESCRIBE DROP END EXCLUDE EXISTS EXPLAIN FILTER FOLLOWING ILIKE INSERT INTERVAL NULLS "
            + "PARTITION PIVOT PRECEDING RECURSIVE RENAME REPLACE ROLLUP ROWS SHOW SUMMARIZE TABLE TEMPORARY TRUNCATE "
            + "UNBOUNDED UNPIVOT UPDATE VALUES VIEW");

    private Keywords() {}

    /** Returns the words that are worth completing, in upper case. */
    public static List<String> all() {
        return Stream.of(RESERVED, NO_ALIAS, JOIN_KINDS, OTHERS)
                .flatMap(Set::stream)
                .filter(word -> !Hints.isUnsupported(word))
                .sorted()
                .toList();
    }

    /** Whether a name needs quotes although it is one plain word. */
    public static boolean isReserved(String name) {
        return RESERVED.contains(name.toUpperCase(Locale.ROOT));
    }

    static boolean isReserved(Token token) {
        return token.isAny(RESERVED);
    }

    static boolean endsList(Token token) {
        return token.isAny(CLAUSES) || token.is(")") || token.is("]");
    }

    /** Whether a token is an alias although no AS stands before it. */
    static boolean isAlias(Token token, Token next) {
        boolean joins = token.isAny(JOIN_KINDS) && (next.is("JOIN") || (token.is("ASOF") && next.is("LEFT")));
        return token.isName() && !isReserved(token) && !token.isAny(NO_ALIAS) && !joins;
    }

    static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }
}
