package dev.fissure.internal.sql.parse;

import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar of a window: its partition, its order and its frame. */
record Frames(Parser in) {
    private static final Set<String> FRAME_STARTS = Keywords.words("PARTITION ORDER ROWS RANGE GROUPS");

    SqlWindow window(@Nullable SqlIdentifier declared) {
        SqlParserPos position = in.here();
        in.expect("(");
        SqlIdentifier base = in.peek().isName() && !in.peek().isAny(FRAME_STARTS) ? in.identifier("a window") : null;
        SqlNodeList partition =
                new SqlNodeList(in.accept("PARTITION", "BY") ? in.list(in::expression) : List.of(), position);
        SqlNodeList order = in.queries.order();
        boolean rows = in.accept("ROWS");
        SqlNode lower = null;
        SqlNode upper = null;
        if (rows || in.accept("RANGE")) {
            boolean between = in.accept("BETWEEN");
            lower = edge();
            if (between) {
                in.expect("AND");
                upper = edge();
            }
        }
        SqlLiteral exclusion = exclusion(position);
        in.expect(")");
        return SqlWindow.create(
                declared,
                base,
                partition,
                order,
                SqlLiteral.createBoolean(rows, position),
                lower,
                upper,
                null,
                exclusion,
                position);
    }

    private SqlLiteral exclusion(SqlParserPos position) {
        if (in.accept("EXCLUDE", "CURRENT", "ROW")) {
            return SqlWindow.createExcludeCurrentRow(position);
        } else if (in.accept("EXCLUDE", "GROUP")) {
            return SqlWindow.createExcludeGroup(position);
        } else if (in.accept("EXCLUDE", "TIES")) {
            return SqlWindow.createExcludeTies(position);
        }
        in.skip("EXCLUDE", "NO", "OTHERS");
        return SqlWindow.createExcludeNoOthers(position);
    }

    private SqlNode edge() {
        SqlParserPos position = in.here();
        if (in.accept("CURRENT", "ROW")) {
            return SqlWindow.createCurrentRow(position);
        } else if (in.accept("UNBOUNDED", "PRECEDING")) {
            return SqlWindow.createUnboundedPreceding(position);
        } else if (in.accept("UNBOUNDED", "FOLLOWING")) {
            return SqlWindow.createUnboundedFollowing(position);
        }
        SqlNode offset = in.intervals.comesNext() ? in.intervals.interval(true) : in.expression();
        if (in.accept("PRECEDING")) {
            return SqlWindow.createPreceding(offset, position);
        }
        in.expect("FOLLOWING");
        return SqlWindow.createFollowing(offset, position);
    }
}
