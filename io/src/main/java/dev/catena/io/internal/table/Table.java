package dev.catena.io.internal.table;

import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Files of rows that are read as one, and what their header says. */
public final class Table {
    final List<Input> files;

    /** Null for Parquet, whose values have types. */
    final @Nullable Layout layout;

    final Dialect dialect;
    final List<Column> columns;

    Table(List<Input> files, @Nullable Layout layout, Dialect dialect, List<Column> columns) {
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

    Table with(int place, Column column) {
        List<Column> changed = new ArrayList<>(columns);
        changed.set(place, column);
        return new Table(files, layout, dialect, changed);
    }

    Rows open(LongConsumer progress) {
        return layout == null ? new ParquetRows(first(), progress) : new TextRows(this, layout, progress);
    }

    public boolean hasNoRows() {
        try (Rows rows = open(Input.UNCOUNTED)) {
            return !rows.next();
        }
    }

    /** The cells of each column that are not empty, in so many of the first rows. */
    List<List<String>> sample(int rowCount) {
        List<List<String>> sample =
                columns.stream().<List<String>>map(column -> new ArrayList<>()).toList();
        try (Rows rows = open(Input.UNCOUNTED)) {
            for (int row = 0; row < rowCount && rows.next(); row++) {
                for (int place = 0; place < Math.min(rows.count(), sample.size()); place++) {
                    if (!rows.isEmpty(place)) {
                        sample.get(place).add(rows.cell(place).toString());
                    }
                }
            }
        }
        return sample;
    }

    Kind kind() {
        return placeOf(Role.SOURCE) >= 0 || placeOf(Role.TARGET) >= 0 ? Kind.EDGE : Kind.VERTEX;
    }

    /** -1 if there is no such column. */
    int placeOf(Role role) {
        return columns.stream().map(Column::role).toList().indexOf(role);
    }

    int[] placesOf(Role role) {
        return IntStream.range(0, columns.size())
                .filter(place -> columns.get(place).role() == role)
                .toArray();
    }
}
