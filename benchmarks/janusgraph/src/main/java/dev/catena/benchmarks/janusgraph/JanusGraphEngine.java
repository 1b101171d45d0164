package dev.catena.benchmarks.janusgraph;

import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.GremlinEngine;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.janusgraph.core.EdgeLabel;
import org.janusgraph.core.JanusGraph;
import org.janusgraph.core.JanusGraphFactory;
import org.janusgraph.core.PropertyKey;
import org.janusgraph.core.schema.JanusGraphManagement;

/** It has a composite index on the name, and a vertex-centric one on the time of following. */
public final class JanusGraphEngine extends GremlinEngine {
    @Override
    public void open(Path directory, long cacheBytes) {
        long percent = Math.max(1, 100 * cacheBytes / Runtime.getRuntime().maxMemory());
        use(JanusGraphFactory.build()
                .set("storage.backend", "berkeleyje")
                .set("storage.directory", directory.toAbsolutePath().toString())
                .set("storage.berkeleyje.cache-percentage", (int) Math.min(65, percent))
                .open());
    }

    @Override
    public void createIndexes() {
        JanusGraphManagement schema = ((JanusGraph) graph()).openManagement();
        PropertyKey name = schema.makePropertyKey("name").dataType(String.class).make();
        PropertyKey since =
                schema.makePropertyKey("since").dataType(Integer.class).make();
        schema.makePropertyKey("age").dataType(Integer.class).make();
        schema.makeVertexLabel("User").make();
        schema.makeEdgeLabel(Dataset.FRIEND).make();
        EdgeLabel follows = schema.makeEdgeLabel(Dataset.FOLLOWS).make();
        schema.buildIndex("byName", Vertex.class).addKey(name).unique().buildCompositeIndex();
        schema.buildEdgeIndex(follows, "bySince", Direction.IN, Order.desc, since);
        schema.commit();
    }
}
