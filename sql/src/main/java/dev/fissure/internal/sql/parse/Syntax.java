package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.text.Limits;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** One statement's parser, the tables that it has been found to read, and the way from its nodes back to its tokens. */
public final class Syntax {
    /** The name that stands in the tree for the ALL of GROUP BY ALL and ORDER BY ALL. */
    public static final String ALL_ITEMS = "\uFDD0all";

    /** The schema in which no WITH query can hide a table. */
    public static final String SCHEMA = "main";

    /** The schema whose tables have their rows' ids as a further column. */
    public static final String WITH_ROW_IDS = "\0with row ids";

    private final SqlText text;
    private final Sources sources;
    private final Parser parser;
    private final Set<NamedTable> tables = new LinkedHashSet<>();
    private final Set<String> notices = new LinkedHashSet<>();

    private long added;

    public Syntax(SqlText text, Sources sources) {
        this.text = text;
        this.sources = sources;
        parser = new Parser(text, sources, null);
    }

    public Parser parser() {
        return parser;
    }

    public SqlText text() {
        return text;
    }

    Sources sources() {
        return sources;
    }

    /** Reads a stored or generated text as if it stood at a place of this statement. */
    public SqlNode embed(String sql, SqlParserPos place, Function<Parser, SqlNode> rule) {
        try {
            SqlText embedded = SqlText.of(sql);
            grow(embedded.size());
            return rule.apply(new Parser(embedded, sources, place));
        } catch (SqlError e) {
            throw place(new SqlError(e.kind(), String.valueOf(e.getMessage()), e.getCause()), place.getLineNum());
        }
    }

    /** Returns a copy of a query that has none but Calcite's own forms. */
    public SqlNode resolve(SqlNode query) {
        return new Names(this).query(query, Scope.EMPTY).node();
    }

    /** Returns the names of a query's columns, or none if only Calcite can find them. */
    public List<SqlNode> columnsOf(SqlNode query) {
        return Names.identifiers(new Names(this).query(query, Scope.EMPTY).columns(), Nodes.at(query));
    }

    public SqlNode resolveExpression(SqlNode expression) {
        return new Names(this).expression(expression, Scope.EMPTY);
    }

    /** Notes tokens that the statement stands for without having them, as a view or a star does. */
    void grow(int tokens) {
        added += tokens;
    }

    /** Returns the number of tokens with those, by which the size of the tree is limited. */
    long size() {
        return Math.min(Limits.CHARACTERS, text.size() + added);
    }

    public Set<NamedTable> tables() {
        return tables;
    }

    /** Returns what the user should be told although the statement runs. */
    public Set<String> notices() {
        return notices;
    }

    /** Places an error at a node's line number. Line 0 is no place. */
    public SqlError place(SqlError error, int line) {
        return line <= 0 ? error : error.at(text.token(line - 1).start());
    }

    public SqlError place(SqlError error, SqlNode node) {
        return place(error, node.getParserPosition().getLineNum());
    }

    public SqlError error(SqlNode place, SqlError.Kind kind, String message) {
        return place(new SqlError(kind, message), place);
    }

    /** Returns the slot that a node is, or -1. */
    int slot(SqlNode node) {
        SqlParserPos position = node.getParserPosition();
        return (node instanceof SqlLiteral || node instanceof SqlDynamicParam)
                        && position.getColumnNum() == Parser.SLOT_COLUMN
                ? text.slotOf(position.getLineNum() - 1)
                : -1;
    }
}
