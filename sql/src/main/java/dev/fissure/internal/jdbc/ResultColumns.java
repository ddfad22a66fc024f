package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.run.Labels;
import dev.fissure.internal.sql.run.ResultColumn;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.text.Suggestions;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The labels and types of the columns of a result. */
public final class ResultColumns implements ResultSetMetaData, Unwrappable {

    private final List<ResultColumn> columns;
    private final UnaryOperator<String> labelOfName;

    /** Made when first asked for, since most results are read by number. Threads may race, and all make the same. */
    private volatile @Nullable List<String> labels;

    private ResultColumns(List<ResultColumn> columns, UnaryOperator<String> labelOfName) {
        this.columns = columns;
        this.labelOfName = labelOfName;
    }

    /** Takes columns whose names are their labels. */
    static ResultColumns of(List<ResultColumn> columns) {
        return new ResultColumns(columns, UnaryOperator.identity());
    }

    static ResultColumns of(List<ResultColumn> columns, SqlText text) {
        return new ResultColumns(columns, name -> Labels.resolve(name, text));
    }

    private List<String> labels() {
        List<String> made = labels;
        if (made == null) {
            made = columns.stream().map(ResultColumn::name).map(labelOfName).toList();
            labels = made;
        }
        return made;
    }

    /** Returns the number of the first column with a label, in any case. */
    int find(String label) throws SQLException {
        List<String> labels = labels();
        for (int index = 0; index < labels.size(); index++) {
            if (labels.get(index).equalsIgnoreCase(label)) {
                return index + 1;
            }
        }
        throw new SQLException(
                "The result has no column \"" + label + "\"." + Suggestions.didYouMean(String.valueOf(label), labels),
                "42703");
    }

    private JdbcType type(int column) throws SQLException {
        return JdbcType.of(
                columns.get(Errors.position(column, columns.size(), "column")).valueType());
    }

    @Override
    public int getColumnCount() {
        return columns.size();
    }

    @Override
    public boolean isAutoIncrement(int column) {
        return false;
    }

    @Override
    public boolean isCaseSensitive(int column) throws SQLException {
        return type(column).code() == Types.VARCHAR;
    }

    @Override
    public boolean isSearchable(int column) {
        return true;
    }

    @Override
    public boolean isCurrency(int column) {
        return false;
    }

    @Override
    public int isNullable(int column) {
        return columnNullable;
    }

    @Override
    public boolean isSigned(int column) throws SQLException {
        return type(column).isNumber();
    }

    @Override
    public int getColumnDisplaySize(int column) throws SQLException {
        return type(column).width();
    }

    @Override
    public String getColumnLabel(int column) throws SQLException {
        return labels().get(Errors.position(column, columns.size(), "column"));
    }

    @Override
    public String getColumnName(int column) throws SQLException {
        return getColumnLabel(column);
    }

    @Override
    public String getSchemaName(int column) {
        return "";
    }

    @Override
    public int getPrecision(int column) throws SQLException {
        return type(column).precision();
    }

    @Override
    public int getScale(int column) throws SQLException {
        return type(column).scale();
    }

    @Override
    public String getTableName(int column) {
        return "";
    }

    @Override
    public String getCatalogName(int column) {
        return "";
    }

    @Override
    public int getColumnType(int column) throws SQLException {
        return type(column).code();
    }

    @Override
    public String getColumnTypeName(int column) throws SQLException {
        return type(column).name();
    }

    @Override
    public boolean isReadOnly(int column) {
        return true;
    }

    @Override
    public boolean isWritable(int column) {
        return false;
    }

    @Override
    public boolean isDefinitelyWritable(int column) {
        return false;
    }

    @Override
    public String getColumnClassName(int column) throws SQLException {
        return type(column).javaClass().getName();
    }
}
