package dev.fissure.internal.sql.text;

import dev.fissure.internal.sql.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts text into tokens, and never fails. A statement whose plan is cached goes no further than this.
 */
final class Lexer {
    private static final List<String> LONG_SYMBOLS = List.of(
            "<=>", "!~*", "<=", ">=", "<>", "!=", "==", "||", "::", "=>", "<<", "->", "!~", "~*", "**", "//", ">>");

    private final String sql;
    private final List<Token> tokens = new ArrayList<>();
    private int position;

    private Lexer(String sql) {
        this.sql = sql;
    }

    static List<Token> tokens(String sql) {
        Lexer lexer = new Lexer(sql);
        while (lexer.position < sql.length()) {
            lexer.readToken();
        }
        return lexer.tokens;
    }

    private void readToken() {
        int start = position;
        char first = sql.charAt(start);
        if (Character.isWhitespace(first) || Character.isSpaceChar(first) || first == '\uFEFF') {
            position++;
        } else if (sql.startsWith("--", start)) {
            while (position < sql.length() && peek(0) != '\n' && peek(0) != '\r') {
                position++;
            }
        } else if (sql.startsWith("/*", start)) {
            int end = sql.indexOf("*/", start + 2);
            position = end < 0 ? sql.length() : end + 2;
            if (end < 0) {
                add(Kind.UNCLOSED, start, "comment");
            }
        } else if (first == '\'') {
            readString();
        } else if (first == '"') {
            readQuoted(Kind.QUOTED_NAME, start, false);
        } else if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
            readNumber();
        } else if (first == '_' || Character.isLetter(sql.codePointAt(start))) {
            skipWord();
            add(Kind.WORD, start, sql.substring(start, position));
        } else {
            readSymbol();
        }
    }

    private void readString() {
        Token before = fromEnd(1);
        boolean touching = before.end() == position;
        if (before.is("DATE") || before.is("TIMESTAMP")) {
            readQuoted(
                    before.is("DATE") ? Kind.DATE : Kind.TIMESTAMP,
                    tokens.removeLast().start(),
                    false);
        } else if (touching && before.is("N")) {
            readQuoted(Kind.STRING, tokens.removeLast().start(), false);
        } else if (touching && (before.is("X") || before.is("E"))) {
            readQuoted(Kind.PREFIXED_STRING, tokens.removeLast().start(), before.is("E"));
        } else {
            readQuoted(Kind.STRING, position, false);
        }
    }

    private void readQuoted(Kind kind, int start, boolean backslashEscapes) {
        char quote = sql.charAt(position++);
        StringBuilder text = new StringBuilder();
        while (position < sql.length()) {
            char next = sql.charAt(position++);
            if (next == quote && peek(0) != quote) {
                add(kind, start, text.toString());
                return;
            }
            if (next == quote || (backslashEscapes && next == '\\' && position < sql.length())) {
                position++;
            }
            text.append(next);
        }
        add(Kind.UNCLOSED, start, quote == '"' ? "quoted name" : "string");
    }

    private void readNumber() {
        int start = position;
        skipDigits();
        if (peek(0) == '.') {
            position++;
            skipDigits();
        }
        if (peek(0) == 'e' || peek(0) == 'E') {
            int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
            if (isDigit(peek(1 + sign))) {
                position += 1 + sign;
                skipDigits();
            }
        }
        String text = sql.substring(start, position).replace("_", "");
        // The sign joins its number, or a list of n numbers could take 2^n shapes.
        if (fromEnd(1).is("-") && fromEnd(2).precedesExpression() && !sql.startsWith("::", position)) {
            add(Kind.NUMBER, tokens.removeLast().start(), "-" + text);
        } else {
            add(Kind.NUMBER, start, text);
        }
    }

    private void readSymbol() {
        int start = position;
        position += Character.charCount(sql.codePointAt(start));
        if (sql.charAt(start) == '{') {
            skipWord(); // A JDBC escape, such as {d '2001-01-31'}, is one token to Calcite.
        }
        for (String symbol : LONG_SYMBOLS) {
            if (sql.startsWith(symbol, start)) {
                position = start + symbol.length();
                break;
            }
        }
        add(sql.charAt(start) == '?' ? Kind.PARAMETER : Kind.SYMBOL, start, sql.substring(start, position));
    }

    private void skipDigits() {
        while (isDigit(peek(0)) || (peek(0) == '_' && isDigit(peek(1)))) {
            position++;
        }
    }

    private void skipWord() {
        while (position < sql.length()) {
            int next = sql.codePointAt(position);
            if (next != '$' && (!Character.isUnicodeIdentifierPart(next) || Character.isISOControl(next))) {
                return;
            }
            position += Character.charCount(next);
        }
    }

    private char peek(int ahead) {
        return position + ahead < sql.length() ? sql.charAt(position + ahead) : ' ';
    }

    private Token fromEnd(int distance) {
        return tokens.size() < distance ? new Token(Kind.SYMBOL, 0, 0, "") : tokens.get(tokens.size() - distance);
    }

    private void add(Kind kind, int start, String text) {
        tokens.add(new Token(kind, start, position, text));
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }
}
