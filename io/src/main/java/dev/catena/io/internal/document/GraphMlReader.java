package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** GraphML as TinkerPop, Neo4j's APOC, NetworkX, igraph, Gephi and yEd write it. */
public final class GraphMlReader extends XmlReader {
    private static final Set<String> YED_LABELS = Set.of("NodeLabel", "EdgeLabel", "Label.Text");

    private boolean fromYed;

    public GraphMlReader(Input input, ImportOptions options) {
        super(input, "GraphML", options);
    }

    @Override
    boolean declaration(XmlCursor xml, XmlKeys keys) throws XMLStreamException {
        if (!xml.name().equals("key")) {
            return false;
        }
        String id = xml.attribute("id", "");
        String name = xml.attribute("attr.name", id);
        String domain = xml.attribute("for", "all");
        String list = xml.attribute("attr.list");
        String type = list != null ? list : xml.attribute("attr.type", "string");
        boolean drawing = xml.attribute("yfiles.type") != null;
        fromYed |= drawing;
        List<String> otherwise = new ArrayList<>();
        xml.text(Set.of("default"), otherwise);
        keys.declare(
                id,
                drawing ? "label" : name,
                type,
                list != null ? XmlKeys.Items.JSON : XmlKeys.Items.NONE,
                otherwise.isEmpty() || (fromYed && otherwise.get(0).isBlank()) ? null : otherwise.get(0),
                domain.equals("all") || domain.equals(keys.kind == Kind.VERTEX ? "node" : "edge"));
        return true;
    }

    @Override
    XmlElement element(XmlCursor xml, XmlKeys keys) {
        return new XmlElement(xml, keys, xml.attribute(keys.kind == Kind.VERTEX ? "labels" : "label"));
    }

    @Override
    void data(XmlCursor xml, XmlKeys keys, @Nullable XmlElement owner) throws XMLStreamException {
        if (owner == null || !xml.name().equals("data")) {
            xml.text();
            return;
        }
        XmlKeys.Key key = keys.find(xml.attribute("key", ""));
        Location place = xml.place();
        List<String> labels = new ArrayList<>();
        String text = xml.text(YED_LABELS, labels);
        if (text == null) {
            input.note(
                    fromYed
                            ? "of yEd's drawing, only the text of the labels is kept, as the property 'label'"
                            : "the markup under the key " + quote(key.id()) + " is left out");
            // A group has one label for when it is open, and another for when it is closed.
            labels.stream()
                    .map(String::strip)
                    .filter(label -> !label.isEmpty())
                    .distinct()
                    .limit(owner.isGroup() ? 1 : Long.MAX_VALUE)
                    .forEach(label -> owner.add("label", CellType.STRING, label));
        } else if (!fromYed || !text.isEmpty()) {
            owner.add(key, text, place);
        }
    }
}
