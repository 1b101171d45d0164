package dev.catena.cli.internal.query;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.print.OutputFormat;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cypher.internal.Script;
import dev.catena.server.internal.run.Statement.Effect;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The graph that a prompt runs statements on. */
public interface QueryTarget {
    /** For the prompt. */
    String name();

    /**
     * Runs a statement as a transaction of its own, and prints its answer.
     *
     * @return what it changed, in words, or nothing
     */
    String run(
            Script.Statement statement,
            Map<String, @Nullable Object> parameters,
            OutputFormat.Printer printer,
            ScriptProgress progress)
            throws IOException;

    /** Is called by another thread, to stop the statement that this one runs. */
    void cancel(Thread running);

    /** Another graph in the same place. */
    QueryTarget use(String graph);

    /** A store of this process. */
    record Local(CatenaGraph graph, String name) implements QueryTarget {
        @Override
        public String run(
                Script.Statement statement,
                Map<String, @Nullable Object> parameters,
                OutputFormat.Printer printer,
                ScriptProgress progress)
                throws IOException {
            try {
                return new LocalQueries(graph).runAndCommit(statement, parameters, printer, progress);
            } finally {
                if (graph.tx().isOpen()) {
                    graph.tx().rollback();
                }
            }
        }

        @Override
        public void cancel(Thread running) {
            running.interrupt();
        }

        @Override
        public QueryTarget use(String other) {
            throw new CommandException(Exit.USAGE, "A store has one graph. :use is for a server");
        }
    }

    /** @param id what its requests are called on the server */
    record Remote(RemoteGraph graph, String id) implements QueryTarget {
        @Override
        public String name() {
            return graph.name();
        }

        @Override
        public String run(
                Script.Statement statement,
                Map<String, @Nullable Object> parameters,
                OutputFormat.Printer printer,
                ScriptProgress progress)
                throws IOException {
            StopSignal.standDown(() -> RemoteQueries.effectOf(List.of(statement)) != Effect.READS);
            try {
                return new RemoteQueries(graph.server(), graph.name(), id, progress)
                        .run(statement, parameters, printer);
            } finally {
                StopSignal.resume();
            }
        }

        /** Unlike hanging up, this leaves the server to say whether a write was stored. */
        @Override
        public void cancel(Thread running) {
            try {
                graph.server().call("DELETE", "/queries/" + id, new byte[0]);
            } catch (CommandException overAlready) {
                // The statement's own answer says how it ended.
            }
        }

        @Override
        public QueryTarget use(String other) {
            List<String> graphs = graph.server().catalog().graphs();
            if (!graphs.contains(other)) {
                throw new CommandException(
                        Exit.USAGE, "There is no graph named '" + other + "'. The graphs are " + graphs);
            }
            return new Remote(new RemoteGraph(graph.server(), other), id);
        }
    }
}
