package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a file's delimiter and header together: the right delimiter is the one under which a row reads as a header. */
public final class TableFinder {
    private static final int ROWS_SEARCHED = 25;
    private static final List<Character> DELIMITERS = List.of(',', '\t', ';', '|', CsvScanner.BLANKS);
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[\\r\\n]");

    private record Row(char delimiter, long line, List<String> cells, boolean comment, boolean allQuoted) {
        boolean startsWithNumbers() {
            return cells.size() > 1
                    && cells.get(0).matches("-?\\d+")
                    && cells.get(1).matches("-?\\d+");
        }
    }

    private record Candidate(Row row, Dialect dialect, boolean titled) {}

    private final ImportOptions.Tables options;
    private final Headers headers;

    public TableFinder(ImportOptions options) {
        this.options = options.tables();
        this.headers = new Headers(this.options);
    }

    /** @param kind what the user said the files hold, or null */
    public Table require(List<Input> files, @Nullable Kind kind) {
        Table table = withHeader(files);
        if (table == null && kind == Kind.VERTEX) {
            throw new InputException(
                    files.get(0).name(),
                    1,
                    1,
                    "no column is titled :ID, ~id or id. Name the one with ids with --id-column");
        }
        table = table != null ? table : edgeList(files);
        if (kind != null && table.kind() != kind) {
            String given = kind == Kind.VERTEX ? "--nodes" : "--relationships";
            throw new InputException(
                    files.get(0).name(),
                    "the file is given as " + given + ", but each row is one "
                            + table.kind().noun());
        }
        return table;
    }

    /** Null if the first file has no header that we know. */
    public @Nullable Table withHeader(List<Input> files) {
        Input input = files.get(0);
        String head = input.head();
        List<Candidate> candidates = new ArrayList<>();
        for (char delimiter : delimiters(head)) {
            boolean titled = false;
            for (Row row : firstRows(input, head, delimiter)) {
                Dialect dialect = row.comment() ? null : headers.recognise(row.cells());
                if (dialect != null && (delimiter != CsvScanner.BLANKS || blanksMayPart(row, dialect))) {
                    candidates.add(new Candidate(row, dialect, titled));
                }
                titled |= !row.comment() && !EXCEL_HINT.matcher(head).lookingAt();
            }
        }
        return candidates.stream()
                .filter(candidate -> !options.noHeader() || !candidate.dialect().isPlain())
                .min(Comparator.comparing(Candidate::dialect)
                        .thenComparing(candidate -> candidate.row().line())
                        .thenComparing(candidate -> -candidate.row().cells().size()))
                .map(candidate -> table(files, candidate))
                .orElse(null);
    }

    /** A title such as "Flights from Oslo to Rome" is no header. */
    private boolean blanksMayPart(Row row, Dialect dialect) {
        int[] ends = headers.ends(row.cells());
        return options.delimiter() != null
                || (dialect == Dialect.PLAIN_EDGES && ends.length > 0 && ends[0] + ends[1] == 1);
    }

    private Table table(List<Input> files, Candidate header) {
        Input input = files.get(0);
        Row row = header.row();
        Table table = new Table(
                files,
                new Table.Layout(row.delimiter(), options.quote(), row.line(), row.allQuoted()),
                header.dialect(),
                headers.parse(row.cells(), header.dialect(), input, row.line()));
        boolean gremlin = header.dialect() == Dialect.GREMLIN;
        if (table.kind() == Kind.EDGE && (table.placeOf(Role.SOURCE) < 0 || table.placeOf(Role.TARGET) < 0)) {
            String both = gremlin ? "~from and ~to" : ":START_ID and :END_ID";
            throw new InputException(input.name(), row.line(), 1, "a header of edges needs both " + both);
        } else if (gremlin && table.kind() == Kind.VERTEX && table.placeOf(Role.ID) < 0) {
            throw new InputException(input.name(), row.line(), 1, "a header of vertices needs ~id");
        } else if (header.titled()) {
            input.note("the header is on line " + row.line() + ", and what stands above it is skipped");
        }
        return table;
    }

    /** A file with no header, whose rows start with a source and a target. */
    public Table edgeList(List<Input> files) {
        Input input = files.get(0);
        String head = input.head();
        List<Row> best = List.of();
        for (char delimiter : delimiters(head)) {
            List<Row> rows = firstRows(input, head, delimiter).stream()
                    .filter(row -> !row.comment())
                    .toList();
            if (rank(rows) >= Math.max(1, rank(best) + (delimiter == CsvScanner.BLANKS && rank(best) == 2 ? 0 : 1))) {
                best = rows;
            }
        }
        boolean commented =
                head.stripLeading().startsWith("#") || head.stripLeading().startsWith("%");
        // Names may be a header that we do not know. Only under comments, and with no numbers below, are they data.
        boolean named = rank(best) == 1
                && (options.noHeader()
                        || (commented
                                && isBlank(best.get(0).delimiter())
                                && best.stream().noneMatch(Row::startsWithNumbers)));
        if (head.startsWith("%%MatrixMarket")) {
            throw new InputException(
                    input.name(), "Matrix Market files are not read. Remove the lines above the pairs");
        } else if (rank(best) < 2 && !named) {
            throw unknown(input, head);
        }
        Row first = best.get(0);
        return new Table(
                files,
                new Table.Layout(first.delimiter(), options.quote(), 0, false),
                Dialect.PLAIN_EDGES,
                edgeColumns(input, head, first));
    }

    private static int rank(List<Row> rows) {
        return rows.isEmpty() || rows.get(0).cells().size() < 2
                ? 0
                : rows.get(0).startsWithNumbers() ? 2 : 1;
    }

    private static boolean isBlank(char delimiter) {
        return delimiter == CsvScanner.BLANKS || delimiter == '\t';
    }

    /** SNAP names the columns in the last comment. */
    private List<Column> edgeColumns(Input input, String head, Row first) {
        int width = first.cells().size();
        String above = head.lines()
                .limit(first.line() - 1)
                .filter(line -> !line.isBlank())
                .reduce("", (earlier, later) -> later);
        String parting = isBlank(first.delimiter()) ? "\\s+" : Pattern.quote(String.valueOf(first.delimiter()));
        List<String> titles = List.of(above.replaceFirst("^[#%\\s]+", "").split(parting));
        if (titles.size() == width && headers.ends(titles).length > 0) {
            return headers.parse(titles, Dialect.PLAIN_EDGES, input, first.line() - 1);
        }
        List<Column> columns =
                new ArrayList<>(List.of(Column.of("source", Role.SOURCE), Column.of("target", Role.TARGET)));
        for (int place = 2; place < width; place++) {
            if (first.cells().subList(place, width).stream().allMatch(String::isEmpty)) {
                break;
            }
            String key = width == 3 ? "weight" : "column" + (place + 1);
            input.note("column " + (place + 1) + " has no title, and becomes the property " + quote(key));
            columns.add(Column.property(key, key, null));
        }
        return columns;
    }

    private InputException unknown(Input input, String head) {
        if (head.indexOf('\0') >= 0) {
            return new InputException(input.name(), "this is neither text nor Gryo");
        }
        long skipped = head.lines()
                .takeWhile(line -> line.isBlank() || line.startsWith("#"))
                .count();
        String start = head.lines().skip(skipped).findFirst().orElse("");
        String problem = options.sourceColumn() != null
                ? "no row has the titles " + quote(options.sourceColumn()) + " and "
                        + quote(Objects.toString(options.targetColumn()))
                : "the format is not recognised from " + quote(start);
        return new InputException(
                input.name(),
                skipped + 1,
                1,
                problem + ". For edges, name the columns with --source-column and --target-column, or say --no-header."
                        + " For vertices, use --id-column");
    }

    private List<Character> delimiters(String head) {
        Matcher hint = EXCEL_HINT.matcher(head);
        Character chosen = options.delimiter();
        return chosen != null
                ? List.of(chosen)
                : hint.lookingAt() ? List.of(hint.group(1).charAt(0)) : DELIMITERS;
    }

    private List<Row> firstRows(Input input, String head, char delimiter) {
        List<Row> rows = new ArrayList<>();
        CsvScanner scanner = new CsvScanner(new StringReader(head), delimiter, options.quote());
        try {
            for (int found = 0; found < ROWS_SEARCHED && scanner.next(); ) {
                if (!scanner.isBlank() && scanner.problem() == null) {
                    boolean allQuoted = IntStream.range(0, scanner.count()).allMatch(scanner::isQuoted);
                    rows.add(new Row(delimiter, scanner.line(), scanner.cells(), scanner.isComment(), allQuoted));
                    found += scanner.isComment() ? 0 : 1;
                }
            }
        } catch (IOException e) {
            throw input.failure(e);
        }
        return rows;
    }
}
