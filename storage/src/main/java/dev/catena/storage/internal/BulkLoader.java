package dev.catena.storage.internal;

import dev.catena.storage.DuplicateException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds any amount of data to a store that nobody else has open, as one commit that bypasses the log. Edges are sorted
 * on disk, so that each vertex's outgoing ones lie together and pages are written in order. Closing without {@link
 * #finish}, or a crash, leaves the store as it was. For one thread.
 *
 * <p>Properties are set first, and go to the next element added. A call that is refused adds nothing and forgets them,
 * so a caller may skip that row and go on.
 */
public interface BulkLoader extends AutoCloseable {
    NameTable labels();

    NameTable types();

    NameTable keys();

    /** A property of the next vertex. Setting a key again replaces it. */
    void vertexProperty(int key, @Nullable Object value);

    /** Several values, or one with an id or meta-properties. */
    void vertexProperty(int key, List<VertexValue> values);

    long newValueId();

    /** A property of the next edge. */
    void edgeProperty(int key, @Nullable Object value);

    /** Forgets the properties set for a row that will not be added. */
    void discardProperties();

    /**
     * @param id null for a generated one
     * @return the ref
     * @throws DuplicateException if the id or a unique key is taken
     */
    long addVertex(@Nullable Object id, int[] labels);

    /** The ref of a vertex that was stored or has been added, or {@link GraphView#NONE}. */
    long findVertex(Object id);

    /** @throws DuplicateException if the id is taken */
    void addEdge(@Nullable Object id, long source, int type, long target);

    /** A graph variable. */
    void setVariable(String name, Object value);

    /**
     * Links the edges, and makes everything durable.
     *
     * @throws DuplicateException if two edges break a unique index
     */
    void finish();

    @Override
    void close();
}
