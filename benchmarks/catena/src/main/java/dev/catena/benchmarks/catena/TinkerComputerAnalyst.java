package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Algorithm;
import dev.catena.benchmarks.Analyst;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.SkewedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** TinkerGraphComputer, on all cores. */
public final class TinkerComputerAnalyst implements Analyst {
    private TinkerGraph graph = TinkerGraph.open();
    private int vertices;

    @Override
    public List<Algorithm> algorithms() {
        return Programs.ALGORITHMS;
    }

    @Override
    public void load(SkewedGraph data, Options options) {
        vertices = data.vertices();
        Vertex[] all = new Vertex[vertices];
        Arrays.setAll(all, vertex -> graph.addVertex(T.id, vertex));
        for (int edge = 0; edge < data.edges(); edge++) {
            all[data.sources()[edge]].addEdge("to", all[data.targets()[edge]]);
        }
    }

    @Override
    public Supplier<double[]> run(Algorithm algorithm, int iterations) {
        Rows rows = Programs.run(graph, algorithm, iterations);
        return () -> rows.byVertex(vertices, id -> (Integer) id);
    }

    @Override
    public void close() {
        graph = TinkerGraph.open();
    }
}
