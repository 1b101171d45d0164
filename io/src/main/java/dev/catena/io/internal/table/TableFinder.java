package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.internal.text.CsvScanner;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.parquet.ParquetFile;
import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.table.FirstRows.Row;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a file's delimiter and header together: the right delimiter is the one under which a row reads as a header. */
public final class TableFinder {
    private record Candidate(Row row, Dialect dialect, boolean titled) {}

    /** A folder such as {@code year=2020}, for which Spark and pyarrow take a column out of the files. */
    private static final Pattern PARTITION = Pattern.compile("([^/=]++)=[^/]*+/");

    private final ImportOptions.Tables options;
    private final ImportOptions.Columns named;
    private final Headers headers;

    /** The user's headers that some file has got. */
    private final Set<String> usedHeaders = new HashSet<>();

    private final Set<String> fileNames;

    /** @param fileNames of the whole import, with and without their folders */
    public TableFinder(ImportOptions options, Set<String> fileNames) {
        this.options = options.tables();
        this.named = options.columns();
        this.headers = new Headers(options);
        this.fileNames = fileNames;
    }

    /** @param kind what the user said the files hold, or null */
    public List<Table> require(List<Input> files, @Nullable Kind kind) {
        List<Table> tables = ParquetFile.is(files.get(0))
                ? files.stream().flatMap(file -> parquet(file, kind).stream()).toList()
                : withHeader(files, kind);
        tables = tables.isEmpty() ? List.of(withoutHeader(files, kind)) : tables;
        for (Table table : tables) {
            if (kind != null && table.kind() != kind) {
                throw new InputException(
                        table.first().name(),
                        "the file is given as " + (kind == Kind.VERTEX ? "--nodes" : "--relationships")
                                + ", but a row is one " + table.kind().noun());
            }
        }
        return tables;
    }

    /** @param withDocuments whether the names of ids, labels and types may have been meant for a file that is no table */
    public void checkOptionsUsed(boolean withDocuments) {
        headers.unused(withDocuments).ifPresent(name -> {
            throw new InputException(
                    "The options",
                    "no table has a column " + quote(name)
                            + " that can be used so. To see the columns, use --dry-run without that option");
        });
        for (String header : named.headers()) {
            if (!usedHeaders.contains(header)) {
                throw new InputException("The options", "no file takes the header " + quote(header));
            }
        }
    }

    private List<Table> parquet(Input input, @Nullable Kind kind) {
        List<String> titles;
        try (ParquetFile file = ParquetFile.open(input)) {
            titles = file.titles();
        }
        PARTITION
                .matcher(input.name())
                .results()
                .map(folder -> folder.group(1))
                .filter(key -> !titles.contains(key))
                .forEach(
                        key -> input.note(
                                quote(key)
                                        + " stands only in a folder's name, and is not imported. To keep it, write the table without partitions"));
        Dialect dialect = headers.recognise(titles, kind);
        if (dialect == null && kind != Kind.VERTEX) {
            throw new InputException(
                    input.name(),
                    "which of the columns " + String.join(", ", titles)
                            + " are ids? For edges, name them with --source-column and --target-column. For vertices, use --id-column, or give the file as --nodes");
        }
        Dialect known = dialect == null || dialect == Dialect.APOC ? Dialect.NEO4J : dialect;
        return List.of(table(List.of(input), null, known, titles, kindOf(known, titles), 0));
    }

    /** None if the first file has no header that we know, and two if it holds both vertices and edges. */
    public List<Table> withHeader(List<Input> files, @Nullable Kind kind) {
        FirstRows start = new FirstRows(files.get(0), options, named.headerLine());
        List<Candidate> candidates = new ArrayList<>();
        start.readings.forEach(rows -> addCandidates(rows, kind, candidates));
        Candidate found = candidates.stream()
                .filter(candidate -> !named.noHeader() || !candidate.dialect().isPlain())
                .min(Comparator.comparing((Candidate candidate) ->
                                candidate.dialect().isPlain() ? Dialect.PLAIN_EDGES : candidate.dialect())
                        .thenComparing(candidate -> candidate.row().line())
                        .thenComparing(candidate -> -candidate.row().cells().size()))
                .orElse(null);
        List<String> given =
                givenHeader(start.input, found == null || found.dialect().isPlain());
        if (!given.isEmpty()) {
            return withGivenHeader(files, start, given, kind);
        }
        found = found != null || named.noHeader() ? found : withoutIds(start, kind);
        if (found == null) {
            return List.of();
        }
        Row row = found.row();
        if (found.titled()) {
            start.input.note("the header is on line " + row.line() + ", and what stands above it is skipped");
        }
        if (found.dialect().isPlain() && named.headerLine() == 0 && headers.isByPosition(row.cells())) {
            confirmHeader(start.input, row);
        }
        List<String> cells = new ArrayList<>(row.cells());
        List<Row> below = start.below(row);
        // R's write.table gives the column of row names no title, not even an empty one.
        if (found.dialect().isPlain()
                && row.allQuoted()
                && !below.isEmpty()
                && below.stream()
                        .allMatch(data -> data.cells().size() == row.cells().size() + 1
                                && !data.cells().get(row.cells().size()).isEmpty())) {
            cells.add(0, "");
        }
        return tables(files, start, row, row.line(), cells, found.dialect());
    }

    private void addCandidates(List<Row> rows, @Nullable Kind kind, List<Candidate> candidates) {
        long widestAbove = 0;
        long widestHeader = 0;
        long lastLine = 0;
        for (Row row : rows) {
            if (row.comment() && row.line() != named.headerLine()) {
                continue;
            } else if (named.headerLine() > 0 && row.line() != named.headerLine()) {
                return;
            }
            // A title is narrower than the header, or a blank line parts them. Any other row above makes this one data.
            widestAbove = row.line() == lastLine + 1 ? widestAbove : 0;
            Dialect dialect = headers.recognise(row.cells(), kind);
            boolean marked = row.cells().stream()
                    .anyMatch(cell -> cell.startsWith("~") || cell.matches("[^:]*:[A-Z_]{2,}\\b.*"));
            if (dialect != null
                    && row.filled() > widestHeader
                    && (row.filled() > widestAbove || (marked && !dialect.isPlain()))
                    && (row.delimiter() != FirstRows.BLANKS || blanksMayPart(row, dialect))) {
                candidates.add(new Candidate(row, dialect, lastLine > 0));
                widestHeader = row.filled();
            }
            widestAbove = Math.max(widestAbove, row.filled());
            lastLine = row.line();
        }
    }

    /** A title such as "Flights from Oslo to Rome" is no header. */
    private boolean blanksMayPart(Row row, Dialect dialect) {
        int[] ends = headers.ends(row.cells());
        return options.delimiter() != null
                || (row.allQuoted() && row.cells().size() > 1)
                || (dialect == Dialect.PLAIN_EDGES && ends[0] + ends[1] == 1 && !headers.isByPosition(row.cells()));
    }

    /** neo4j-admin takes vertices that no edge can name. */
    private static @Nullable Candidate withoutIds(FirstRows start, @Nullable Kind kind) {
        Row row = start.widest().orElse(null);
        if (row == null
                || kind == Kind.EDGE
                || (row.delimiter() == FirstRows.BLANKS && start.readings.size() > 1)
                || row.startsWithNumbers()
                || (kind == null
                        && row.cells().stream()
                                .allMatch(title -> Titles.withoutType(title).equals(title)))) {
            return null;
        }
        start.input.note(
                "no column is titled :ID, ~id or id, so each row is a vertex that no edge can name. To name its column of ids, use --id-column");
        return new Candidate(row, Dialect.NEO4J, false);
    }

    private static void confirmHeader(Input input, Row row) {
        if (row.cells().stream().anyMatch(cell -> cell.matches("-?[\\d.]+"))) {
            throw new InputException(
                    input.name(),
                    row.line(),
                    1,
                    "this row may be a header or data. Say --no-header, or --header-line " + row.line());
        }
        input.note("line " + row.line() + " is taken for the header. If it is data, say --no-header");
    }

    /** The header that the user gave for this file, or for every file that has none beyond doubt. */
    private List<String> givenHeader(Input input, boolean open) {
        String chosen = null;
        String titles = "";
        for (String header : named.headers()) {
            String file = header.substring(0, Math.max(0, header.indexOf('=')));
            if (!fileNames.contains(file) && file.matches("[^,]+\\.\\w+")) {
                throw new InputException(file, "--header names this file, which is not among those imported");
            } else if (fileNames.contains(file)
                    ? input.name().equals(file) || input.name().endsWith("/" + file)
                    : open && chosen == null) {
                chosen = header;
                titles = fileNames.contains(file) ? header.substring(file.length() + 1) : header;
            }
        }
        if (chosen == null) {
            return List.of();
        }
        usedHeaders.add(chosen);
        return Titles.of(List.of(titles.split(",", -1))).stream()
                .map(title -> title.isEmpty() ? ":IGNORE" : title)
                .toList();
    }

    private List<Table> withGivenHeader(List<Input> files, FirstRows start, List<String> titles, @Nullable Kind kind) {
        Row first = start.firsts()
                .filter(row -> row.cells().size() == titles.size())
                .findFirst()
                .or(start::widest)
                .orElseThrow(() -> unknown(start));
        Dialect dialect = headers.recognise(titles, kind);
        if (dialect == null && kind != Kind.VERTEX) {
            throw new InputException(start.input.name(), "the header given for it has no id, and no source and target");
        }
        return tables(
                files,
                start,
                new Row(first.delimiter(), first.line(), titles, false, false, false),
                Math.max(named.headerLine(), start.hintLines),
                titles,
                dialect == null ? Dialect.NEO4J : dialect);
    }

    private List<Table> tables(
            List<Input> files, FirstRows start, Row header, long headerLine, List<String> cells, Dialect dialect) {
        int edgeMarker = dialect == Dialect.APOC && Headers.apocPlace(cells, "_labels") >= 0
                ? Headers.apocPlace(cells, "_start")
                : -1;
        boolean verbatim = dialect == Dialect.NEO4J;
        if (verbatim && header.padded() && options.trims() == null) {
            start.input.note(
                    "the header has spaces around its cells, so those in every row are dropped. To keep them, say --trim-strings=false");
        }
        Layout layout = new Layout(
                new CsvScanner.Syntax(
                        header.delimiter(),
                        options.quote(),
                        Objects.requireNonNullElse(
                                options.trims(),
                                !verbatim || header.padded() || header.delimiter() == FirstRows.BLANKS),
                        options.backslashes()),
                headerLine,
                header.cells(),
                Objects.requireNonNullElse(options.ignoresEmptyText(), header.allQuoted() && !verbatim),
                options.nulls(),
                dialect.isPlain() && header.allQuoted(),
                start.endsLinesWithCrLf(),
                edgeMarker);
        return (edgeMarker >= 0 ? List.of(Kind.VERTEX, Kind.EDGE) : List.of(kindOf(dialect, cells)))
                .stream()
                        .map(kind -> table(files, layout, dialect, cells, kind, headerLine))
                        .toList();
    }

    private Kind kindOf(Dialect dialect, List<String> cells) {
        boolean edges = dialect.isPlain()
                ? dialect == Dialect.PLAIN_EDGES
                : headers.titles(cells).stream()
                        .anyMatch(title -> title.matches("(?i)~\\h*from|.*:\\h*start.?id.*|_start(:id)?"));
        return edges ? Kind.EDGE : Kind.VERTEX;
    }

    private Table table(
            List<Input> files, @Nullable Layout layout, Dialect dialect, List<String> cells, Kind kind, long line) {
        Input input = files.get(0);
        Table table =
                new Table(files, layout, dialect, headers.parse(cells, dialect, kind, layout != null, input, line));
        if (table.kind() == Kind.EDGE && (table.placeOf(Role.SOURCE) < 0 || table.placeOf(Role.TARGET) < 0)) {
            String both = dialect == Dialect.GREMLIN
                    ? "~from and ~to"
                    : dialect == Dialect.APOC ? "_start and _end" : ":START_ID and :END_ID";
            throw new InputException(input.name(), line, 1, "a header of edges needs both " + both);
        } else if (dialect == Dialect.GREMLIN && table.kind() == Kind.VERTEX && table.placeOf(Role.ID) < 0) {
            throw new InputException(input.name(), line, 1, "a header of vertices needs ~id");
        }
        return dialect.isPlain() ? LabelColumn.assign(table) : table;
    }

    /** Unless the user says otherwise, its rows start with a source and a target. */
    public Table withoutHeader(List<Input> files, @Nullable Kind kind) {
        FirstRows start = new FirstRows(files.get(0), options, 0);
        Row first = start.firsts()
                .filter(Row::startsWithNumbers)
                .min(Comparator.comparing(row -> row.delimiter() != FirstRows.BLANKS))
                .or(start::widest)
                .orElseThrow(() -> unknown(start));
        boolean commented = start.head.stripLeading().startsWith("#")
                || start.head.stripLeading().startsWith("%");
        // Names may be a header that we do not know. Only under comments, and with no numbers below, are they data.
        boolean data = named.noHeader()
                || first.startsWithNumbers()
                || (commented
                        && first.isPartedByBlanks()
                        && start.below(first).stream().noneMatch(Row::startsWithNumbers));
        if (start.head.startsWith("%%MatrixMarket")) {
            throw new InputException(
                    start.input.name(), "Matrix Market files are not read. Remove the lines above the pairs");
        }
        List<String> titles = titlesFor(start, first, kind);
        Dialect dialect = headers.recognise(titles, kind);
        if (!data || dialect == null) {
            throw unknown(start);
        }
        Layout layout = new Layout(
                new CsvScanner.Syntax(
                        first.delimiter(),
                        options.quote(),
                        !Boolean.FALSE.equals(options.trims()),
                        options.backslashes()),
                start.hintLines,
                List.of(),
                Boolean.TRUE.equals(options.ignoresEmptyText()),
                options.nulls(),
                false,
                start.endsLinesWithCrLf(),
                -1);
        Table table = table(files, layout, dialect, titles, kindOf(dialect, titles), 0);
        for (int place : table.placesOf(Role.PROPERTY)) {
            String title = table.columns.get(place).title();
            if (title.equals(titles.get(place)) && !start.head.contains(title)) {
                start.input.note("column " + (place + 1) + " has no title, and becomes the property " + quote(title));
            }
        }
        return table;
    }

    /** SNAP names the columns in the last comment. */
    private List<String> titlesFor(FirstRows start, Row first, @Nullable Kind kind) {
        int width = first.cells().size();
        String above = start.head
                .lines()
                .limit(first.line() - 1)
                .filter(line -> !line.isBlank())
                .reduce("", (earlier, later) -> later);
        List<String> commented = List.of(above.replaceFirst("^[#%\\s]+", "")
                .split(first.isPartedByBlanks() ? "\\s+" : Pattern.quote(String.valueOf(first.delimiter()))));
        if (commented.size() == width
                && headers.recognise(commented, kind) != null
                && !headers.isByPosition(commented)) {
            return commented;
        }
        while (!named.noHeader() && width > 2 && first.cells().get(width - 1).isEmpty()) {
            width--;
        }
        List<String> titles = IntStream.rangeClosed(1, width)
                .mapToObj(place -> "column" + place)
                .collect(Collectors.toCollection(ArrayList::new));
        if (headers.recognise(titles, kind) == null && width > 1) {
            List<String> usual = kind == Kind.VERTEX
                    ? List.of(named.noHeader() ? "id" : "column1")
                    : width == 3 ? List.of("source", "target", "weight") : List.of("source", "target");
            IntStream.range(0, usual.size()).forEach(place -> titles.set(place, usual.get(place)));
        }
        return titles;
    }

    private InputException unknown(FirstRows start) {
        if (start.head.indexOf('\0') >= 0) {
            return new InputException(
                    start.input.name(),
                    "this is neither text, Gryo nor Parquet. If it is UTF-16 or UTF-32, name its encoding with --encoding");
        }
        long skipped = start.head
                .lines()
                .takeWhile(line -> line.isBlank() || line.startsWith("#"))
                .count();
        String problem = named.source() != null
                ? "no row has the titles " + quote(named.source()) + " and " + quote(Objects.toString(named.target()))
                : "the format is not recognised from "
                        + quote(start.head.lines().skip(skipped).findFirst().orElse(""));
        return new InputException(
                start.input.name(),
                skipped + 1,
                1,
                problem
                        + ". For edges, say which columns are the ends with --source-column and --target-column. For vertices, use --id-column. If this line is data, say --no-header, and if the header is further down, --header-line");
    }
}
