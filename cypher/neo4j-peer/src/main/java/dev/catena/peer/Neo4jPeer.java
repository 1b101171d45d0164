package dev.catena.peer;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.HttpConnector;
import org.neo4j.configuration.connectors.HttpsConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * Runs statements on an embedded Neo4j for the process that started it, and ends when its input does. A request is a
 * boolean, whether to commit, and a list of statements. The answer is the rows of them all, or an error's text.
 */
public final class Neo4jPeer {
    private Neo4jPeer() {}

    /** @param arguments an empty directory for the store */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        ObjectOutputStream answers = new ObjectOutputStream(System.out);
        answers.flush();
        System.setOut(System.err);
        DatabaseManagementService service = new DatabaseManagementServiceBuilder(Path.of(arguments[0]))
                .setConfig(BoltConnector.enabled, false)
                .setConfig(HttpConnector.enabled, false)
                .setConfig(HttpsConnector.enabled, false)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 32L << 20)
                .build();
        try (ObjectInputStream requests = new ObjectInputStream(new BufferedInputStream(System.in))) {
            GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
            while (true) {
                answers.writeObject(answer(database, requests.readBoolean(), (List<?>) requests.readObject()));
                answers.reset();
                answers.flush();
            }
        } catch (EOFException done) {
            answers.close();
        } finally {
            service.shutdown();
        }
    }

    private static Object answer(GraphDatabaseService database, boolean commit, List<?> statements) {
        try (Transaction transaction = database.beginTx()) {
            List<@Nullable Object> rows = new ArrayList<>();
            for (Object statement : statements) {
                Result result = transaction.execute((String) statement);
                result.forEachRemaining(row ->
                        rows.add(plain(result.columns().stream().map(row::get).toList())));
            }
            if (commit) {
                transaction.commit();
            }
            return rows;
        } catch (RuntimeException failure) {
            return String.valueOf(failure.getMessage());
        }
    }

    /** The value in classes of the JDK alone. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Node node) {
            List<String> labels = StreamSupport.stream(node.getLabels().spliterator(), false)
                    .map(Label::name)
                    .sorted()
                    .toList();
            return plain(Map.of("node", labels, "properties", node.getAllProperties()));
        } else if (value instanceof Relationship relationship) {
            return plain(Map.of(
                    "relationship", relationship.getType().name(), "properties", relationship.getAllProperties()));
        } else if (value instanceof Iterable<?> members) {
            return StreamSupport.stream(members.spliterator(), false)
                    .map(Neo4jPeer::plain)
                    .toList();
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> entries = new HashMap<>();
            map.forEach((key, entry) -> entries.put(key, plain(entry)));
            return entries;
        } else if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(index -> plain(Array.get(value, index)))
                    .toList();
        }
        return value instanceof TemporalAmount ? Map.of("duration", value.toString()) : value;
    }
}
