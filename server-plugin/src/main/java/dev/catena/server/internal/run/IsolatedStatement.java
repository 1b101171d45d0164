package dev.catena.server.internal.run;

import dev.catena.server.internal.run.Statement.Effect;
import dev.catena.storage.Isolation;
import org.jspecify.annotations.Nullable;

/** A statement whose request chose the isolation of the transaction that it runs in, each time that it runs. */
public record IsolatedStatement(Statement statement, Isolation isolation) implements Statement {
    /** @param asked the request's {@code catena.isolation}, if it has one */
    public static Statement of(Statement statement, @Nullable Object asked) {
        try {
            return asked == null ? statement : new IsolatedStatement(statement, Isolation.of(asked));
        } catch (IllegalArgumentException wrong) {
            throw new Problem(ProblemKind.BAD_REQUEST, String.valueOf(wrong.getMessage()));
        }
    }

    @Override
    public String language() {
        return statement.language();
    }

    @Override
    public String text() {
        return statement.text();
    }

    @Override
    public long parsedBytes() {
        return statement.parsedBytes();
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        return statement.prepare(graph);
    }

    @Override
    public boolean canRunAgain() {
        return statement.canRunAgain();
    }

    @Override
    public Results run(ServedGraph graph) {
        graph.access().setIsolation(isolation);
        return statement.run(graph);
    }
}
