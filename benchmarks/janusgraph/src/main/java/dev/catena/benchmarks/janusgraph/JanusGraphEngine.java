package dev.catena.benchmarks.janusgraph;

import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.TunedGremlinEngine;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.janusgraph.core.EdgeLabel;
import org.janusgraph.core.JanusGraph;
import org.janusgraph.core.JanusGraphFactory;
import org.janusgraph.core.PropertyKey;
import org.janusgraph.core.schema.JanusGraphManagement;

/** It has a composite index on the name, and a vertex-centric one on the time of following. */
public final class JanusGraphEngine extends TunedGremlinEngine {
    @Override
    public void open(Path directory, long cacheBytes) {
        long percent = Math.max(1, 100 * cacheBytes / Runtime.getRuntime().maxMemory());
        use(JanusGraphFactory.build()
                .set("storage.backend", "berkeleyje")
                .set("storage.directory", directory.toAbsolutePath().toString())
                .set("storage.berkeleyje.cache-percentage", (int) Math.min(65, percent))
                // Each block of ids costs a wait, which the small default would add to the load many times.
                .set("ids.block-size", 1_000_000)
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

    @Override
    public GraphTraversal<?, ?> traversal(GraphTraversalSource g, Read read, Question question) {
        // Inside local(), the order and the limit go to the vertex-centric index.
        return read == Read.NEWEST
                ? named(g, question.hubName())
                        .local(__.inE(Dataset.FOLLOWS)
                                .order()
                                .by("since", Order.desc)
                                .limit(10))
                        .values("since")
                : super.traversal(g, read, question);
    }
}
