package dev.catena.io.internal.table;

import dev.catena.internal.text.CsvScanner;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text that hold data: no title, header, repeated header, comment or blank row. */
final class TextRows implements Rows {
    private final Table table;
    private final Layout layout;
    private final LongConsumer progress;
    private final Iterator<Input> files;
    private final boolean hasNulls;
    private final boolean ofEdges;
    private Input file;
    private Reader text = Reader.nullReader();
    private CsvScanner scanner;
    private long lastLineSkipped;

    TextRows(Table table, Layout layout, LongConsumer progress) {
        this.table = table;
        this.layout = layout;
        this.progress = progress;
        this.files = table.files.iterator();
        this.hasNulls = !layout.nulls().isEmpty() || layout.fromR();
        this.ofEdges = table.kind() == Kind.EDGE;
        this.file = files.next();
        this.scanner = open();
        this.lastLineSkipped = layout.headerLine();
    }

    private CsvScanner open() {
        try {
            text.close();
            text = file.openText(progress);
            return new CsvScanner(text, layout.syntax());
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public boolean next() {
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
        boolean headed = !layout.titles().isEmpty();
        // Under a header, a full row that starts with # is data, such as a hashtag.
        boolean comment = (!headed || (scanner.count() == 1 && table.columns.size() > 1)) && isComment(scanner);
        boolean otherKind = layout.edgeMarker() >= 0 && scanner.isEmpty(layout.edgeMarker()) == ofEdges;
        return scanner.line() > lastLineSkipped
                && !isBlank(scanner)
                && !comment
                && !otherKind
                && !(headed && repeatsHeader());
    }

    static boolean isBlank(CsvScanner row) {
        for (int place = 0; place < row.count(); place++) {
            if (!row.isEmpty(place)) {
                return row.count() == 1
                        && row.problem() == null
                        && !row.isQuoted(0)
                        && row.cell(0).chars().allMatch(Character::isWhitespace);
            }
        }
        return row.problem() == null;
    }

    static boolean isComment(CsvScanner row) {
        char first = row.isEmpty(0) || row.isQuoted(0) ? ' ' : row.cell(0).charAt(0);
        return first == '#' || first == '%';
    }

    private boolean repeatsHeader() {
        for (int place = 0; place < layout.titles().size(); place++) {
            if (!layout.titles().get(place).contentEquals(scanner.cell(place))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Input file() {
        return file;
    }

    @Override
    public long line() {
        return scanner.line();
    }

    @Override
    public int count() {
        return scanner.count();
    }

    @Override
    public @Nullable String problem() {
        return scanner.problem();
    }

    @Override
    public boolean isEmpty(int place) {
        return scanner.isEmpty(place) || isNull(place);
    }

    private boolean isNull(int place) {
        return hasNulls
                && ((layout.fromR() && !scanner.isQuoted(place) && "NA".contentEquals(scanner.cell(place)))
                        || (!layout.nulls().isEmpty()
                                && layout.nulls().contains(scanner.cell(place).toString())));
    }

    @Override
    public boolean isQuoted(int place) {
        return scanner.isQuoted(place) && !layout.ignoresEmptyText() && !isNull(place);
    }

    @Override
    public CharSequence cell(int place) {
        if (isNull(place)) {
            return "";
        }
        // A tool that changes a file's line ends changes those inside quotes too.
        return layout.crLf() && scanner.isQuoted(place)
                ? scanner.cell(place).toString().replace("\r\n", "\n")
                : scanner.cell(place);
    }

    @Override
    public @Nullable Object value(int place) {
        return null;
    }

    @Override
    public String text() {
        return scanner.row();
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
