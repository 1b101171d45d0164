package dev.catena.io.internal.document;

import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.io.IOException;

/** A file that mixes vertices and edges, and so is read twice. */
abstract class TwoPassReader implements GraphReader {
    final Input input;

    TwoPassReader(Input input) {
        this.input = input;
    }

    /** Reads the whole file, and loads the elements of one kind. */
    abstract void read(Kind wanted, GraphSink sink) throws IOException;

    @Override
    public final long bytesToRead() {
        return 2 * input.bytes();
    }

    @Override
    public final boolean hasVertices() {
        return true;
    }

    @Override
    public final void readVertices(GraphSink sink) {
        pass(Kind.VERTEX, sink);
    }

    @Override
    public final void readEdges(GraphSink sink, boolean verticesDeclared) {
        pass(Kind.EDGE, sink);
    }

    private void pass(Kind wanted, GraphSink sink) {
        try {
            read(wanted, sink);
        } catch (IOException e) {
            throw input.failure(e);
        }
    }
}
