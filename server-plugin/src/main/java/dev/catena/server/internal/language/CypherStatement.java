package dev.catena.server.internal.language;

import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.server.internal.run.Statement.Effect;
import java.util.Map;

/** Cypher. Each result is a row: a list with a value for every column. */
record CypherStatement(String text, Map<String, Object> parameters) implements Statement {

    @Override
    public String language() {
        return Languages.CYPHER;
    }

    @Override
    public long parsedBytes() {
        return Languages.parsedCypherBytes(text);
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        return CypherEngine.of(graph.graph()).writes(text) ? Effect.WRITES : Effect.READS;
    }

    @Override
    public Results run(ServedGraph graph) {
        CypherEngine engine = CypherEngine.of(graph.graph());
        StatementResult result = engine.run(text, parameters, engine.serviceOptions());
        return new Results(
                result.columns(), result, () -> result.counts().asMap(), result::close, result::notifications);
    }
}
