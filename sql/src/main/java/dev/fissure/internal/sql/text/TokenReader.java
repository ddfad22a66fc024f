package dev.fissure.internal.sql.text;

/** A position in a statement's tokens. */
public class TokenReader {
    private final SqlText text;
    private int position;

    public TokenReader(SqlText text, int position) {
        this.text = text;
        this.position = position;
    }

    public int position() {
        return position;
    }

    public Token peek() {
        return text.token(position);
    }

    public Token peek(int ahead) {
        return text.token(position + ahead);
    }

    public SqlText text() {
        return text;
    }

    public boolean atEnd() {
        return position >= text.size();
    }

    /** Skips words that change nothing, if they come next. */
    public void skip(String... keywords) {
        var unused = accept(keywords);
    }

    public int integer() {
        if (peek().kind() != Token.Kind.NUMBER || !peek().text().matches("-?\\d{1,9}")) {
            throw expected("a whole number");
        }
        return Integer.parseInt(next().text());
    }

    public Token next() {
        return text.token(position++);
    }

    /** Skips the keywords or symbols if they all come next, and returns whether they did. */
    public boolean accept(String... keywords) {
        for (int index = 0; index < keywords.length; index++) {
            if (!text.token(position + index).is(keywords[index])) {
                return false;
            }
        }
        position += keywords.length;
        return true;
    }

    public void expect(String keyword) {
        if (!accept(keyword)) {
            throw expected("\"" + keyword + "\"");
        }
    }

    public Token name(String what) {
        if (!peek().isName()) {
            throw expected(what);
        }
        return next();
    }

    public void expectEnd() {
        if (position < text.size()) {
            throw expected("the end of the statement");
        }
    }

    public SqlError expected(String what) {
        return text.unexpected(position, " Expected " + what + ".");
    }
}
