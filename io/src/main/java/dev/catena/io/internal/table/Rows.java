package dev.catena.io.internal.table;

import dev.catena.io.internal.text.Input;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a table that hold data. */
interface Rows extends AutoCloseable {
    boolean next();

    Input file();

    /** The line on which the row starts, or its number in a file with no lines. */
    long line();

    int count();

    /** Why the cell after the last counted one cannot be read, or null. */
    @Nullable
    String problem();

    boolean isEmpty(int place);

    /** Whether an empty cell is empty text, rather than no value. */
    boolean isQuoted(int place);

    /** Valid until the next call. */
    CharSequence cell(int place);

    /** The value in a file whose values have types. Null if there is none, or the file is text. */
    @Nullable
    Object value(int place);

    /** The row as a report shows it. */
    String text();

    @Override
    void close();
}
