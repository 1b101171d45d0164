package dev.catena.io.internal.table;

import dev.catena.io.internal.text.Input;
import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.function.LongConsumer;

/** The rows of a table that hold data: no title, header, repeated header, comment or blank row. */
final class TableRows implements AutoCloseable {
    private final Table table;
    private final LongConsumer progress;
    private final Iterator<Input> files;
    private Input file;
    private Reader text = Reader.nullReader();
    private CsvScanner scanner;
    private long lastLineSkipped;

    TableRows(Table table, LongConsumer progress) {
        this.table = table;
        this.progress = progress;
        this.files = table.files.iterator();
        this.file = files.next();
        this.scanner = open();
        this.lastLineSkipped = table.layout.headerLine();
    }

    private CsvScanner open() {
        try {
            text.close();
            text = file.openText(progress);
            return new CsvScanner(text, table.layout.delimiter(), table.layout.quote());
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    boolean next() {
        try {
            while (true) {
                if (scanner.next()) {
                    if (holdsData()) {
                        return true;
                    }
                } else if (files.hasNext()) {
                    file = files.next();
                    scanner = open();
                    lastLineSkipped = 0;
                } else {
                    return false;
                }
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private boolean holdsData() {
        boolean headed = table.layout.headerLine() > 0;
        // Under a header, a full row that starts with # is data, such as a hashtag.
        boolean comment = scanner.isComment() && (!headed || (scanner.count() == 1 && table.columns.size() > 1));
        return scanner.line() > lastLineSkipped && !scanner.isBlank() && !comment && !(headed && repeatsHeader());
    }

    private boolean repeatsHeader() {
        for (int place = 0; place < table.columns.size(); place++) {
            if (!table.columns.get(place).title().contentEquals(scanner.cell(place))) {
                return false;
            }
        }
        return true;
    }

    /** The current row. It is another object for each file. */
    CsvScanner row() {
        return scanner;
    }

    Input file() {
        return file;
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
