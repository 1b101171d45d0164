package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.io.internal.text.Notation;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** GraphML as TinkerPop, Neo4j's APOC, NetworkX, Gephi and yEd write it. No DTD is read, and no entity is expanded. */
public final class GraphMlReader extends TwoPassReader {
    private final Notation notation;

    public GraphMlReader(Input input, ImportOptions options) {
        super(input);
        this.notation =
                new Notation.Stated(Objects.requireNonNullElse(options.decimalMark(), '.'), options.dateOrder());
    }

    @Override
    void read(Kind wanted, GraphSink sink) throws IOException {
        try (Reader text = input.openText(sink.progress()::advance)) {
            new Pass(factory().createXMLStreamReader(text), wanted, sink).document();
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            // The parser's message starts with the place.
            throw at(e.getLocation(), String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", ""));
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // With no entities of the file's own, these limits would only count each &amp; of a large file against it.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        return factory;
    }

    private InputException at(@Nullable Location place, String reason) {
        return place == null
                ? new InputException(input.name(), reason)
                : new InputException(input.name(), place.getLineNumber(), place.getColumnNumber(), reason);
    }

    private final class Pass {
        private final XMLStreamReader xml;
        private final Kind wanted;
        private final GraphSink sink;
        private final Map<String, GraphMlElement.Key> keys = new LinkedHashMap<>();

        Pass(XMLStreamReader xml, Kind wanted, GraphSink sink) {
            this.xml = xml;
            this.wanted = wanted;
            this.sink = sink;
        }

        void document() throws XMLStreamException {
            for (int event = xml.next(); event != START_ELEMENT; event = xml.next()) {
                if (event == DTD && xml.getText().contains("<!ENTITY")) {
                    throw at(xml.getLocation(), "the file declares entities, which are not allowed");
                }
            }
            if (!xml.getLocalName().equals("graphml")) {
                throw at(
                        xml.getLocation(), "this is XML, but not GraphML: it starts with " + quote(xml.getLocalName()));
            }
            children(null);
            while (xml.hasNext()) {
                xml.next();
            }
        }

        /** @param owner the element that data here belongs to, if it is one that this pass loads */
        private void children(@Nullable GraphMlElement owner) throws XMLStreamException {
            while (nextChild()) {
                switch (xml.getLocalName()) {
                    case "key" -> key();
                    case "graph" -> graph();
                    case "node" -> element(Kind.VERTEX);
                    case "edge" -> element(Kind.EDGE);
                    case "data" -> data(owner);
                    case "hyperedge" -> throw at(xml.getLocation(), "a hyperedge cannot be stored");
                    default -> text();
                }
            }
        }

        private void graph() throws XMLStreamException {
            if ("undirected".equals(attribute("edgedefault"))) {
                input.note("each undirected edge is stored once, from its source to its target");
            }
            children(null);
        }

        private void key() throws XMLStreamException {
            String id = Objects.requireNonNullElse(attribute("id"), "");
            String name = Objects.requireNonNullElse(attribute("attr.name"), id);
            String domain = Objects.requireNonNullElse(attribute("for"), "all");
            String list = attribute("attr.list");
            String typeName = list != null ? list : Objects.requireNonNullElse(attribute("attr.type"), "string");
            CellType type = CellType.named(typeName);
            if (type == null) {
                input.note("the key " + quote(name) + " has the unknown type " + quote(typeName)
                        + ", and is kept as text");
            }
            String otherwise = null;
            while (nextChild()) {
                boolean isDefault = xml.getLocalName().equals("default");
                String text = text();
                otherwise = isDefault ? text : otherwise;
            }
            boolean applies = domain.equals("all") || domain.equals(wanted == Kind.VERTEX ? "node" : "edge");
            if (applies || !keys.containsKey(id)) {
                keys.put(
                        id,
                        new GraphMlElement.Key(
                                id,
                                name,
                                type == null ? CellType.STRING : type,
                                list != null,
                                applies ? otherwise : null));
            }
        }

        private void element(Kind kind) throws XMLStreamException {
            if (kind != wanted) {
                children(null);
                return;
            }
            Location place = xml.getLocation();
            GraphMlElement element = new GraphMlElement(
                    kind,
                    place.getLineNumber(),
                    place.getColumnNumber(),
                    attribute("id"),
                    attribute("source"),
                    attribute("target"),
                    attribute(kind == Kind.VERTEX ? "labels" : "label"));
            children(element);
            element.load(keys, notation, sink, input);
        }

        private void data(@Nullable GraphMlElement owner) throws XMLStreamException {
            String key = Objects.requireNonNullElse(attribute("key"), "");
            Location place = xml.getLocation();
            int line = place.getLineNumber();
            int column = place.getColumnNumber();
            String text = text();
            if (owner != null && text != null) {
                owner.add(new GraphMlElement.Datum(key, text, line, column));
            } else if (owner != null) {
                input.note("the markup under the key " + quote(key) + " is left out");
            }
        }

        private boolean nextChild() throws XMLStreamException {
            int event = xml.next();
            while (event != START_ELEMENT && event != END_ELEMENT) {
                event = xml.next();
            }
            return event == START_ELEMENT;
        }

        /** Reads to the element's end. Null if it holds other elements. */
        private @Nullable String text() throws XMLStreamException {
            StringBuilder text = new StringBuilder();
            boolean markup = false;
            for (int depth = 1; depth > 0; ) {
                int event = xml.next();
                markup |= event == START_ELEMENT;
                depth += event == START_ELEMENT ? 1 : event == END_ELEMENT ? -1 : 0;
                if (!markup && (event == CHARACTERS || event == CDATA)) {
                    text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                }
            }
            return markup ? null : text.toString();
        }

        private @Nullable String attribute(String name) {
            return xml.getAttributeValue(null, name);
        }
    }
}
