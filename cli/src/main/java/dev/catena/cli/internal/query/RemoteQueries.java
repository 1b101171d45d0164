package dev.catena.cli.internal.query;

import dev.catena.cli.internal.print.OutputFormat;
import dev.catena.cli.internal.print.Rows;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.remote.RemoteValues;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cypher.internal.Script;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.server.internal.run.Statement.Effect;
import dev.catena.storage.LimitException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** Runs statements on a server, each as a transaction of its own, and prints their rows as they come. */
public record RemoteQueries(RemoteServer server, String graph, String id, ScriptProgress progress) {
    /** The server may know procedures that this process does not. */
    public static Effect effectOf(List<Script.Statement> statements) {
        try {
            return LocalQueries.effectOf(statements, Set.of());
        } catch (CommandException unknownHere) {
            return Effect.MAY_WRITE;
        }
    }
    /** @return what a Cypher statement changed, in words, or nothing */
    public String run(
            Script.Statement statement, Map<String, @Nullable Object> parameters, OutputFormat.Printer printer)
            throws IOException {
        boolean gremlin = GremlinText.isGremlin(statement.text());
        byte[] request = new ObjectMapper()
                .writeValueAsBytes(Map.of(
                        "language",
                        gremlin ? "gremlin" : "cypher",
                        "query",
                        statement.textInPlace(),
                        "graph",
                        graph,
                        "id",
                        id,
                        "parameters",
                        parameters,
                        "timeoutMillis",
                        0));
        Supplier<Effect> effect = () -> effectOf(List.of(statement));
        try (InputStream body = server.post("/query?typed=true", request)) {
            Answer answer = new Answer(new JsonFactory().createParser(body));
            try (Reservation memory = MemoryPool.shared().newReservation()) {
                printer.print(new Rows(answer.columns, answer, gremlin, memory));
            } catch (IOException | RuntimeException | OutOfMemoryError unprinted) {
                // Hanging up would leave a write's outcome to chance. Its answer's end tells it.
                if (!answer.failed && effect.get() != Effect.READS) {
                    answer.forEachRemaining(row -> {});
                    progress.statementCommitted(effect);
                }
                throw unprinted;
            }
            answer.forEachRemaining(unprinted -> {});
            progress.statementCommitted(effect);
            return LocalQueries.inWords(answer.counts);
        } catch (LimitException e) {
            throw Failures.explain(e, Exit.QUERY);
        } catch (CommandException e) {
            if (e.getCause() instanceof RemoteServer.LostAnswerException && effect.get() != Effect.READS) {
                throw new CommandException(Exit.UNKNOWN_OUTCOME, e.getMessage() + "\n" + Failures.MAY_BE_STORED, e);
            }
            throw e;
        }
    }

    /** Reads {@code language}, {@code columns}, {@code rows}, and then {@code counts} or {@code error}. */
    private final class Answer implements Iterator<List<@Nullable Object>> {
        private final JsonParser json;
        private final List<String> columns = new ArrayList<>();
        private Map<?, ?> counts = Map.of();
        private boolean inRows;
        private boolean failed;

        Answer(JsonParser json) {
            this.json = json;
            try {
                json.nextToken();
                readMembers();
            } catch (IOException e) {
                throw server.brokeOff(e);
            }
        }

        @Override
        public boolean hasNext() {
            return inRows;
        }

        @Override
        public List<@Nullable Object> next() {
            try {
                failed = true;
                List<@Nullable Object> row = RemoteValues.readList(json);
                toNextRow();
                failed = false;
                return row;
            } catch (IOException e) {
                throw server.brokeOff(e);
            }
        }

        private void toNextRow() throws IOException {
            inRows = json.nextToken() == JsonToken.START_ARRAY;
            if (!inRows) {
                readMembers();
            }
        }

        /** Up to the first row, or to the end. */
        private void readMembers() throws IOException {
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                if (name.equals("rows")) {
                    toNextRow();
                    return;
                }
                Object value = RemoteValues.read(json);
                if (name.equals("columns") && value instanceof List<?> names) {
                    names.forEach(column -> columns.add(String.valueOf(column)));
                } else if (name.equals("counts") && value instanceof Map<?, ?> changes) {
                    counts = changes;
                } else if (name.equals("error") && value instanceof Map<?, ?> error) {
                    throw RemoteServer.failure(error);
                }
            }
        }
    }
}
