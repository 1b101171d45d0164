package dev.catena.io.internal.table;

import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.util.List;

/** Files of delimited text that are read as one, and what their header says. */
public final class Table {
    /**
     * @param headerLine where the first file's header stands, or 0 if the rows have none
     * @param quotesAll whether the writer quoted every cell, so that {@code ""} is no value rather than empty text
     */
    record Layout(char delimiter, char quote, long headerLine, boolean quotesAll) {}

    final List<Input> files;
    final Layout layout;
    final Dialect dialect;
    final List<Column> columns;

    Table(List<Input> files, Layout layout, Dialect dialect, List<Column> columns) {
        this.files = files;
        this.layout = layout;
        this.dialect = dialect;
        this.columns = columns;
    }

    public Input first() {
        return files.get(0);
    }

    /** The first file's name, less its extensions and the word "header". */
    public String subject() {
        return first().stem().replaceAll("(?i)[-_. ]?headers?$|^headers?[-_. ]", "");
    }

    public Table followedBy(Input data) {
        return new Table(List.of(first(), data), layout, dialect, columns);
    }

    public boolean hasNoRows() {
        try (TableRows rows = new TableRows(this, Input.UNCOUNTED)) {
            return !rows.next();
        }
    }

    Kind kind() {
        return placeOf(Role.SOURCE) >= 0 || placeOf(Role.TARGET) >= 0 ? Kind.EDGE : Kind.VERTEX;
    }

    /** -1 if there is no such column. */
    int placeOf(Role role) {
        return columns.stream().map(Column::role).toList().indexOf(role);
    }
}
