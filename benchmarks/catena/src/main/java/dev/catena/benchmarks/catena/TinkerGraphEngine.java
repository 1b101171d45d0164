package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.TunedGremlinEngine;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** TinkerGraph in its faster form, without transactions. */
public final class TinkerGraphEngine extends TunedGremlinEngine {
    @Override
    public void open(Path directory, long cacheBytes) {
        use(TinkerGraph.open());
    }

    @Override
    public void createIndexes() {
        ((TinkerGraph) graph()).createIndex("name", Vertex.class);
    }

    @Override
    public boolean durable() {
        return false;
    }
}
