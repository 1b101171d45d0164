package dev.catena.cypher.internal;

import dev.catena.cypher.internal.procedure.Procedures;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Runs Cypher on one graph. Any thread may call it. */
public final class CypherEngine {
    private CypherEngine() {}

    public static CypherEngine of(Graph graph) {
        return new CypherEngine();
    }

    public CypherResult run(String text, Map<String, ?> parameters, RunOptions options) {
        throw new UnsupportedOperationException();
    }

    public CypherResult run(Script.Statement statement, Map<String, ?> parameters, RunOptions options) {
        throw new UnsupportedOperationException();
    }

    public boolean writes(String text) {
        throw new UnsupportedOperationException();
    }

    public boolean commitsItself(String text) {
        throw new UnsupportedOperationException();
    }

    public Procedures procedures() {
        throw new UnsupportedOperationException();
    }

    public void setServiceOptions(RunOptions options) {}

    public void setServiceValues(UnaryOperator<Object> conversion) {}
}
