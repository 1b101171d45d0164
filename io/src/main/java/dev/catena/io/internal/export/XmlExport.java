package dev.catena.io.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.io.internal.text.CellType;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What GraphML and GEXF share. Labels go under TinkerPop's {@code labelV} and {@code labelE}. A first pass finds the keys. */
public abstract class XmlExport {
    private static final Set<CellType> TYPES =
            EnumSet.of(CellType.STRING, CellType.BOOLEAN, CellType.INT, CellType.LONG, CellType.FLOAT, CellType.DOUBLE);

    record Key(Kind kind, String name, CellType type) {}

    record Datum(Key key, String text) {}

    final Snapshot snapshot;
    final Writer out;
    final Map<Key, String> keyIds = new LinkedHashMap<>();

    XmlExport(Snapshot snapshot, OutputStream out) {
        this.snapshot = snapshot;
        this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    }

    /** Writes the root, once the keys are known. */
    abstract void document() throws IOException;

    /** Writes what follows the attributes that name the element and its ends. */
    abstract void rest(Kind kind, String label, List<Datum> data) throws IOException;

    public final void write() throws IOException {
        snapshot.countLosses(false);
        for (Kind kind : Kind.values()) {
            for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
                data(kind, all.ref()).forEach(datum -> keyIds.computeIfAbsent(datum.key(), key -> "d" + keyIds.size()));
            }
        }
        snapshot.countLosses(true);
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        document();
        out.flush();
    }

    final void elements(Kind kind) throws IOException {
        GraphView view = snapshot.view();
        for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
            long ref = all.ref();
            out.write("<" + tag(kind) + attribute("id", snapshot.idText(kind, ref)));
            if (kind == Kind.EDGE) {
                out.write(attribute("source", snapshot.endText(view.source(ref)))
                        + attribute("target", snapshot.endText(view.target(ref))));
            }
            rest(kind, kind == Kind.VERTEX ? snapshot.label(ref) : snapshot.typeName(view.type(ref)), data(kind, ref));
            out.write("</" + tag(kind) + ">\n");
        }
    }

    private List<Datum> data(Kind kind, long ref) {
        List<Datum> data = new ArrayList<>();
        snapshot.bareValues(kind, ref).forEach((name, values) -> {
            if (values.size() > 1) {
                snapshot.lose("'" + name + "': several values repeat the key, and only Catena reads them all");
            }
            for (Object value : values) {
                TypedText typed = TypedText.of(name, value, TYPES, snapshot);
                data.add(new Datum(new Key(kind, name, typed.type()), typed.text()));
            }
        });
        return data;
    }

    static String tag(Kind kind) {
        return kind == Kind.VERTEX ? "node" : "edge";
    }

    static String labelKey(Kind kind) {
        return kind == Kind.VERTEX ? "labelV" : "labelE";
    }

    final String attribute(String name, String value) {
        return " " + name + "=\"" + escaped(value) + "\"";
    }

    /** Line breaks and tabs are references, since a parser would otherwise normalise them. */
    final String escaped(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int letter = text.codePointAt(i);
            switch (letter) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\n', '\r' -> escaped.append("&#").append(letter).append(';');
                default -> {
                    boolean legal = letter >= ' '
                            && (letter < 0xD800 || letter > 0xFFFF || (letter > 0xDFFF && letter < 0xFFFE));
                    if (!legal) {
                        snapshot.lose("characters that XML forbids become U+FFFD");
                    }
                    escaped.appendCodePoint(legal ? letter : 0xFFFD);
                }
            }
        }
        return escaped.toString();
    }
}
