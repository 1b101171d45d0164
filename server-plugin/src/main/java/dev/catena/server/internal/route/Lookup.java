package dev.catena.server.internal.route;

import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import java.util.function.Function;

/** A route's own reading, which is listed, timed and cancelled like any query. */
public record Lookup(String text, Function<ServedGraph, Results> work) implements Statement {
    @Override
    public String language() {
        return "http";
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        return Effect.READS;
    }

    @Override
    public Results run(ServedGraph graph) {
        return work.apply(graph);
    }
}
