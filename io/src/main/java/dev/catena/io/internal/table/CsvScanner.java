package dev.catena.io.internal.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows and cells. It is ours, and not a library's, so that a cell is a view of the buffer rather than
 * a new string, and so that a stray quote spoils one line and not the rest of the file.
 */
final class CsvScanner {
    /** As the delimiter, any run of spaces and tabs. */
    static final char BLANKS = ' ';

    private static final int LONGEST_ROW = 1 << 25;

    private final Reader in;
    private final char delimiter;
    private final char otherDelimiter;
    private final char quote;
    private final Cell view = new Cell();
    private char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private boolean exhausted;
    private long nextLine = 1;
    private boolean endsLinesWithCrLf;

    private long line;
    private int rowStart;
    private int rowEnd;
    private int count;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private boolean[] quoted = new boolean[16];
    private @Nullable String problem;

    CsvScanner(Reader in, char delimiter, char quote) {
        this.in = in;
        this.delimiter = delimiter;
        this.otherDelimiter = delimiter == BLANKS ? '\t' : delimiter;
        this.quote = quote;
    }

    boolean next() throws IOException {
        while (position < limit || !exhausted) {
            if (position < limit && scanRow()) {
                return true;
            }
            refill();
        }
        return false;
    }

    /** Returns false if the row runs past the buffer, and is then called again with more. */
    private boolean scanRow() {
        count = 0;
        problem = null;
        int breaks = 0;
        for (int at = position; ; at += delimiter == BLANKS ? 0 : 1) {
            at = skipPadding(at);
            if (at < limit && buffer[at] == quote) {
                int close = closingQuote(at + 1);
                if (close == limit) {
                    return (exhausted || limit - position >= LONGEST_ROW) && spoil("the quote is never closed");
                }
                int after = skipPadding(close + 1);
                if (after < limit && !endsCell(buffer[after]) && !endsCell(buffer[close + 1])) {
                    return spoil("text follows the closing quote. Double a quote inside a quoted cell, or use --quote"
                            + " none if the file quotes nothing");
                }
                breaks += breaksIn(at, close);
                add(at + 1, close, true);
                at = after;
            } else {
                at = skipPadding(scanUnquoted(at));
            }
            if (at >= limit || isBreak(buffer[at])) {
                return endRow(at, breaks);
            }
        }
    }

    private int scanUnquoted(int start) {
        int at = start;
        while (at < limit && !endsCell(buffer[at])) {
            at++;
        }
        int end = at;
        while (end > start && isPadding(buffer[end - 1])) {
            end--;
        }
        add(start, end, false);
        return at;
    }

    private int closingQuote(int start) {
        int at = start;
        while (at < limit && (buffer[at] != quote || (at + 1 < limit && buffer[at + 1] == quote))) {
            at += buffer[at] == quote ? 2 : 1;
        }
        return at;
    }

    private int breaksIn(int start, int end) {
        int breaks = 0;
        for (int at = start; at < end; at++) {
            breaks += buffer[at] == '\n' || (buffer[at] == '\r' && buffer[at + 1] != '\n') ? 1 : 0;
        }
        return breaks;
    }

    /** Ends a malformed row with its first line, so that the lines after it are read afresh. */
    private boolean spoil(String reason) {
        problem = reason;
        int end = position;
        while (end < limit && !isBreak(buffer[end])) {
            end++;
        }
        return endRow(end, 0);
    }

    private boolean endRow(int end, int breaks) {
        if (end + 1 >= limit && !exhausted) {
            return false;
        }
        boolean crLf = end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n';
        endsLinesWithCrLf |= nextLine == 1 && crLf;
        rowStart = position;
        rowEnd = end;
        position = Math.min(limit, end + (crLf ? 2 : 1));
        line = nextLine;
        nextLine += breaks + 1;
        return true;
    }

    private void add(int start, int end, boolean inQuotes) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            quoted = Arrays.copyOf(quoted, 2 * count);
        }
        starts[count] = start;
        ends[count] = end;
        quoted[count++] = inQuotes;
    }

    private void refill() throws IOException {
        if (position == 0 && limit == buffer.length) {
            if (limit >= LONGEST_ROW) {
                throw new IOException("line " + nextLine + " is longer than " + LONGEST_ROW + " characters");
            }
            buffer = Arrays.copyOf(buffer, 2 * limit);
        }
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        while (limit < buffer.length && !exhausted) {
            int read = in.read(buffer, limit, buffer.length - limit);
            exhausted = read < 0;
            limit += Math.max(read, 0);
        }
    }

    private int skipPadding(int start) {
        int at = start;
        while (at < limit && isPadding(buffer[at])) {
            at++;
        }
        return at;
    }

    /** The last two are the byte-order mark of a file joined to this one, and the end-of-file mark of DOS. */
    private boolean isPadding(char next) {
        return next == ' '
                || (next == '\t' && delimiter != '\t')
                || next == '\u00a0'
                || next == '\uFEFF'
                || next == 0x1A;
    }

    private boolean endsCell(char next) {
        return next == delimiter || next == otherDelimiter || isBreak(next);
    }

    private static boolean isBreak(char next) {
        return next == '\n' || next == '\r';
    }

    /** The line on which the row starts. */
    long line() {
        return line;
    }

    int count() {
        return count;
    }

    /** Why the cell after the last counted one cannot be read, or null. */
    @Nullable
    String problem() {
        return problem;
    }

    boolean isEmpty(int cell) {
        return cell >= count || starts[cell] == ends[cell];
    }

    boolean isQuoted(int cell) {
        return cell < count && quoted[cell];
    }

    boolean isBlank() {
        for (int cell = 0; cell < count; cell++) {
            if (!isEmpty(cell)) {
                return false;
            }
        }
        return problem == null;
    }

    boolean isComment() {
        return !isEmpty(0) && !quoted[0] && (buffer[starts[0]] == '#' || buffer[starts[0]] == '%');
    }

    /** Valid until the next call. */
    CharSequence cell(int cell) {
        view.start = cell < count ? starts[cell] : 0;
        view.length = cell < count ? ends[cell] - view.start : 0;
        if (!isQuoted(cell)) {
            return view;
        }
        String mark = String.valueOf(quote);
        String text = view.toString().replace(mark + mark, mark);
        // A tool that changes a file's line ends changes those inside quotes too.
        return endsLinesWithCrLf ? text.replace("\r\n", "\n") : text;
    }

    List<String> cells() {
        List<String> cells = new ArrayList<>();
        for (int cell = 0; cell < count; cell++) {
            cells.add(cell(cell).toString());
        }
        return cells;
    }

    /** The row as the file has it. */
    String row() {
        return new String(buffer, rowStart, rowEnd - rowStart);
    }

    private final class Cell implements CharSequence {
        private int start;
        private int length;

        @Override
        public int length() {
            return length;
        }

        @Override
        public char charAt(int index) {
            return buffer[start + index];
        }

        @Override
        public CharSequence subSequence(int from, int to) {
            return new String(buffer, start + from, to - from);
        }

        @Override
        public String toString() {
            return new String(buffer, start, length);
        }
    }
}
