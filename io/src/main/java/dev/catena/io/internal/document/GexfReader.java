package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** GEXF 1.1 to 1.3, as Gephi and NetworkX write it. What it says of drawing becomes properties, named as in Gephi's GraphML. */
public final class GexfReader extends XmlReader {
    public GexfReader(Input input, ImportOptions options) {
        super(input, "GEXF", options);
    }

    @Override
    boolean declaration(XmlCursor xml, XmlKeys keys) throws XMLStreamException {
        if (!xml.name().equals("attributes")) {
            return false;
        }
        boolean applies = xml.attribute("class", "node").equals(keys.kind == Kind.VERTEX ? "node" : "edge");
        while (xml.nextChild()) {
            String id = xml.attribute("id", "");
            String name = xml.attribute("title", id);
            String type = xml.attribute("type", "string").toLowerCase(Locale.ROOT);
            List<String> otherwise = new ArrayList<>();
            xml.text(Set.of("default"), otherwise);
            String item = type.replaceFirst("^list", "")
                    .replaceFirst("^integer$", "int")
                    .replace("anyuri", "string");
            keys.declare(
                    id,
                    name,
                    item,
                    type.startsWith("list") ? XmlKeys.Items.GEXF : XmlKeys.Items.NONE,
                    otherwise.isEmpty() ? null : otherwise.get(0),
                    applies);
        }
        return true;
    }

    @Override
    XmlElement element(XmlCursor xml, XmlKeys keys) {
        XmlElement element = new XmlElement(xml, keys, keys.kind == Kind.EDGE ? xml.attribute("kind") : null);
        copy(xml, element, CellType.STRING, "label", "pid", "start", "end", "timestamp");
        copy(xml, element, CellType.DOUBLE, "weight");
        if ("undirected".equals(xml.attribute("type")) || "mutual".equals(xml.attribute("type"))) {
            input.note("each undirected edge is stored once, from its source to its target");
        }
        return element;
    }

    @Override
    void data(XmlCursor xml, XmlKeys keys, @Nullable XmlElement owner) throws XMLStreamException {
        if (owner != null) {
            switch (xml.name()) {
                case "attvalues" -> {
                    values(xml, keys, owner);
                    return;
                }
                case "color" -> {
                    copy(xml, owner, CellType.INT, "r", "g", "b");
                    owner.add("color", CellType.STRING, xml.attribute("hex"));
                }
                case "position" -> copy(xml, owner, CellType.DOUBLE, "x", "y", "z");
                case "size", "thickness" -> owner.add(xml.name(), CellType.DOUBLE, xml.attribute("value"));
                case "shape" -> owner.add("shape", CellType.STRING, xml.attribute("value"));
                default -> input.note("the elements named " + quote(xml.name()) + " are left out");
            }
        }
        xml.text();
    }

    private void values(XmlCursor xml, XmlKeys keys, XmlElement owner) throws XMLStreamException {
        while (xml.nextChild()) {
            XmlKeys.Key key = keys.find(xml.attribute("for", xml.attribute("id", "")));
            if (Stream.of("start", "end", "timestamp").anyMatch(name -> xml.attribute(name) != null)) {
                input.note(quote(key.name()) + " changes over time. All its values are kept, without their times");
            }
            owner.add(key, xml.attribute("value", ""), xml.place());
            xml.text();
        }
    }

    private static void copy(XmlCursor xml, XmlElement owner, CellType type, String... names) {
        for (String name : names) {
            owner.add(name, type, xml.attribute(name));
        }
    }
}
