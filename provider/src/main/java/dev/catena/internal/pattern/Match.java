package dev.catena.internal.pattern;

import dev.catena.storage.internal.GraphView;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * The slots filled so far. The object is reused, so it must not be kept. An operand or a filter may read only the
 * slots that it declared, and a consumer only those of its {@link Goal}.
 */
public interface Match {
    /** What the search was opened with. In a pattern step it is the incoming traverser. */
    Object input();

    GraphView view();

    /** The vertex or edge in a slot. */
    long ref(int slot);

    /** The vertex or edge in a slot, as a TinkerPop element. */
    Element element(int slot);

    /** A path slot's edges, from the hop's first vertex to its second. */
    long[] pathEdges(int slot);

    /** A path slot's vertices, both ends included. */
    long[] pathVertices(int slot);

    Vertex vertex(long ref);

    Edge edge(long ref);

    /** How many matches this one stands for. It is 1 unless the goal allows more. */
    long count();
}
