package dev.catena.server.internal.bolt;

import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.StatementKind;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.TranslatedQuery;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Cypher of a RUN. Its parameters are read once there is memory for them. */
final class BoltStatement implements Statement {
    private static final int PARAMETERS = 1;

    private final Message message;
    private final String text;

    private final boolean inExplicitTransaction;
    private final boolean first;
    private boolean commitsItself;
    private StatementKind kind = StatementKind.READ;
    private @Nullable StatementResult result;

    /** @param first whether no other has come before it in its transaction */
    BoltStatement(Message message, boolean inExplicitTransaction, boolean first) {
        this.first = first;
        this.message = message;
        this.text = message.text(0);

        this.inExplicitTransaction = inExplicitTransaction;
    }

    @Override
    public String language() {
        return Languages.CYPHER;
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public long parsedBytes() {
        return Languages.parsedCypherBytes(text) + message.heapBytes(PARAMETERS);
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        TranslatedQuery query = CypherEngine.of(graph.graph()).translate(text);
        commitsItself = inExplicitTransaction && query.commitsItself();
        // Neo4j lets a procedure commit batches in any transaction, and executeQuery() always opens one.
        if (commitsItself && (!first || CypherEngine.hasInTransactions(text))) {
            throw new NotAutomaticException().asProblem();
        }
        kind = query.kind();
        return query.writes() ? Effect.WRITES : Effect.READS;
    }

    @Override
    public Results run(ServedGraph graph) {
        CypherEngine engine = CypherEngine.of(graph.graph());
        StatementResult started = engine.run(
                text, message.parameters(PARAMETERS), engine.serviceOptions().withPlansApart(true));
        result = started;
        return new Results(started.columns(), started, () -> started.counts().asMap(), started::close);
    }

    /** That of its last run. */
    StatementResult result() {
        return Objects.requireNonNull(result);
    }

    /** Whether it commits batches although its transaction is explicit. */
    boolean commitsItself() {
        return commitsItself;
    }

    StatementKind kind() {
        return kind;
    }

    List<String> columns() {
        return result().columns();
    }
}
