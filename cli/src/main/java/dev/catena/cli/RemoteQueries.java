package dev.catena.cli;

import dev.catena.cypher.internal.Script;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** Runs statements on a server, each as a transaction of its own, and prints their rows as they come. */
record RemoteQueries(RemoteServer server) {
    /** @return what a Cypher statement changed, in words, or nothing */
    String run(Script.Statement statement, Map<String, @Nullable Object> parameters, OutputFormat.Printer printer)
            throws IOException {
        boolean gremlin = GremlinText.isGremlin(statement.text());
        byte[] request = new ObjectMapper()
                .writeValueAsBytes(Map.of(
                        "language",
                        gremlin ? "gremlin" : "cypher",
                        "query",
                        statement.textInPlace(),
                        "parameters",
                        parameters,
                        "timeoutMillis",
                        0));
        try (InputStream body = server.post("/query", request)) {
            Answer answer = new Answer(new JsonFactory().createParser(body));
            printer.print(new Rows(answer.columns, answer, gremlin));
            answer.forEachRemaining(unprinted -> {});
            return LocalQueries.inWords(answer.counts);
        }
    }

    /** Reads {@code language}, {@code columns}, {@code rows}, and then {@code counts} or {@code error}. */
    private final class Answer implements Iterator<List<@Nullable Object>> {
        private final JsonParser json;
        private final List<String> columns = new ArrayList<>();
        private Map<?, ?> counts = Map.of();
        private boolean inRows;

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
                List<@Nullable Object> row = RemoteValues.readList(json);
                toNextRow();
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
