package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.IdSpace;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Kind;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;
import org.jspecify.annotations.Nullable;

/** NetworkX's lists: a line for each edge with a Python dictionary of its data, or for each vertex with its neighbours. */
public final class NetworkxListReader implements GraphReader {
    private static final Pattern EDGE =
            Pattern.compile("\\s*+([^\\s,;]++)[\\s,;]++([^\\s,;]++)[\\s,;]++(\\{(?:['\\d\"].*)?})\\s*+");

    /** An edge too, though its ids may hold spaces, so that it is refused for that. */
    private static final Pattern ENDS_IN_DICTIONARY = Pattern.compile("[^{\"]*+(?<=\\S )\\{(?:'.*)?}\\s*+");

    /** The second line that write_adjlist writes. */
    private static final Pattern STAMP = Pattern.compile("#.*\\R# GMT \\w{3} \\w{3} ");

    /** Text, which stays, or else a word that JSON spells otherwise. */
    private static final Pattern PYTHON = Pattern.compile(
            "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|np\\.\\w+\\(([^()]*+)\\)|np\\.(True|False)_|True|False|None|nan|inf|,?\\)|\\(");

    private static final Map<String, String> JSON_WORDS = Map.of(
            "True",
            "true",
            "False",
            "false",
            "None",
            "null",
            "nan",
            "NaN",
            "inf",
            "Infinity",
            "(",
            "[",
            ")",
            "]",
            ",)",
            "]");
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();

    private static final String SPACES = "Ids with spaces need another format, such as GraphML";

    private final Input input;
    private final @Nullable String typeKey;
    private final boolean ofNeighbours;

    /** NetworkX gives each vertex just one line. Where its own file seems not to, an id has been split at a space. */
    private final boolean stamped;

    public NetworkxListReader(Input input, ImportOptions options) {
        this.input = input;
        this.typeKey = options.columns().type();
        String head = input.head();
        this.ofNeighbours = listsNeighbours(input, head);
        this.stamped = STAMP.matcher(head).lookingAt();
    }

    public static boolean recognises(Input input, String head) {
        return listsNeighbours(input, head)
                || head.lines()
                        .filter(NetworkxListReader::holdsData)
                        .findFirst()
                        .filter(EDGE.asMatchPredicate().or(ENDS_IN_DICTIONARY.asMatchPredicate()))
                        .isPresent();
    }

    private static boolean listsNeighbours(Input input, String head) {
        return STAMP.matcher(head).lookingAt() || input.name().matches("(?i).*\\.adjlist(\\.gz)?");
    }

    private static boolean holdsData(String line) {
        return !line.isBlank() && !line.startsWith("#") && !line.equals("\u001a");
    }

    @Override
    public long bytesToRead() {
        return input.bytes();
    }

    @Override
    public boolean hasVertices() {
        return false;
    }

    @Override
    public Description describe() {
        return new Description(
                input.name(),
                "edges, NetworkX's " + (ofNeighbours ? "adjacency" : "edge") + " list in " + input.charset(),
                List.of());
    }

    @Override
    public void readVertices(GraphSink sink) {}

    @Override
    public void readEdges(GraphSink sink, boolean verticesDeclared) {
        BitSet named = new BitSet();
        BitSet listed = new BitSet();
        try (BufferedReader text = input.openText(sink.progress()::advance)) {
            long number = 1;
            for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
                sink.progress().row();
                try {
                    if (holdsData(line) && ofNeighbours) {
                        neighbours(line, sink, verticesDeclared, named, listed);
                    } else if (holdsData(line)) {
                        edge(line, sink, verticesDeclared);
                    }
                } catch (RuntimeException e) {
                    sink.reject(e, input.name(), number, 0, line);
                }
            }
        } catch (IOException e) {
            throw input.failure(e);
        }
        if (stamped && !named.equals(listed)) {
            throw new InputException(
                    input.name(),
                    "a neighbour has no line of its own, so the file is cut short or an id holds a space. " + SPACES);
        }
    }

    private void neighbours(String line, GraphSink sink, boolean declared, BitSet named, BitSet listed) {
        if (line.contains(" {")) {
            throw new BadValue(
                    "this is a multiline adjacency list. Write the graph with write_edgelist or write_graphml");
        }
        long[] refs = Arrays.stream(line.strip().split("\\s+"))
                .mapToLong(id -> vertex(id, sink, declared))
                .toArray();
        if (stamped && listed.get((int) refs[0])) {
            throw new BadValue("an earlier line starts with the same id. " + SPACES);
        }
        listed.set((int) refs[0]);
        Arrays.stream(refs).forEach(ref -> named.set((int) ref));
        for (int i = 1; i < refs.length; i++) {
            sink.addEdge(null, refs[0], sink.type(null), refs[i]);
        }
    }

    private void edge(String line, GraphSink sink, boolean declared) {
        Matcher edge = EDGE.matcher(line);
        if (!edge.matches()) {
            throw new BadValue("the line is not two ids and a dictionary. " + SPACES);
        }
        Map<?, ?> data = dictionary(edge.group(3));
        Object type = data.remove(typeKey);
        long from = vertex(edge.group(1), sink, declared);
        long to = vertex(edge.group(2), sink, declared);
        data.forEach((name, value) -> sink.property(Kind.EDGE, sink.key(name.toString()), value));
        sink.addEdge(null, from, sink.type(type == null ? null : type.toString()), to);
    }

    private static Map<?, ?> dictionary(String python) {
        String text = PYTHON.matcher(python).replaceAll(found -> {
            String word =
                    found.group(1) != null ? found.group(1) : found.group(2) != null ? found.group(2) : found.group();
            return Matcher.quoteReplacement(JSON_WORDS.getOrDefault(word, word));
        });
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            if (GraphSonValues.untyped(GraphSonValues.tree(json)) instanceof Map<?, ?> data
                    && json.nextToken() == null) {
                return data;
            }
            throw new IOException();
        } catch (IOException e) {
            throw new BadValue(quote(python) + " is not a dictionary of text, numbers and lists");
        }
    }

    private static long vertex(String id, GraphSink sink, boolean declared) {
        long ref = sink.findByText(sink.space(""), id, true);
        if (ref == NONE && declared) {
            throw GraphSink.missing(id);
        }
        return ref != NONE ? ref : sink.addVertex(IdSpace.idOf(id), sink.labels(List.of()));
    }
}
