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

/** GraphML with TinkerPop's {@code labelV} and {@code labelE}. A first pass finds the keys. */
public final class GraphMlExport {
    private static final Set<CellType> TYPES =
            EnumSet.of(CellType.STRING, CellType.BOOLEAN, CellType.INT, CellType.LONG, CellType.FLOAT, CellType.DOUBLE);

    private record Key(Kind kind, String name, CellType type) {}

    private record Datum(Key key, String text) {}

    private final Snapshot snapshot;
    private final Writer out;
    private final Map<Key, String> keyIds = new LinkedHashMap<>();

    private GraphMlExport(Snapshot snapshot, Writer out) {
        this.snapshot = snapshot;
        this.out = out;
    }

    public static void write(Snapshot snapshot, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        new GraphMlExport(snapshot, text).write();
        text.flush();
    }

    private void write() throws IOException {
        snapshot.countLosses(false);
        for (Kind kind : Kind.values()) {
            for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
                data(kind, all.ref()).forEach(datum -> keyIds.computeIfAbsent(datum.key(), key -> "d" + keyIds.size()));
            }
        }
        snapshot.countLosses(true);
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        declare("labelV", new Key(Kind.VERTEX, "labelV", CellType.STRING));
        declare("labelE", new Key(Kind.EDGE, "labelE", CellType.STRING));
        for (Map.Entry<Key, String> key : keyIds.entrySet()) {
            declare(key.getValue(), key.getKey());
        }
        out.write("<graph id=\"G\" edgedefault=\"directed\">\n");
        for (Kind kind : Kind.values()) {
            for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
                element(kind, all.ref());
            }
        }
        out.write("</graph>\n</graphml>\n");
    }

    private void declare(String id, Key key) throws IOException {
        out.write("<key id=\"" + id + "\" for=\"" + tag(key.kind()) + "\" attr.name=\"" + escaped(key.name())
                + "\" attr.type=\"" + key.type() + "\"/>\n");
    }

    private void element(Kind kind, long ref) throws IOException {
        GraphView view = snapshot.view();
        out.write("<" + tag(kind) + " id=\"" + escaped(snapshot.idText(kind, ref)));
        if (kind == Kind.VERTEX) {
            out.write("\">");
            datum("labelV", snapshot.label(ref));
        } else {
            out.write("\" source=\"" + escaped(snapshot.endText(view.source(ref))));
            out.write("\" target=\"" + escaped(snapshot.endText(view.target(ref))) + "\">");
            datum("labelE", snapshot.typeName(view.type(ref)));
        }
        for (Datum datum : data(kind, ref)) {
            datum(keyIds.getOrDefault(datum.key(), ""), datum.text());
        }
        out.write("</" + tag(kind) + ">\n");
    }

    private void datum(String keyId, String text) throws IOException {
        out.write("<data key=\"" + keyId + "\">" + escaped(text) + "</data>");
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

    private static String tag(Kind kind) {
        return kind == Kind.VERTEX ? "node" : "edge";
    }

    /** Line breaks and tabs are references, since a parser would otherwise normalise them. */
    private String escaped(String text) {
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
