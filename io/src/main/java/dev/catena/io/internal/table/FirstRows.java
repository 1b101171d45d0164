package dev.catena.io.internal.table;

import dev.catena.internal.text.CsvScanner;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.Input;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The start of a file, split at each delimiter that it may have. */
final class FirstRows {
    /** @param padded whether spaces stand around its delimiters */
    record Row(char delimiter, long line, List<String> cells, boolean comment, boolean allQuoted, boolean padded) {
        boolean startsWithNumbers() {
            return cells.size() > 1
                    && cells.get(0).matches("-?\\d+")
                    && cells.get(1).matches("-?\\d+");
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        boolean isPartedByBlanks() {
            return delimiter == BLANKS || delimiter == '\t';
        }
    }

    /** As the delimiter, any run of spaces and tabs. */
    static final char BLANKS = ' ';

    private static final int ROWS_SEARCHED = 25;
    private static final List<Character> DELIMITERS = List.of(',', '\t', ';', '|', BLANKS);
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[\\r\\n]");

    final Input input;
    final String head;

    /** A list for each delimiter, without blank and malformed rows. */
    final List<List<Row>> readings = new ArrayList<>();

    /** The lines that hold only Excel's hint. */
    final int hintLines;

    /** @param firstLine the line from which to look */
    FirstRows(Input input, ImportOptions.Tables options, long firstLine) {
        this.input = input;
        this.head = input.head();
        Matcher hint = EXCEL_HINT.matcher(head);
        this.hintLines = hint.lookingAt() ? 1 : 0;
        Character chosen = options.delimiter();
        for (char delimiter : chosen != null
                ? List.of(chosen)
                : hintLines > 0 ? List.of(hint.group(1).charAt(0)) : DELIMITERS) {
            readings.add(read(
                    new CsvScanner.Syntax(delimiter, options.quote(), true, options.backslashes()),
                    Math.max(firstLine, hintLines + 1L)));
        }
    }

    private List<Row> read(CsvScanner.Syntax syntax, long firstLine) {
        List<Row> rows = new ArrayList<>();
        CsvScanner scanner = new CsvScanner(new StringReader(head), syntax);
        try {
            for (int found = 0; found < ROWS_SEARCHED && scanner.next(); ) {
                if (scanner.line() >= firstLine && !TextRows.isBlank(scanner) && scanner.problem() == null) {
                    List<String> cells = IntStream.range(0, scanner.count())
                            .mapToObj(place -> scanner.cell(place).toString())
                            .toList();
                    String bare = scanner.row().replaceAll("\\{[^{}]*+}", "");
                    boolean padded = bare.contains(syntax.delimiter() + " ") || bare.contains(" " + syntax.delimiter());
                    rows.add(new Row(
                            syntax.delimiter(),
                            scanner.line(),
                            cells,
                            TextRows.isComment(scanner),
                            IntStream.range(0, scanner.count()).allMatch(scanner::isQuoted),
                            padded));
                    found += TextRows.isComment(scanner) ? 0 : 1;
                }
            }
        } catch (IOException e) {
            throw input.failure(e);
        }
        return rows;
    }

    /** For each delimiter, the first row that is no comment. */
    Stream<Row> firsts() {
        return readings.stream()
                .flatMap(rows -> rows.stream().filter(row -> !row.comment()).limit(1));
    }

    /** The first row, split at the delimiter that gives it most cells. Blanks come last, since text has them too. */
    Optional<Row> widest() {
        return firsts().min(Comparator.comparing(Row::line)
                .thenComparing(row -> row.delimiter() == BLANKS
                        ? -Math.min(row.cells().size(), 1.5)
                        : -row.cells().size()));
    }

    /** The rows that follow one, split as it is. */
    List<Row> below(Row row) {
        return readings.stream()
                .flatMap(List::stream)
                .filter(other -> other.delimiter() == row.delimiter() && other.line() > row.line() && !other.comment())
                .toList();
    }

    boolean endsLinesWithCrLf() {
        int end = head.indexOf('\n');
        return end > 0 && head.charAt(end - 1) == '\r';
    }
}
