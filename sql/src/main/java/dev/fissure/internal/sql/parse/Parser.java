package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.TokenReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The grammar's root: a reader of tokens that gives Calcite's nodes. The grammar is our own, by recursive descent, so
 * that a new form is one more branch in one of its parts. A node's line number is its token's number, counted from 1.
 */
public final class Parser extends TokenReader {
    /** The column number that marks a literal or a parameter as a slot. */
    static final int SLOT_COLUMN = 2;

    final Queries queries = new Queries(this);
    final FromClause tables = new FromClause(this);
    final Expressions expressions = new Expressions(this);
    final Primaries primaries = new Primaries(this);
    final Calls calls = new Calls(this);
    final Intervals intervals = new Intervals(this);
    final Sources sources;
    private final @Nullable SqlParserPos host;

    /** If {@code host} is given, the text is stored or generated and stands in at that place. It then has no slots. */
    Parser(SqlText text, Sources sources, @Nullable SqlParserPos host) {
        super(text, 0);
        this.sources = sources;
        this.host = host;
    }

    public SqlNode query() {
        return queries.query();
    }

    public SqlNode expression() {
        return expressions.expression();
    }

    /** Reads an expression with no comparison or test at its top, so that NOT NULL may follow it. */
    public SqlNode term() {
        return expressions.above(Expressions.Level.MEMBERSHIP);
    }

    public SqlNode from() {
        return tables.list();
    }

    /** Reads a query, a table or a file, and returns the text of a query for it. */
    public String subject() {
        int first = position();
        boolean isQuery = atQuery() || (peek().is("(") && queries.startsAt(1));
        var unused = isQuery ? query() : from();
        return (isQuery ? "" : "FROM ") + text().source(first, position() - 1);
    }

    public boolean atQuery() {
        return queries.startsAt(0);
    }

    /** Reads a name that is no keyword of a clause. */
    public SqlIdentifier identifier(String what) {
        if (Keywords.isReserved(peek())) {
            throw expected(what);
        }
        SqlParserPos position = here();
        return new SqlIdentifier(name(what).text(), position);
    }

    public @Nullable SqlIdentifier alias() {
        SqlParserPos position = here();
        if (accept("AS")) {
            return new SqlIdentifier(name("a name").text(), position);
        }
        return Keywords.isAlias(peek(), peek(1)) ? identifier("a name") : null;
    }

    /** Reads names in parentheses. */
    public SqlNodeList identifiers() {
        SqlParserPos position = here();
        expect("(");
        return new SqlNodeList(listUpTo(")", () -> identifier("a column")), position);
    }

    /** Reads one item or more, with commas between them and perhaps after the last. */
    public <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(",") && !atEnd() && !Keywords.endsList(peek()));
        return items;
    }

    public <T> List<T> listUpTo(String closer, Supplier<T> item) {
        List<T> items = list(item);
        expect(closer);
        return items;
    }

    <T> T parenthesized(Supplier<T> content) {
        expect("(");
        T read = content.get();
        expect(")");
        return read;
    }

    /** Returns the place of the next token. */
    public SqlParserPos here() {
        return host != null ? host : new SqlParserPos(position() + 1, 1);
    }

    boolean hasSlots() {
        return host == null;
    }

    @Override
    public SqlError expected(String what) {
        return Hints.unexpected(text(), position(), what);
    }

    /** Returns the error for a form that is not supported, placed at the next token. */
    public SqlError unsupported(String message) {
        return new SqlError(SqlError.Kind.UNSUPPORTED, message).at(peek().start());
    }
}
