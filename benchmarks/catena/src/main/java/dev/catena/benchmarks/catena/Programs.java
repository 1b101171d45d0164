package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Algorithm;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The programs behind {@code pageRank()} and {@code connectedComponent()}, on any graph's computer. */
final class Programs {
    static final List<Algorithm> ALGORITHMS = List.of(Algorithm.PAGE_RANK, Algorithm.COMPONENTS);

    private static final String RESULT = "result";

    private Programs() {}

    /** Submitted directly, since the steps would make TinkerGraph copy its edges too. */
    static Rows run(Graph graph, Algorithm algorithm, int iterations) {
        VertexProgram<?> program = algorithm == Algorithm.PAGE_RANK
                ? PageRankVertexProgram.build()
                        .property(RESULT)
                        .alpha(Algorithm.DAMPING)
                        .epsilon(0)
                        // Its first iteration only hands out the starting ranks.
                        .iterations(iterations + 1)
                        .create(graph)
                : ConnectedComponentVertexProgram.build().property(RESULT).create(graph);
        try {
            ComputerResult result = graph.compute()
                    .program(program)
                    .result(GraphComputer.ResultGraph.NEW)
                    .persist(GraphComputer.Persist.VERTEX_PROPERTIES)
                    .submit()
                    .get();
            Rows rows = new Rows();
            result.graph().vertices().forEachRemaining(vertex -> rows.add(vertex.id(), vertex.value(RESULT)));
            result.graph().close();
            return rows;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
