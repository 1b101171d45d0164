package dev.catena.cypher.internal;

import dev.catena.CypherNotification;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.syntax.Places;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The result of a statement in a script, whose errors have the script's lines and columns. */
record ScriptResult(Script.Statement statement, StatementResult result) implements StatementResult {
    static StatementResult of(Script.Statement statement, Supplier<StatementResult> run) {
        return new ScriptResult(statement, placed(statement, run));
    }

    @Override
    public boolean hasNext() {
        return placed(statement, result::hasNext);
    }

    @Override
    public List<@Nullable Object> next() {
        return placed(statement, result::next);
    }

    @Override
    public List<String> columns() {
        return result.columns();
    }

    @Override
    public WriteCounts counts() {
        return result.counts();
    }

    @Override
    public void close() {
        result.close();
    }

    private static <T> T placed(Script.Statement statement, Supplier<T> work) {
        try {
            return work.get();
        } catch (CypherException failure) {
            throw Places.inScript(failure, statement.line(), statement.column());
        }
    }

    @Override
    public List<CypherNotification> notifications() {
        return result.notifications().stream()
                .map(one -> new CypherNotification(
                        one.code(),
                        one.title(),
                        one.severity(),
                        one.category(),
                        one.description(),
                        one.offset(),
                        one.line() + statement.line() - 1,
                        one.column() + (one.line() == 1 ? statement.column() - 1 : 0)))
                .toList();
    }

    @Override
    public @Nullable StatementPlan plan() {
        return result.plan();
    }
}
