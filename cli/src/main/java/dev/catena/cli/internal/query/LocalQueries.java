package dev.catena.cli.internal.query;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.print.OutputFormat;
import dev.catena.cli.internal.print.Rows;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.Script;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.run.Statement.Effect;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** Runs statements in either language on a graph of this process, in the calling thread's transaction. */
public final class LocalQueries {
    private final CatenaGraph graph;

    public LocalQueries(CatenaGraph graph) {
        this.graph = graph;
    }

    /** The most that the statements may do, judged without a store. It throws if one is not well formed. */
    public static Effect effectOf(List<Script.Statement> statements, Set<String> parameters) {
        try (CatenaGraph scratch = CatenaGraph.open()) {
            Effect most = Effect.READS;
            for (Script.Statement statement : statements) {
                LocalQueries queries = new LocalQueries(scratch);
                queries.check(statement, parameters);
                Effect effect = queries.effectOf(statement);
                most = effect.compareTo(most) > 0 ? effect : most;
            }
            return most;
        }
    }

    /** Throws if the statement is not well formed. It runs nothing. */
    public void check(Script.Statement statement, Set<String> parameters) {
        try {
            if (GremlinText.isGremlin(statement.text())) {
                GremlinText.parse(statement, parameters);
            } else {
                checkCypher(statement);
            }
        } catch (RuntimeException | StackOverflowError e) {
            throw Failures.explain(e, Exit.QUERY);
        }
    }

    private void checkCypher(Script.Statement statement) {
        try {
            CypherEngine.of(graph).writes(statement.text());
        } catch (RuntimeException misplaced) {
            CypherEngine.of(graph).writes(statement.textInPlace());
            throw misplaced;
        }
    }

    /**
     * Prints the answer, and leaves the transaction open.
     *
     * @return what a Cypher statement changed, in words, or nothing
     */
    public String run(
            Script.Statement statement, Map<String, @Nullable Object> parameters, OutputFormat.Printer printer)
            throws IOException {
        try (Reservation memory = GraphAccess.of(graph).queryMemory().newReservation()) {
            if (GremlinText.isGremlin(statement.text())) {
                runGremlin(statement, parameters, printer, memory);
                return "";
            }
            try (StatementResult result = CypherEngine.of(graph).run(statement, parameters, RunOptions.embedded())) {
                printer.print(new Rows(result.columns(), result, false, memory));
                return inWords(result.counts().asMap());
            }
        } catch (RuntimeException | StackOverflowError e) {
            throw Failures.explain(e, Exit.QUERY);
        }
    }

    /** As {@link #run}, for a statement that is a transaction of its own. After a failure that may still be open. */
    public String runAndCommit(
            Script.Statement statement,
            Map<String, @Nullable Object> parameters,
            OutputFormat.Printer printer,
            ScriptProgress progress)
            throws IOException {
        long before = storedCommits();
        String changes;
        try {
            begin(statement, parameters.keySet());
            changes = run(statement, parameters, printer);
            commit();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (storedCommits() != before) {
                progress.statementPartlyCommitted();
            }
            throw e;
        }
        Effect effect = storedCommits() == before ? Effect.READS : Effect.WRITES;
        progress.statementCommitted(() -> effect);
        return changes;
    }

    /** A statement that only reads need not record what it reads. */
    private void begin(Script.Statement statement, Set<String> parameters) {
        check(statement, parameters);
        if (effectOf(statement) == Effect.READS) {
            GraphAccess.of(graph).beginForReading();
        }
    }

    private Effect effectOf(Script.Statement statement) {
        return GremlinText.isGremlin(statement.text())
                ? GremlinText.effectOf(statement)
                : CypherEngine.of(graph).writes(statement.text()) ? Effect.WRITES : Effect.READS;
    }

    static String inWords(Map<?, ?> counts) {
        return counts.entrySet().stream()
                .map(count -> count.getKey() + ": " + count.getValue())
                .collect(Collectors.joining(", "));
    }

    private void runGremlin(
            Script.Statement statement,
            Map<String, @Nullable Object> parameters,
            OutputFormat.Printer printer,
            Reservation memory)
            throws IOException {
        for (GremlinParser.QueryContext query : GremlinText.parse(statement, parameters.keySet())) {
            Iterator<?> results = GremlinText.run(query, graph.traversal(), parameters);
            try {
                printer.print(Rows.ofValues(results, memory));
            } finally {
                CloseableIterator.closeIterator(results);
            }
        }
    }

    /** If it throws, nothing was stored, or else the exit says that the outcome is unknown. */
    public void commit() {
        long before = storedCommits();
        try {
            graph.tx().commit();
        } catch (RuntimeException | OutOfMemoryError e) {
            if (storedCommits() == before) {
                throw Failures.explain(e, Exit.QUERY);
            }
        }
    }

    /** How many commits with writes this thread has made, those of statements that commit by themselves included. */
    public long storedCommits() {
        return GraphAccess.of(graph).storedCommits();
    }
}
