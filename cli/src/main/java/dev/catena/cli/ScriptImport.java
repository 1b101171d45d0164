package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cypher.internal.Script;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.text.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Runs Cypher scripts as one transaction. An index serves only once committed, so those that come before any data are
 * committed at once, and dropped again if the import fails.
 */
final class ScriptImport {
    private static final Pattern SHELL_COMMAND = Pattern.compile("(?im)^\\h*:(begin|commit)\\h*;?\\h*$");
    private static final Pattern NEW_INDEX = Pattern.compile("(?i)CREATE\\s+(\\w+\\s+)?(INDEX|CONSTRAINT)\\b");

    private record Step(String file, Script.Statement statement) {}

    private final List<Step> steps = new ArrayList<>();
    private final int statementsPerCommit;
    private boolean committedData;

    ScriptImport(List<Input> scripts, int statementsPerCommit) {
        this.statementsPerCommit = statementsPerCommit;
        for (Input script : scripts) {
            // Dumps made for cypher-shell mark their transactions, and Windows changes the line ends inside strings.
            String text = SHELL_COMMAND
                    .matcher(script.wholeText().replaceAll("\r\n?", "\n"))
                    .replaceAll("");
            Script.split(text).forEach(statement -> steps.add(new Step(script.name(), statement)));
        }
    }

    /** Finds malformed statements, for an import that commits something else before it runs them. */
    void check() {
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
    Counts run(CatenaGraph graph, boolean afterOtherFiles, Progress progress) throws IOException {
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
                queries.run(step.statement(), Map.of(), answer -> answer.rows().forEachRemaining(row -> {}));
                onlyIndexes &= NEW_INDEX.matcher(text).lookingAt();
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

        return new CommandException(
                Exit.FILE,
                step.file() + ", in the statement that starts on line "
                        + step.statement().line() + ": " + failure.getMessage() + "\n" + outcome,
                failure);
    }

    private static Counts counts(CatenaGraph graph) {
        GraphAccess access = GraphAccess.of(graph);
        return Counts.of(access.store(), access.transaction());
    }
}
