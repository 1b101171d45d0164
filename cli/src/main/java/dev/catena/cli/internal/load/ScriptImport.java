package dev.catena.cli.internal.load;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.load.ScriptSteps.Step;
import dev.catena.cli.internal.query.LocalQueries;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cypher.CypherException;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.Progress;
import dev.catena.server.internal.value.TypedJson;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs Cypher scripts as one transaction. An index serves only once committed, so those that come before any data are
 * committed at once, and dropped again if the import fails.
 */
public final class ScriptImport {
    private static final Pattern NEW_INDEX = Pattern.compile("(?i)CREATE\\s+(\\w+\\s+)?(INDEX|CONSTRAINT)\\b");

    private static final Set<String> TAKEN = Set.of(
            "EquivalentSchemaRuleAlreadyExists",
            "IndexAlreadyExists",
            "IndexWithNameAlreadyExists",
            "ConstraintAlreadyExists");

    private final List<Step> steps;
    private final boolean hasSchema;
    private final int statementsPerCommit;
    private final Map<String, @Nullable Object> parameters = new HashMap<>();
    private boolean committedData;

    /** @param hasSchema whether the first steps make the indexes and constraints, so that a dump's own give way to them */
    public ScriptImport(List<Step> steps, boolean hasSchema, int statementsPerCommit) {
        this.steps = steps;
        this.hasSchema = hasSchema;
        this.statementsPerCommit = statementsPerCommit;
    }

    /** Finds malformed statements, for an import that commits something else before it runs them. */
    public void check() {
        if (!steps.isEmpty()) {
            try (CatenaGraph scratch = CatenaGraph.open()) {
                LocalQueries queries = new LocalQueries(scratch);
                for (Step step : steps) {
                    try {
                        queries.check(step.statement(), Set.of());
                    } catch (CommandException e) {
                        throw located(e, step);
                    }
                }
            }
        }
    }

    /** Returns what the scripts added. */
    public Counts run(CatenaGraph graph, boolean afterOtherFiles, Progress progress) throws IOException {
        committedData = afterOtherFiles;
        Counts before = counts(graph);
        List<IndexSpec> indexesBefore = Indexes.of(graph).list();
        LocalQueries queries = new LocalQueries(graph);
        progress.expect(steps.size());
        boolean onlyIndexes = true;
        for (int done = 1; done <= steps.size(); done++) {
            Step step = steps.get(done - 1);
            String text = step.statement().text();
            try {
                Progress.stopIfInterrupted();
                onlyIndexes &= NEW_INDEX.matcher(text).lookingAt() || step.setsParameters();
                run(step, queries, hasSchema && onlyIndexes ? graph : null);
                if (onlyIndexes || done % statementsPerCommit == 0 || done == steps.size()) {
                    queries.commit();
                    committedData |= !onlyIndexes;
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                CommandException failure = Failures.explain(e, Exit.QUERY);
                if (failure.exit() == Exit.UNKNOWN_OUTCOME) {
                    throw failure;
                }
                graph.tx().rollback();
                // A statement such as CALL ... IN TRANSACTIONS commits by itself.
                committedData |= !counts(graph).equals(before);
                if (!committedData) {
                    dropIndexesBut(indexesBefore, graph);
                }
                throw located(failure, step);
            }
            progress.advance(1);
        }
        return counts(graph).plus(-1, before);
    }

    /** @param lenient the graph, if an index or a constraint that it already has is no failure */
    private void run(Step step, LocalQueries queries, @Nullable CatenaGraph lenient) throws IOException {
        try {
            queries.run(
                    step.statement(),
                    parameters,
                    answer -> answer.rows().forEachRemaining(row -> {
                        if (step.setsParameters() && row.get(0) instanceof Map<?, ?> values) {
                            values.forEach((name, value) -> parameters.put(String.valueOf(name), value));
                        }
                    }));
        } catch (CommandException e) {
            if (lenient == null
                    || !(e.getCause() instanceof CypherException cause)
                    || !TAKEN.contains(cause.detail())) {
                throw e;
            }
            lenient.tx().rollback();
        }
    }

    /** Has a server run them. It leaves the last for the caller to commit. */
    void send(RemoteImport server) throws IOException {
        boolean onlyIndexes = true;
        try (CatenaGraph scratch = CatenaGraph.open()) {
            for (Step step : steps) {
                if (step.setsParameters()) {
                    evaluate(step, scratch);
                    continue;
                }
                String text = step.statement().text();
                onlyIndexes &= NEW_INDEX.matcher(text).lookingAt();
                Map<String, @Nullable Object> used = new HashMap<>(parameters);
                used.keySet().removeIf(name -> !text.contains(name));
                used.replaceAll((name, value) -> TypedJson.write(value));
                Set<String> tolerated = hasSchema && onlyIndexes ? TAKEN : Set.of();
                server.add(Map.of(
                        "op",
                        "cypher",
                        "query",
                        text,
                        "parameters",
                        used,
                        "place",
                        step.place(),
                        "tolerated",
                        tolerated));
                if (onlyIndexes || server.hasFullBatch()) {
                    server.commit(false);
                }
            }
        }
    }

    private void evaluate(Step step, CatenaGraph scratch) throws IOException {
        try {
            run(step, new LocalQueries(scratch), null);
        } catch (CommandException e) {
            throw new CommandException(Exit.FILE, step.place() + ": " + e.getMessage(), e);
        }
    }

    private static void dropIndexesBut(List<IndexSpec> kept, CatenaGraph graph) {
        Indexes indexes = Indexes.of(graph);
        indexes.list().stream()
                .filter(index -> !kept.contains(index))
                .forEach(index -> indexes.drop(Objects.requireNonNull(index.name())));
        graph.tx().commit();
    }

    private CommandException located(CommandException failure, Step step) {
        String outcome = committedData ? "What was committed before it stays in the store." : "Nothing was imported.";
        if (failure.exit() != Exit.QUERY) {
            return committedData
                    ? new CommandException(failure.exit(), failure.getMessage() + "\n" + outcome, failure)
                    : failure;
        }

        return new CommandException(Exit.FILE, step.place() + ": " + failure.getMessage() + "\n" + outcome, failure);
    }

    private static Counts counts(CatenaGraph graph) {
        GraphAccess access = GraphAccess.of(graph);
        return Counts.of(access.store(), access.transaction());
    }
}
