package dev.catena.io.internal.export;

import dev.catena.io.internal.text.CellType;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** GraphML as TinkerPop reads it. */
public final class GraphMlExport extends XmlExport {
    public GraphMlExport(Snapshot snapshot, OutputStream out) {
        super(snapshot, out);
    }

    @Override
    void document() throws IOException {
        out.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        for (Kind kind : Kind.values()) {
            declare(labelKey(kind), new Key(kind, labelKey(kind), CellType.STRING));
        }
        for (Map.Entry<Key, String> key : keyIds.entrySet()) {
            declare(key.getValue(), key.getKey());
        }
        out.write("<graph id=\"G\" edgedefault=\"directed\">\n");
        elements(Kind.VERTEX);
        elements(Kind.EDGE);
        out.write("</graph>\n</graphml>\n");
    }

    private void declare(String id, Key key) throws IOException {
        out.write("<key" + attribute("id", id) + attribute("for", tag(key.kind())) + attribute("attr.name", key.name())
                + attribute("attr.type", key.type().toString()) + "/>\n");
    }

    @Override
    void rest(Kind kind, String label, List<Datum> data) throws IOException {
        out.write(">");
        datum(labelKey(kind), label);
        for (Datum datum : data) {
            datum(keyIds.getOrDefault(datum.key(), ""), datum.text());
        }
    }

    private void datum(String keyId, String text) throws IOException {
        out.write("<data key=\"" + keyId + "\">" + escaped(text) + "</data>");
    }
}
