package dev.catena.io.internal.export;

import dev.catena.io.internal.text.CellType;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** GEXF 1.2, which both Gephi and NetworkX read. */
public final class GexfExport extends XmlExport {
    /** The properties for which GEXF has attributes of its own, and which Gephi draws. */
    private static final Set<Key> DRAWN = Set.of(
            new Key(Kind.VERTEX, "label", CellType.STRING),
            new Key(Kind.EDGE, "label", CellType.STRING),
            new Key(Kind.EDGE, "weight", CellType.DOUBLE));

    public GexfExport(Snapshot snapshot, OutputStream out) {
        super(snapshot, out);
    }

    @Override
    void document() throws IOException {
        out.write(
                "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n<graph defaultedgetype=\"directed\" mode=\"static\">\n");
        for (Kind kind : Kind.values()) {
            out.write("<attributes" + attribute("class", tag(kind)) + ">\n");
            declare(labelKey(kind), new Key(kind, labelKey(kind), CellType.STRING));
            for (Map.Entry<Key, String> key : keyIds.entrySet()) {
                if (key.getKey().kind() == kind && !DRAWN.contains(key.getKey())) {
                    declare(key.getValue(), key.getKey());
                }
            }
            out.write("</attributes>\n");
        }
        for (Kind kind : Kind.values()) {
            out.write("<" + tag(kind) + "s>\n");
            elements(kind);
            out.write("</" + tag(kind) + "s>\n");
        }
        out.write("</graph>\n</gexf>\n");
    }

    private void declare(String id, Key key) throws IOException {
        out.write("<attribute" + attribute("id", id) + attribute("title", key.name())
                + attribute(
                        "type",
                        key.type() == CellType.INT ? "integer" : key.type().toString()) + "/>\n");
    }

    @Override
    void rest(Kind kind, String label, List<Datum> data) throws IOException {
        Set<Key> drawn = new HashSet<>();
        for (Datum datum : data) {
            if (DRAWN.contains(datum.key()) && drawn.add(datum.key())) {
                out.write(attribute(datum.key().name(), datum.text()));
            } else if (DRAWN.contains(datum.key())) {
                snapshot.lose("'" + datum.key().name() + "': only the first value is kept");
            }
        }
        out.write("><attvalues>");
        value(labelKey(kind), label);
        for (Datum datum : data) {
            if (!DRAWN.contains(datum.key())) {
                value(keyIds.getOrDefault(datum.key(), ""), datum.text());
            }
        }
        out.write("</attvalues>");
    }

    private void value(String keyId, String text) throws IOException {
        out.write("<attvalue" + attribute("for", keyId) + attribute("value", text) + "/>");
    }
}
