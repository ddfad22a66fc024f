package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Rewrites those escapes of JDBC that the parser lacks, or would read with SQL's meaning and not with JDBC's. */
final class Escapes {
    private final SqlText text;
    /** What stands in place of a token, by its index. */
    private final NavigableMap<Integer, String> replacements = new TreeMap<>();

    private Escapes(SqlText text) {
        this.text = text;
    }

    /** Returns a malformed statement as it is, for the parser to report. */
    static String translate(String sql) {
        try {
            return sql.indexOf('{') < 0 ? sql : new Escapes(SqlText.of(sql)).translate();
        } catch (SqlError malformed) {
            return sql;
        }
    }

    private String translate() {
        Deque<Integer> open = new ArrayDeque<>();
        for (int index = 0; index < text.size(); index++) {
            Token token = text.token(index);
            if (token.kind() == Token.Kind.SYMBOL && token.text().startsWith("{")) {
                open.push(index);
            } else if (token.is("}") && !open.isEmpty()) {
                rewrite(open.pop(), index);
            }
        }
        StringBuilder sql = new StringBuilder(text.sql());
        replacements
                .descendingMap()
                .forEach((index, replacement) ->
                        sql.replace(text.token(index).start(), text.token(index).end(), replacement));
        return sql.toString();
    }

    private void rewrite(int opening, int closing) {
        // The keyword is part of the brace's token, unless a space parts them.
        int last = text.token(opening).is("{") ? opening + 1 : opening;
        String keyword = text.token(last).text().replace("{", "").toLowerCase(Locale.ROOT);
        Token function = text.token(last + 1);
        if (function.is(":")) {
            return; // It is a key, as in types = {'limit': 'INT'}.
        }
        switch (keyword) {
            case "escape", "limit" -> replace(opening, last, " " + keyword, closing, " ");
            case "oj" -> replace(opening, last, "   ", closing, " ");
            case "fn", "d", "t", "ts" -> {
                boolean call = keyword.equals("fn") && text.token(last + 2).is("(");
                if (call && function.is("LENGTH")) {
                    // JDBC does not count the spaces at the end.
                    replace(opening, last + 1, " char_length(rtrim", closing, ") ");
                } else if (call && function.is("DAYOFWEEK")) {
                    // JDBC's Sunday is 1.
                    replace(opening, last + 1, " (1 + dayofweek", closing, ") ");
                } else if (last > opening) {
                    replace(opening, last, "{" + keyword, closing, "}");
                }
            }
            default -> {}
        }
    }

    private void replace(int first, int last, String start, int closing, String end) {
        for (int index = first; index <= last; index++) {
            replacements.put(index, index == first ? start : "");
        }
        replacements.put(closing, end);
    }
}
