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
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.QueryStatistics;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * Runs statements on an embedded Neo4j for the process that started it, and ends when its input does. A request is a
 * boolean, whether to commit, and a list of statements. The answer is an error's text, or else a list with each
 * statement's rows as lists, and its columns and counts of writes as maps.
 */
public final class Neo4jPeer {
    private Neo4jPeer() {}

    /** @param arguments an empty directory for the store */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        ObjectOutputStream answers = new ObjectOutputStream(System.out);
        answers.flush();
        System.setOut(System.err);
        DatabaseManagementService service = builder(Path.of(arguments[0])).build();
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

    static DatabaseManagementServiceBuilder builder(Path home) {
        return new DatabaseManagementServiceBuilder(home)
                .setConfig(BoltConnector.enabled, false)
                .setConfig(HttpConnector.enabled, false)
                .setConfig(HttpsConnector.enabled, false)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 32L << 20);
    }

    private static Object answer(GraphDatabaseService database, boolean commit, List<?> statements) {
        try (Transaction transaction = database.beginTx()) {
            List<@Nullable Object> rows = new ArrayList<>();
            for (Object statement : statements) {
                Result result = transaction.execute((String) statement);
                result.forEachRemaining(row ->
                        rows.add(plain(result.columns().stream().map(row::get).toList())));
                rows.add(Map.of("columns", new ArrayList<>(result.columns())));
                rows.add(Map.of("counts", counts(result.getQueryStatistics())));
            }
            if (commit) {
                transaction.commit();
            }
            return rows;
        } catch (RuntimeException failure) {
            return String.valueOf(failure.getMessage());
        }
    }

    private static Map<String, Integer> counts(QueryStatistics statistics) {
        Map<String, Integer> counts = new HashMap<>(Map.of(
                "nodesCreated", statistics.getNodesCreated(),
                "nodesDeleted", statistics.getNodesDeleted(),
                "relationshipsCreated", statistics.getRelationshipsCreated(),
                "relationshipsDeleted", statistics.getRelationshipsDeleted(),
                "propertiesSet", statistics.getPropertiesSet(),
                "labelsAdded", statistics.getLabelsAdded(),
                "labelsRemoved", statistics.getLabelsRemoved()));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static Object entity(Entity entity) {
        try {
            Map<String, Object> properties = entity.getAllProperties();
            if (entity instanceof Relationship relationship) {
                return Map.of("relationship", relationship.getType().name(), "properties", properties);
            }
            List<String> labels = StreamSupport.stream(
                            ((Node) entity).getLabels().spliterator(), false)
                    .map(Label::name)
                    .sorted()
                    .toList();
            return Map.of("node", labels, "properties", properties);
        } catch (NotFoundException deleted) {
            return Map.of("deleted", entity instanceof Node ? "node" : "relationship");
        }
    }

    /** The value in classes of the JDK alone. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Entity entity) {
            return plain(entity(entity));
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
