package dev.catena.cli.internal.print;

import dev.catena.cli.internal.terminal.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Aligned columns for a reader. Widths are measured a page at a time, so any number of rows can stream. */
final class TablePrinter implements OutputFormat.Printer {
    private static final int PAGE_ROWS = 1000;
    private static final int PAGES_IN_POOL = 4;
    private static final int MOST_COLUMNS_OF_ONE_MAP = 8;

    /** A longer cell is printed whole, but the others are not padded to match it. */
    private static final int WIDEST_PADDING = 80;

    private final Writer out;
    private boolean printed;

    TablePrinter(Writer out) {
        this.out = out;
    }

    @Override
    public void print(Rows answer) throws IOException {
        List<String> heading = List.of();
        int[] widths = {};
        do {
            Grid page = Grid.read(answer, PAGE_ROWS, answer.memory().pool().limit() / PAGES_IN_POOL);
            if (answer.bare() && page.rows().size() == 1 && page.columns().size() > MOST_COLUMNS_OF_ONE_MAP) {
                page = page.transposed();
            }
            boolean newHeading = !page.columns().equals(heading);
            heading = page.columns();
            widths = newHeading ? new int[heading.size()] : widths;
            if (!heading.isEmpty()) {
                printPage(page, widths, newHeading);
            }
        } while (answer.rows().hasNext());
    }

    private void printPage(Grid page, int[] widths, boolean withHeading) throws IOException {
        boolean[] numeric = new boolean[widths.length];
        for (int i = 0; i < widths.length; i++) {
            int column = i;
            numeric[i] =
                    page.rows().stream().allMatch(row -> row.get(column) == null || row.get(column) instanceof Number);
        }
        List<String> heading = measure(page.columns(), widths);
        List<List<String>> rows =
                page.rows().stream().map(row -> measure(row, widths)).toList();
        if (withHeading) {
            out.write(printed ? "\n" : "");
            printed = true;
            printRow(heading, widths, numeric);
            for (int i = 0; i < widths.length; i++) {
                out.write((i == 0 ? "" : "-+-") + "-".repeat(widths[i]));
            }
            out.write('\n');
        }
        for (List<String> row : rows) {
            printRow(row, widths, numeric);
        }
    }

    private static List<String> measure(List<? extends @Nullable Object> row, int[] widths) {
        String[] cells = new String[widths.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = ValueText.printable(ValueText.of(row.get(i)));
            widths[i] = Math.max(widths[i], Math.min(width(cells[i]), WIDEST_PADDING));
        }
        return List.of(cells);
    }

    private void printRow(List<String> cells, int[] widths, boolean[] numeric) throws IOException {
        for (int i = 0; i < widths.length; i++) {
            String padding = " ".repeat(Math.max(0, widths[i] - width(cells.get(i))));
            out.write(i == 0 ? "" : " | ");
            out.write(numeric[i] ? padding + cells.get(i) : cells.get(i) + (i == widths.length - 1 ? "" : padding));
        }
        out.write('\n');
    }

    /** In terminal cells: none for a combining mark, and two for East Asian letters and emoji. */
    private static int width(String text) {
        int cells = 0;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int letter = text.codePointAt(i);
            boolean wide = (letter >= 0x1100 && letter <= 0x115F)
                    || (letter >= 0x2E80 && letter <= 0xA4CF)
                    || (letter >= 0xAC00 && letter <= 0xD7A3)
                    || (letter >= 0xF900 && letter <= 0xFAFF)
                    || (letter >= 0xFF00 && letter <= 0xFF60)
                    || (letter >= 0x1F300 && letter <= 0x3FFFD);
            cells += Character.getType(letter) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
        }
        return cells;
    }
}
