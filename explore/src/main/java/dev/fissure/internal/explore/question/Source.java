package dev.fissure.internal.explore.question;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The table that is explored. The browser names its columns by their positions. */
record Source(String name, List<Field> fields) {
    static Source describe(Connection connection, String table) throws SQLException {
        List<Field> fields = new ArrayList<>();
        try (ResultSet columns = connection.getMetaData().getColumns(null, null, null, null)) {
            while (columns.next()) {
                if (table.equals(columns.getString("TABLE_NAME"))) {
                    fields.add(new Field(columns.getString("COLUMN_NAME"), Field.Kind.of(columns.getInt("DATA_TYPE"))));
                }
            }
        }
        return new Source(table, List.copyOf(fields));
    }

    Field field(Message message) {
        return fields.get(message.integer("column", 0, fields.size() - 1));
    }

    Selection all() {
        return new Selection(Field.quoteName(name), List.of());
    }

    Selection selection(Message question) {
        Selection selection = all();
        for (Message filter : question.objects("filters")) {
            Field field = field(filter);
            if (filter.has("values")) {
                selection = selection.among(field, filter.texts("values"));
            }
            if (filter.has("low")) {
                selection = selection.and(field.sql() + " >= " + field.literal(filter.text("low")));
            }
            if (filter.has("high")) {
                selection = selection.and(field.sql() + " < " + field.literal(filter.text("high")));
            }
        }
        return selection;
    }

    /** Returns the statement for all selected rows, in the order of the page's table. */
    String rows(Message question) {
        String select = selection(question).select("*");
        if (!question.has("sort")) {
            return select;
        }
        Message sort = question.object("sort");
        return select + " ORDER BY " + field(sort).sql()
                + (Boolean.parseBoolean(sort.text("descending")) ? " DESC" : "");
    }
}
