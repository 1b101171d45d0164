package dev.catena.io.internal.load;

/** Streams one file, or one group of files, into the sink. Every reader's vertices are read before any edges. */
public interface GraphReader {
    /** The stored bytes that both passes will read. */
    long bytesToRead();

    boolean hasVertices();

    /** It may read the file, but loads nothing. */
    Description describe();

    void readVertices(GraphSink sink);

    /** @param verticesDeclared whether any file of the import lists vertices; if none does, a plain list makes them */
    void readEdges(GraphSink sink, boolean verticesDeclared);
}
