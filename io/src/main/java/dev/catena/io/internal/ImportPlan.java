package dev.catena.io.internal;

import dev.catena.io.internal.document.GraphMlReader;
import dev.catena.io.internal.document.GraphSonReader;
import dev.catena.io.internal.document.GryoReader;
import dev.catena.io.internal.load.FileFinder;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.Format;
import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.ImportOptions;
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
import org.jspecify.annotations.Nullable;

/** The files of an import, each with its format detected and its header checked. Making one touches no store. */
public final class ImportPlan implements AutoCloseable {
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\[\\s*)?\\{");
    private static final Pattern XML_START = Pattern.compile("\\s*<[?!\\w]");
    private static final Pattern CYPHER_START = Pattern.compile("(?is)(?:\\s++|//[^\\r\\n]*+|/\\*.*?\\*/)*+"
            + "(:begin|(create|merge|match|optional|unwind|load\\s+csv|call|with|drop|foreach)\\b)");

    private final ImportOptions options;
    private final Consumer<String> notes;
    private final List<Input> inputs = new ArrayList<>();
    private final List<GraphReader> readers = new ArrayList<>();
    private final List<Input> scripts = new ArrayList<>();
    private final List<Table> loneHeaders = new ArrayList<>();
    private final List<Input> headless = new ArrayList<>();

    private ImportPlan(ImportOptions options, Consumer<String> notes) {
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
        ImportPlan plan = new ImportPlan(options, notes);
        try {
            for (FileGroup group : groups) {
                FileFinder.find(group.files()).forEach(files -> plan.add(group, files));
            }
            plan.placeHeadless();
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
        if (group.kind() != null || parts.size() > 1) {
            readers.add(new TableReader(new TableFinder(options).require(parts, group.kind()), group, options));
        } else {
            detect(parts.get(0));
        }
    }

    private void detect(Input input) {
        Format named = Format.ofName(input.name());
        if (input.isGryo()) {
            readers.add(new GryoReader(input));
            return;
        }
        String head = input.head();
        if (head.isBlank() && named != Format.GRAPHSON && named != Format.GRYO) {
            throw new InputException(input.name(), "the file is empty");
        } else if (head.isBlank()) {
            input.note("the file is empty");
        } else if (XML_START.matcher(head).lookingAt() || named == Format.GRAPHML) {
            readers.add(new GraphMlReader(input, options));
        } else if (JSON_START.matcher(head).lookingAt() || named == Format.GRAPHSON) {
            readers.add(new GraphSonReader(input));
        } else if (FileFinder.isScript(input.name())) {
            scripts.add(input);
        } else {
            detectTable(input);
        }
    }

    private void detectTable(Input input) {
        Table table = new TableFinder(options).withHeader(List.of(input));
        if (table != null) {
            if (table.hasNoRows()) {
                loneHeaders.add(table);
            } else {
                addDetected(table);
            }
        } else if (CYPHER_START.matcher(input.head()).lookingAt()
                && input.head().contains("(")) {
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
            addDetected(new TableFinder(options).edgeList(List.of(input)));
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
