package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.run.Writer;
import dev.catena.cypher.internal.value.ElementIds;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.plugin.Call;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The way from a call to the store. */
final class Elements {
    private Elements() {}

    static GraphAccess access(Call call) {
        return GraphAccess.of(call.graph());
    }

    /** As in Neo4j, a procedure's writes are not among the statement's counts. */
    static Writer writer(Call call) {
        return new Writer(access(call), access(call).writing(), new WriteCounts());
    }

    /** The refs of an element, an id, an element id or a list of those, but for those that are gone. */
    static List<Long> refs(Call call, Kind kind, @Nullable Object given) {
        GraphAccess access = access(call);
        List<Long> refs = new ArrayList<>();
        for (Object one : given instanceof List<?> several ? several : Collections.singletonList(given)) {
            if (one == null) {
                continue;
            } else if (!(one instanceof Long
                    || one instanceof String
                    || (kind == Kind.VERTEX ? one instanceof Vertex : one instanceof Edge))) {
                throw Errors.mismatch(
                        (kind == Kind.VERTEX ? "a NODE" : "a RELATIONSHIP") + ", its id or a list of those", one);
            }
            Object id = ElementIds.withoutPrefix(one);
            long ref = access.find(access.transaction(), kind, id);
            if (ref == GraphView.NONE && id instanceof String text) {
                ref = access.host().findPrintedAs(access.transaction(), kind, text);
            }
            if (ref != GraphView.NONE) {
                refs.add(ref);
            }
        }
        return refs;
    }

    static Element at(Call call, Kind kind, long ref) {
        return (Element) access(call).host().element(access(call).transaction(), kind, ref);
    }

    static Stream<Element> find(Call call, Kind kind, @Nullable Object given) {
        return refs(call, kind, given).stream().map(ref -> at(call, kind, ref));
    }
}
