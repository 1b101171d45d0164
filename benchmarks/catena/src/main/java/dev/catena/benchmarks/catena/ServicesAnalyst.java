package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Algorithm;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.SkewedGraph;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Catena's {@code call()} services. A first call includes packing the edges. */
public final class ServicesAnalyst extends CatenaAnalyst {
    private Object start = "";

    @Override
    public void load(SkewedGraph data, Options options) {
        super.load(data, options);
        start = graph().traversal().V().has(NUMBER, data.start()).id().next();
    }

    @Override
    public Supplier<double[]> run(Algorithm algorithm, int iterations) {
        return switch (algorithm) {
            case PAGE_RANK ->
                call(
                        "catena.pageRank",
                        Map.of("damping", Algorithm.DAMPING, "iterations", iterations, "tolerance", 0.0),
                        "score");
            case COMPONENTS -> call("catena.components", Map.of(), "component");
            case DISTANCES -> call("catena.distances", Map.of("from", start, "direction", "OUT"), "distance");
            case TRIANGLES -> {
                long count = graph().traversal()
                        .call("catena.triangleCount")
                        .<Long>select("triangles")
                        .next();
                yield () -> new double[] {count};
            }
        };
    }

    private Supplier<double[]> call(String service, Map<String, Object> parameters, String column) {
        Rows rows = new Rows();
        graph().traversal()
                .<Map<String, Object>>call(service, parameters)
                .forEachRemaining(row -> rows.add(
                        ((Vertex) Objects.requireNonNull(row.get("vertex"))).id(),
                        Objects.requireNonNull(row.get(column))));
        return answer(rows);
    }
}
