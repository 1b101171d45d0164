package dev.catena.benchmarks.catena;

import dev.catena.benchmarks.Budget;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Figure;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Loader;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.RequestMix;
import dev.catena.benchmarks.Workloads;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** The {@link RequestMix} as bytecode, through Gremlin Server. */
public final class ServerTrial implements Runnable {
    static final String THROUGHPUT = "Requests, 90% reads and 10% writes";

    private final GremlinEngine engine;
    private final Workloads workloads;
    private final Options options;
    private final Dataset data;

    public ServerTrial(GremlinEngine engine, Workloads workloads) {
        this.engine = engine;
        this.workloads = workloads;
        this.options = workloads.options;
        this.data = Dataset.withHubs(options.users, options.seed);
    }

    @Override
    public void run() {
        if (Loader.load(engine, data, options.stores().resolve("served"), Loader.ROW, workloads)) {
            try (StockServer server = new StockServer(engine.graph(), options.clients)) {
                GraphTraversalSource g = server.connect();
                workloads.measure(THROUGHPUT, Figure.RATE, "", budget -> measure(g, budget));
            }
        }
        engine.close();
    }

    private double measure(GraphTraversalSource g, Budget budget) {
        RequestMix mix = new RequestMix(data, options, Language.GREMLIN);
        RequestMix.Connection shared = new GremlinConnection(engine, g);
        double rate = mix.measure(() -> shared, budget::goesOn);
        budget.untimed(() -> mix.check(() -> shared, workloads.journal));
        return rate;
    }

    private record GremlinConnection(GremlinEngine engine, GraphTraversalSource g) implements RequestMix.Connection {
        @Override
        public long read(Read read, Question question) {
            long sum = 0;
            for (Object row : engine.traversal(g, read, question).toList()) {
                sum += ((Number) row).longValue();
            }
            return sum;
        }

        @Override
        public long write(Question question) {
            return GremlinEngine.named(g, question.userName())
                    .as("user")
                    .V()
                    .has("User", "name", question.otherName())
                    .addE(RequestMix.LIKES)
                    .from("user")
                    .count()
                    .toList()
                    .get(0);
        }

        @Override
        public long countWritten() {
            return g.V().outE(RequestMix.LIKES).count().next();
        }
    }
}
