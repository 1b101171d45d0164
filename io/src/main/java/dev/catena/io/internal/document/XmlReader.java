package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** What GraphML and GEXF share: keys are declared, and then {@code node} and {@code edge} elements use them. */
abstract class XmlReader extends TwoPassReader {
    private static final int EDGE_IDS_COMPARED = 10_000;

    private final String format;
    private final ImportOptions options;
    private final Set<String> edgeIds = new HashSet<>();
    private boolean edgeIdsRepeat;

    XmlReader(Input input, String format, ImportOptions options) {
        super(input);
        this.format = format;
        this.options = options;
    }

    /** Reads the element at the cursor if it is a declaration, and says whether it was. */
    abstract boolean declaration(XmlCursor xml, XmlKeys keys) throws XMLStreamException;

    /** @param xml at the start of a node or an edge of the wanted kind */
    abstract XmlElement element(XmlCursor xml, XmlKeys keys);

    /** Reads any other element, to its end. */
    abstract void data(XmlCursor xml, XmlKeys keys, @Nullable XmlElement owner) throws XMLStreamException;

    @Override
    final void read(Kind wanted, GraphSink sink) throws IOException {
        edgeIds.clear();
        walk(new XmlKeys(input, wanted, options), sink);
    }

    @Override
    public final Description describe() {
        List<Description.Field> fields = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            XmlKeys keys = new XmlKeys(input, kind, options);
            try {
                walk(keys, null);
            } catch (IOException e) {
                throw input.failure(e);
            }
            for (XmlKeys.Key key : keys.own) {
                String type = keys.widths().apply(key.type()) + (key.items() == XmlKeys.Items.NONE ? "" : "[]");
                fields.add(new Description.Field(
                        key.name(),
                        keys.isLabel(key)
                                ? (kind == Kind.VERTEX ? "labels" : "type")
                                : kind.noun() + " property, " + type,
                        ""));
            }
        }
        return new Description(input.name(), "vertices and edges, " + format + " in " + input.charset(), fields);
    }

    /** @param sink null to stop after the declarations */
    private void walk(XmlKeys keys, @Nullable GraphSink sink) throws IOException {
        try (Reader text = input.openText(sink == null ? Input.UNCOUNTED : sink.progress()::advance)) {
            XmlCursor xml = new XmlCursor(input, text);
            xml.start(format.toLowerCase(Locale.ROOT));
            if (children(xml, keys, sink, null)) {
                xml.finish();
            }
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            // The parser's message starts with the place.
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw e.getLocation() == null
                    ? new InputException(input.name(), reason)
                    : new InputException(
                            input.name(),
                            e.getLocation().getLineNumber(),
                            e.getLocation().getColumnNumber(),
                            reason);
        }
    }

    /**
     * Returns false if it has stopped early.
     *
     * @param owner the element that data here belongs to, if it is one that this pass loads
     */
    private boolean children(XmlCursor xml, XmlKeys keys, @Nullable GraphSink sink, @Nullable XmlElement owner)
            throws XMLStreamException {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "graph", "nodes", "edges" -> {
                    if ("undirected".equals(xml.attribute("edgedefault"))
                            || "undirected".equals(xml.attribute("defaultedgetype"))) {
                        input.note("each undirected edge is stored once, from its source to its target");
                    }
                    if (!children(xml, keys, sink, null)) {
                        return false;
                    }
                }
                case "node", "edge" -> {
                    if (sink == null) {
                        return false;
                    }
                    load(xml, keys, sink);
                }
                case "hyperedge" -> throw xml.failure("a hyperedge cannot be stored");
                default -> {
                    if (!declaration(xml, keys)) {
                        data(xml, keys, owner);
                    }
                }
            }
        }
        return true;
    }

    private void load(XmlCursor xml, XmlKeys keys, GraphSink sink) throws XMLStreamException {
        Kind kind = xml.name().equals("node") ? Kind.VERTEX : Kind.EDGE;
        if (kind == Kind.EDGE && keys.kind == Kind.VERTEX && !keys.isFromTinkerPop()) {
            compareEdgeId(xml.attribute("id"));
        }
        XmlElement element = kind == keys.kind ? element(xml, keys) : null;
        children(xml, keys, sink, element);
        if (element != null) {
            element.load(sink, edgeIdsRepeat);
        }
    }

    /** NetworkX writes as an edge's id its key, which starts again for each pair of vertices. */
    private void compareEdgeId(@Nullable String id) {
        if (id != null && !edgeIdsRepeat && edgeIds.size() < EDGE_IDS_COMPARED && !edgeIds.add(id)) {
            edgeIdsRepeat = true;
            input.note("several edges have the id " + quote(id)
                    + ", as in a multigraph of NetworkX, so the ids of edges become the property 'key'");
        }
    }
}
