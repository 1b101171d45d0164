package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Algorithm;
import dev.catena.benchmarks.Analyst;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.SkewedGraph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** A store on disk, filled by the importer. Each vertex has its number as a property. */
abstract class CatenaAnalyst implements Analyst {
    static final String NUMBER = "number";

    private final CatenaEngine engine = new CatenaEngine();
    private int vertices;

    final Graph graph() {
        return engine.graph();
    }

    @Override
    public void load(SkewedGraph data, Options options) {
        vertices = data.vertices();
        Path vertexFile = options.stores().resolve("vertices.csv");
        Path edgeFile = options.stores().resolve("edges.csv");
        try (Writer vertexRows = Files.newBufferedWriter(vertexFile);
                Writer edgeRows = Files.newBufferedWriter(edgeFile)) {
            vertexRows.write(":ID," + NUMBER + ":int\n");
            for (int vertex = 0; vertex < vertices; vertex++) {
                vertexRows.write(vertex + "," + vertex + "\n");
            }
            edgeRows.write(":START_ID,:END_ID,:TYPE\n");
            for (int edge = 0; edge < data.edges(); edge++) {
                edgeRows.write(data.sources()[edge] + "," + data.targets()[edge] + ",to\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Path store = options.stores().resolve("analysed");
        engine.importCsv(store, vertexFile, edgeFile);
        engine.open(store, options.cacheBytes());
        // The peers start with their graph in memory too.
        graph().edges().forEachRemaining(Edge::label);
    }

    /** Any commit makes the packed view out of date. */
    @Override
    public void prepare(Algorithm algorithm) {
        graph().variables().set("algorithm", algorithm.name());
        graph().tx().commit();
    }

    @Override
    public boolean keepsWork() {
        return true;
    }

    final Supplier<double[]> answer(Rows rows) {
        return () -> rows.byVertex(vertices, id -> graph().vertices(id).next().<Integer>value(NUMBER));
    }

    @Override
    public void close() {
        engine.close();
    }
}
