package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Algorithm;
import dev.catena.benchmarks.Analyst;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.SkewedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphMetrics;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.opt.graph.sparse.IncomingEdgesSupport;
import org.jgrapht.opt.graph.sparse.SparseIntDirectedGraph;
import org.jgrapht.opt.graph.sparse.SparseIntUndirectedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jspecify.annotations.Nullable;

/** JGraphT. Each algorithm gets the class of graph that suits it, and building that is not timed. */
public final class JGraphTAnalyst implements Analyst {
    private SkewedGraph data = new SkewedGraph(0, new int[0], new int[0]);
    private @Nullable Graph<Integer, ?> graph;
    private @Nullable Algorithm preparedFor;

    @Override
    public void load(SkewedGraph loaded, Options options) {
        data = loaded;
        prepare(Algorithm.PAGE_RANK);
    }

    @Override
    public void prepare(Algorithm algorithm) {
        if (algorithm == preparedFor) {
            return;
        }
        close();
        preparedFor = algorithm;
        graph = switch (algorithm) {
            case PAGE_RANK -> directed(IncomingEdgesSupport.FULL_INCOMING_EDGES);
            case DISTANCES -> directed(IncomingEdgesSupport.NO_INCOMING_EDGES);
            case COMPONENTS -> new SparseIntUndirectedGraph(data.vertices(), data.edges(), this::pairs);
            case TRIANGLES -> hashed();
        };
    }

    private Stream<Pair<Integer, Integer>> pairs() {
        return IntStream.range(0, data.edges()).mapToObj(edge -> Pair.of(data.sources()[edge], data.targets()[edge]));
    }

    private Graph<Integer, Integer> directed(IncomingEdgesSupport incoming) {
        return new SparseIntDirectedGraph(data.vertices(), data.edges(), this::pairs, incoming);
    }

    /** Counting triangles asks whether two vertices are joined, for which a sparse graph walks all of a hub. */
    private Graph<Integer, DefaultEdge> hashed() {
        Graph<Integer, DefaultEdge> simple = new SimpleGraph<>(DefaultEdge.class);
        List<Integer> boxed = IntStream.range(0, data.vertices()).boxed().toList();
        boxed.forEach(simple::addVertex);
        for (int edge = 0; edge < data.edges(); edge++) {
            simple.addEdge(boxed.get(data.sources()[edge]), boxed.get(data.targets()[edge]));
        }
        return simple;
    }

    @Override
    public Supplier<double[]> run(Algorithm algorithm, int iterations) {
        double[] answer = run(Objects.requireNonNull(graph), algorithm, iterations);
        return () -> answer;
    }

    private <E> double[] run(Graph<Integer, E> prepared, Algorithm algorithm, int iterations) {
        double[] answer = new double[data.vertices()];
        Arrays.fill(answer, -1);
        switch (algorithm) {
            case PAGE_RANK ->
                new PageRank<>(prepared, Algorithm.DAMPING, iterations, Double.MIN_VALUE)
                        .getScores()
                        .forEach((vertex, score) -> answer[vertex] = score);
            case COMPONENTS -> {
                for (Set<Integer> members : new ConnectivityInspector<>(prepared).connectedSets()) {
                    int name = members.iterator().next();
                    members.forEach(vertex -> answer[vertex] = name);
                }
            }
            case DISTANCES -> {
                BreadthFirstIterator<Integer, E> search = new BreadthFirstIterator<>(prepared, data.start());
                search.forEachRemaining(vertex -> answer[vertex] = search.getDepth(vertex));
            }
            case TRIANGLES -> answer[0] = GraphMetrics.getNumberOfTriangles(prepared);
        }
        return answer;
    }

    @Override
    public void close() {
        graph = null;
        preparedFor = null;
    }
}
