package dev.catena.io.internal.table;

import dev.catena.internal.text.CsvScanner;
import java.util.List;

/**
 * How a table of delimited text is written.
 *
 * @param headerLine the last line of the first file that holds no data, or 0
 * @param titles the cells of the header, or none if there is no header
 * @param fromR whether text is always quoted, so that a bare NA is no value
 * @param crLf whether lines end in CRLF
 * @param edgeMarker in a file of both vertices and edges, the column that only edges fill; otherwise -1
 */
record Layout(
        CsvScanner.Syntax syntax,
        long headerLine,
        List<String> titles,
        boolean ignoresEmptyText,
        List<String> nulls,
        boolean fromR,
        boolean crLf,
        int edgeMarker) {}
