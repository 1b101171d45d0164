package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks an XML document. No DTD is read, and no entity is expanded. */
final class XmlCursor {
    private final Input input;
    private final XMLStreamReader xml;

    XmlCursor(Input input, Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // With no entities of the file's own, these limits would only count each &amp; of a large file against it.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        this.input = input;
        this.xml = factory.createXMLStreamReader(text);
    }

    /** Moves to the root, which must have this name. */
    void start(String root) throws XMLStreamException {
        for (int event = xml.next(); event != START_ELEMENT; event = xml.next()) {
            if (event == DTD && xml.getText().contains("<!ENTITY")) {
                throw failure("the file declares entities, which are not allowed");
            }
        }
        if (!name().equals(root)) {
            throw failure("this is XML, but not GraphML or GEXF: it starts with " + quote(name()));
        }
    }

    /** Checks that nothing follows the root. */
    void finish() throws XMLStreamException {
        while (xml.hasNext()) {
            xml.next();
        }
    }

    String name() {
        return xml.getLocalName();
    }

    @Nullable
    String attribute(String name) {
        return xml.getAttributeValue(null, name);
    }

    String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(attribute(name), otherwise);
    }

    Location place() {
        return xml.getLocation();
    }

    InputException failure(String reason) {
        return new InputException(input.name(), place().getLineNumber(), place().getColumnNumber(), reason);
    }

    /** False at the end of the element whose children these are. */
    boolean nextChild() throws XMLStreamException {
        int event = xml.next();
        while (event != START_ELEMENT && event != END_ELEMENT) {
            event = xml.next();
        }
        return event == START_ELEMENT;
    }

    /** Reads to the element's end. Null if it holds other elements. */
    @Nullable
    String text() throws XMLStreamException {
        return text(Set.of(), new ArrayList<>());
    }

    /** @param found gets the text that stands directly in those elements below this one that have a wanted name */
    @Nullable
    String text(Set<String> wanted, List<String> found) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean markup = false;
        int kept = 1;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == START_ELEMENT) {
                markup = true;
                depth++;
                if (wanted.contains(name())) {
                    kept = depth;
                    text.setLength(0);
                }
            } else if (event == END_ELEMENT && depth-- == kept && kept > 1) {
                found.add(text.toString());
                kept = 0;
            } else if (depth == kept && (event == CHARACTERS || event == CDATA)) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return markup ? null : text.toString();
    }
}
