package dev.catena.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows and cells. It is ours, and not a library's, so that a cell is a view of the buffer rather than
 * a new string, and so that a stray quote spoils one line and not the rest of the file.
 */
public final class CsvScanner {
    /**
     * @param trims whether spaces around a cell are dropped; a space as the delimiter is then any run of spaces and tabs
     * @param backslashes whether, between quotes, a backslash escapes a quote or a backslash
     */
    public record Syntax(char delimiter, char quote, boolean trims, boolean backslashes) {}

    private static final int LONGEST_ROW = 1 << 25;

    private final Reader in;
    private final Syntax syntax;
    private final boolean runs;
    private char[] buffer = new char[1 << 16];
    private CharBuffer view = CharBuffer.wrap(buffer);
    private int position;
    private int limit;
    private boolean exhausted;
    private long line;
    private long nextLine = 1;
    private int rowStart;
    private int rowEnd;
    private int count;
    /** For each cell: its start, its end, and 1 if it is quoted. */
    private int[] cells = new int[48];

    private @Nullable String problem;

    public CsvScanner(Reader in, Syntax syntax) {
        this.in = in;
        this.syntax = syntax;
        this.runs = syntax.delimiter() == ' ' && syntax.trims();
    }

    public boolean next() throws IOException {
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
        for (int at = position + (isFileMark(buffer[position]) ? 1 : 0); ; at += runs ? 0 : 1) {
            int start = skipPadding(at);
            boolean quoted = start < limit && buffer[start] == syntax.quote();
            int end = quoted ? ++start : start;
            if (quoted) {
                for (;
                        end < limit && (buffer[end] != syntax.quote() || isEscape(end, limit));
                        end += isEscape(end, limit) ? 2 : 1) {
                    breaks += buffer[end] == '\r' || (buffer[end] == '\n' && buffer[end - 1] != '\r') ? 1 : 0;
                }
                if (end == limit) {
                    return (exhausted || limit - position >= LONGEST_ROW) && spoil("the quote is never closed");
                }
                at = skipPadding(end + 1);
                if (at < limit && !endsCell(buffer[at]) && !endsCell(buffer[end + 1])) {
                    return spoil("text follows the closing quote");
                }
            } else {
                while (end < limit && !endsCell(buffer[end])) {
                    end++;
                }
                at = skipPadding(end);
                while (end > start && isPadding(buffer[end - 1])) {
                    end--;
                }
            }
            cells = IntArrays.grow(cells, 3 * count + 3);
            cells[3 * count] = start;
            cells[3 * count + 1] = end;
            cells[3 * count++ + 2] = quoted ? 1 : 0;
            if (at >= limit || isBreak(buffer[at])) {
                return endRow(at, breaks);
            }
        }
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
        rowStart = position;
        rowEnd = end;
        position = Math.min(limit, end + (end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n' ? 2 : 1));
        line = nextLine;
        nextLine += breaks + 1;
        return true;
    }

    private void refill() throws IOException {
        if (position == 0 && limit == LONGEST_ROW) {
            throw new IOException("line " + nextLine + " is longer than " + LONGEST_ROW + " characters");
        } else if (position == 0 && limit == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * limit);
            view = CharBuffer.wrap(buffer);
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

    private boolean isEscape(int at, int end) {
        boolean backslash = buffer[at] == '\\' && syntax.backslashes();
        return (backslash || buffer[at] == syntax.quote())
                && at + 1 < end
                && (buffer[at + 1] == syntax.quote() || buffer[at + 1] == buffer[at]);
    }

    private int skipPadding(int start) {
        int at = start;
        while (at < limit && isPadding(buffer[at])) {
            at++;
        }
        return at;
    }

    private boolean isPadding(char next) {
        return syntax.trims()
                && (next == ' '
                        || next == '\u00a0'
                        || (next == '\t' && syntax.delimiter() != '\t')
                        || isFileMark(next));
    }

    /** The byte-order mark of a file joined to this one, or the end-of-file mark of DOS. */
    private static boolean isFileMark(char next) {
        return next == '\uFEFF' || next == 0x1A;
    }

    private boolean endsCell(char next) {
        return next == syntax.delimiter() || isBreak(next) || (runs && next == '\t');
    }

    private static boolean isBreak(char next) {
        return next == '\n' || next == '\r';
    }

    /** The line on which the row starts. */
    public long line() {
        return line;
    }

    public int count() {
        return count;
    }

    /** Why the cell after the last counted one cannot be read, or null. */
    public @Nullable String problem() {
        return problem;
    }

    public boolean isEmpty(int cell) {
        return cell >= count || cells[3 * cell] == cells[3 * cell + 1];
    }

    public boolean isQuoted(int cell) {
        return cell < count && cells[3 * cell + 2] == 1;
    }

    /** Valid until the next call. */
    public CharSequence cell(int cell) {
        if (!isQuoted(cell)) {
            return cell < count ? view.limit(cells[3 * cell + 1]).position(cells[3 * cell]) : "";
        }
        int end = cells[3 * cell + 1];
        StringBuilder text = new StringBuilder(end - cells[3 * cell]);
        for (int at = cells[3 * cell]; at < end; at++) {
            text.append(buffer[isEscape(at, end) ? ++at : at]);
        }
        return text;
    }

    /** The row as the file has it. */
    public String row() {
        return new String(buffer, rowStart, rowEnd - rowStart);
    }
}
