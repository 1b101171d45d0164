package dev.catena.cli.internal.print;

import dev.catena.cli.internal.terminal.ValueText;
import dev.catena.io.internal.export.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** CSV for a spreadsheet: text that could be taken for a formula gets an apostrophe. A blank line parts two answers. */
final class CsvPrinter implements OutputFormat.Printer {
    private final CsvWriter csv;
    private boolean printed;

    CsvPrinter(Writer out) {
        this.csv = new CsvWriter(out);
    }

    @Override
    @SuppressWarnings("unchecked") // The varargs array holds only the two iterators given.
    public void print(Rows answer) throws IOException {
        Rows rest = answer;
        if (answer.bare() && answer.rows().hasNext()) {
            List<@Nullable Object> first = answer.rows().next();
            rest = new Rows(
                    answer.columns(),
                    IteratorUtils.concat(IteratorUtils.of(first), answer.rows()),
                    true,
                    answer.memory());
            if (Grid.isRecord(first.get(0))) {
                // The header needs every map's keys.
                Grid all = Grid.read(rest, Integer.MAX_VALUE, Long.MAX_VALUE);
                rest = new Rows(all.columns(), all.rows().iterator(), false, answer.memory());
            }
        }
        if (!rest.columns().isEmpty()) {
            if (printed) {
                csv.endRow();
            }
            printed = true;
            printRow(rest.columns());
        }
        while (rest.rows().hasNext()) {
            List<@Nullable Object> row = rest.rows().next();
            answer.memory().close();
            // Only a value with members can be much larger as text.
            row.stream()
                    .filter(value -> value instanceof Iterable || value instanceof Map || value instanceof Map.Entry)
                    .forEach(answer::reserveFor);
            printRow(row);
        }
    }

    private void printRow(List<? extends @Nullable Object> row) throws IOException {
        for (Object value : row) {
            if (value == null) {
                csv.absent();
            } else {
                csv.cell(value instanceof Number ? value.toString() : CsvWriter.inert(ValueText.of(value)));
            }
        }
        if (!row.isEmpty()) {
            csv.endRow();
        }
    }
}
