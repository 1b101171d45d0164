package dev.catena.io.internal;

import dev.catena.io.internal.document.GexfReader;
import dev.catena.io.internal.document.GraphMlReader;
import dev.catena.io.internal.document.GraphSonReader;
import dev.catena.io.internal.document.GryoReader;
import dev.catena.io.internal.document.NetworkxListReader;
import dev.catena.io.internal.document.NodeLinkReader;
import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.FileFinder;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.Format;
import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.parquet.ParquetFile;
import dev.catena.io.internal.table.Table;
import dev.catena.io.internal.table.TableFinder;
import dev.catena.io.internal.table.TableReader;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of an import, each with its format detected and its header checked. Making one touches no store. */
public final class ImportPlan implements AutoCloseable {
    private static final String GRYO_START = "gio\0\0\0\0\0";
    private static final Pattern GEXF_ROOT = Pattern.compile("(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->)*+<(\\w+:)?gexf\\b");
    private static final Pattern OTHER_FORMAT = Pattern.compile(
            "(?i)\\s*+(?:(?:Creator|Version) .*\\s++)*+(graph\\s*\\[|\\*(vertices|network)\\b|(strict )?(di)?graph\\b[^,\\t\\n{]*\\{)");
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\[\\s*)?\\{");
    private static final Pattern XML_START = Pattern.compile("\\s*<[?!\\w]");
    private static final Pattern CYPHER_START = Pattern.compile("(?is)(?:\\s++|//[^\\r\\n]*+|/\\*.*?\\*/)*+"
            + "(:begin|:params?\\b|(begin|create|merge|match|optional|unwind|load\\s+csv|call|with|drop|foreach)\\b)");

    private final ImportOptions options;
    private final Consumer<String> notes;
    private final List<Input> inputs = new ArrayList<>();
    private final List<GraphReader> readers = new ArrayList<>();
    private final List<Input> scripts = new ArrayList<>();
    private final List<Table> loneHeaders = new ArrayList<>();
    private final List<Input> headless = new ArrayList<>();

    private final TableFinder finder;
    private boolean hasDocuments;

    private ImportPlan(ImportOptions options, Set<String> fileNames, Consumer<String> notes) {
        this.finder = new TableFinder(options, fileNames);
        Set<String> told = new HashSet<>();
        this.options = options;
        this.notes = note -> {
            if (told.add(note)) {
                notes.accept(note);
            }
        };
    }

    /** @param notes hears, once each, what was concluded about a file that the user may want to overrule */
    public static ImportPlan of(List<FileGroup> groups, ImportOptions options, Consumer<String> notes) {
        List<List<List<Path>>> found =
                groups.stream().map(group -> FileFinder.find(group.files())).toList();
        Set<String> names = found.stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .flatMap(file -> Stream.of(file, file.getFileName()))
                .map(String::valueOf)
                .collect(Collectors.toSet());
        ImportPlan plan = new ImportPlan(options, names, notes);
        try {
            for (int i = 0; i < groups.size(); i++) {
                for (List<Path> files : found.get(i)) {
                    plan.add(groups.get(i), files);
                }
            }
            plan.placeHeadless();
            plan.finder.checkOptionsUsed(plan.hasDocuments);
            return plan;
        } catch (RuntimeException e) {
            plan.close();
            throw e;
        }
    }

    private void add(FileGroup group, List<Path> files) {
        List<Input> parts = new ArrayList<>();
        for (Path file : files) {
            Input input = Input.of(file, options.encoding(), notes);
            inputs.add(input);
            parts.add(input);
        }
        if (group.kind() != null || parts.size() > 1 || ParquetFile.is(parts.get(0))) {
            finder.require(parts, group.kind()).forEach(table -> readers.add(new TableReader(table, group, options)));
        } else {
            detect(parts.get(0));
        }
    }

    private void detect(Input input) {
        Format named = Format.ofName(input.name());
        if (input.magic().equals(GRYO_START)) {
            readers.add(new GryoReader(input));
            return;
        }
        String head = input.head();
        if (head.isBlank() && named != Format.GRAPHSON && named != Format.GRYO) {
            throw new InputException(input.name(), "the file is empty");
        } else if (head.isBlank()) {
            input.note("the file is empty");
        } else if (XML_START.matcher(head).lookingAt() || named == Format.GRAPHML || named == Format.GEXF) {
            addDocument(
                    GEXF_ROOT.matcher(head).lookingAt()
                            ? new GexfReader(input, options)
                            : new GraphMlReader(input, options));
        } else if (JSON_START.matcher(head).lookingAt() || named == Format.GRAPHSON) {
            addDocument(
                    NodeLinkReader.recognises(head) ? new NodeLinkReader(input, options) : new GraphSonReader(input));
        } else if (FileFinder.isScript(input.name())) {
            scripts.add(input);
        } else if (OTHER_FORMAT.matcher(head).lookingAt()) {
            throw new InputException(
                    input.name(), "GML, Pajek and DOT are not read. Save the graph as GraphML or GEXF");
        } else if (named == Format.PARQUET) {
            throw new InputException(input.name(), "this is not a Parquet file");
        } else if (options.columns().headers().isEmpty() && NetworkxListReader.recognises(input, head)) {
            addDocument(new NetworkxListReader(input, options));
        } else {
            detectTable(input, head);
        }
    }

    private void addDocument(GraphReader reader) {
        readers.add(reader);
        hasDocuments = true;
    }

    private void detectTable(Input input, String head) {
        List<Table> tables = finder.withHeader(List.of(input), null);
        if (tables.size() == 1 && tables.get(0).hasNoRows()) {
            loneHeaders.addAll(tables);
        } else if (!tables.isEmpty()) {
            tables.forEach(this::addDetected);
        } else if (CYPHER_START.matcher(head).lookingAt() && head.contains("(")) {
            scripts.add(input);
        } else {
            headless.add(input);
        }
    }

    /** A file with no header belongs to the header file named like it, or else is a list of edges. */
    private void placeHeadless() {
        Set<Table> unused = new HashSet<>(loneHeaders);
        List<Input> unplaced = new ArrayList<>();
        for (Input input : headless) {
            Table header = headerFor(input);
            if (header == null) {
                unplaced.add(input);
            } else {
                unused.remove(header);
                input.note("read with the header in " + header.first().name());
                addDetected(header.followedBy(input));
            }
        }
        for (Input input : unplaced) {
            if (!unused.isEmpty()) {
                throw new InputException(
                        input.name(),
                        "the file has no header, and "
                                + unused.iterator().next().first().name()
                                + " has no rows. If they belong together, say --nodes=HEADER,DATA or"
                                + " --relationships=HEADER,DATA");
            }
            addDetected(finder.withoutHeader(List.of(input), null));
        }
    }

    private @Nullable Table headerFor(Input data) {
        String name = data.stem().toLowerCase(Locale.ROOT);
        return loneHeaders.stream()
                .filter(header -> header.first().stem().toLowerCase(Locale.ROOT).contains("header"))
                .filter(header -> name.startsWith(header.subject().toLowerCase(Locale.ROOT)))
                .max(Comparator.comparing(header -> header.subject().length()))
                .orElse(null);
    }

    private void addDetected(Table table) {
        readers.add(new TableReader(table, FileGroup.detected(table.first().name()), options));
    }

    List<GraphReader> readers() {
        return readers;
    }

    ImportOptions options() {
        return options;
    }

    /** How each file would be read, in the order in which it would be. */
    public List<Description> describe() {
        return Stream.concat(
                        readers.stream().map(GraphReader::describe),
                        scripts.stream()
                                .map(script -> new Description(
                                        script.name(), "Cypher script in " + script.charset(), List.of())))
                .toList();
    }

    public boolean hasData() {
        return !readers.isEmpty();
    }

    /** The Cypher scripts, which the caller runs. */
    public List<Input> scripts() {
        return scripts;
    }

    public boolean reads(Path file) {
        return inputs.stream().anyMatch(input -> input.is(file));
    }

    @Override
    public void close() {
        inputs.forEach(Input::close);
    }
}
