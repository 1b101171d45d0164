package dev.catena.benchmarks.neo4j;

import dev.catena.benchmarks.BoltServer;
import dev.catena.benchmarks.CypherRunner;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientFailureException;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Reads are Cypher, and writes use the core API, which is its fastest. */
@SuppressWarnings("removal") // Numeric ids are faster than the element ids that replace them.
public final class Neo4jEngine implements BoltServer, CypherRunner {
    private static final Label USER = Label.label("User");
    private static final RelationshipType FRIEND = RelationshipType.withName(Dataset.FRIEND);
    private static final RelationshipType FOLLOWS = RelationshipType.withName(Dataset.FOLLOWS);

    /** Asked plainly, Neo4j walks the hub. With both ends bound first it starts from the smaller. */
    private static final String CONNECTED =
            "MATCH (u:User {name: $user}), (h:User {name: $hub}) RETURN COUNT { (u)-[:FOLLOWS]->(h) } AS n";

    private @Nullable DatabaseManagementService service;
    private @Nullable GraphDatabaseService database;
    private long[] ids = {};

    @Override
    public void open(Path directory, long cacheBytes) {
        open(new DatabaseManagementServiceBuilder(directory.toAbsolutePath()), cacheBytes);
    }

    @Override
    public Listener serve(Path directory, long cacheBytes) {
        open(
                new DatabaseManagementServiceBuilder(directory.toAbsolutePath())
                        .setConfig(BoltConnector.enabled, true)
                        .setConfig(BoltConnector.listen_address, new SocketAddress("localhost", 0)),
                cacheBytes);
        ConnectorPortRegister ports =
                ((GraphDatabaseAPI) database()).getDependencyResolver().resolveDependency(ConnectorPortRegister.class);
        return new Listener(ports.getLocalAddress(ConnectorType.BOLT).getPort(), this::close);
    }

    private void open(DatabaseManagementServiceBuilder builder, long cacheBytes) {
        service = builder.setConfig(GraphDatabaseSettings.pagecache_memory, Math.max(cacheBytes, 8L << 20))
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .build();
        database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    GraphDatabaseService database() {
        return Objects.requireNonNull(database);
    }

    @Override
    public void createIndexes() {
        database().executeTransactionally("CREATE CONSTRAINT FOR (u:User) REQUIRE u.name IS UNIQUE");
        database().executeTransactionally("CALL db.awaitIndexes()");
    }

    @Override
    public void addUsers(Dataset data, int from, int to) {
        ids = ids.length == data.users ? ids : new long[data.users];
        try (Transaction tx = database().beginTx()) {
            for (int user = from; user < to; user++) {
                Node node = tx.createNode(USER);
                node.setProperty("name", Dataset.name(user));
                node.setProperty("age", data.age(user));
                ids[user] = node.getId();
            }
            tx.commit();
        }
    }

    @Override
    public void addEdges(Dataset data, int from, int to) {
        try (Transaction tx = database().beginTx()) {
            for (int i = from; i < to; i++) {
                Relationship edge = link(tx, data.source(i), data.target(i), data.follows(i) ? FOLLOWS : FRIEND);
                if (data.follows(i)) {
                    edge.setProperty("since", data.since(i));
                }
            }
            tx.commit();
        }
    }

    private Relationship link(Transaction tx, int source, int target, RelationshipType type) {
        return tx.getNodeById(ids[source]).createRelationshipTo(tx.getNodeById(ids[target]), type);
    }

    @Override
    public void findUsers(Dataset data) {
        ids = new long[data.users];
        try (Transaction tx = database().beginTx()) {
            Arrays.setAll(
                    ids, user -> tx.findNode(USER, "name", Dataset.name(user)).getId());
        }
    }

    @Override
    public List<Language> languages() {
        return List.of(Language.CYPHER);
    }

    @Override
    public long read(Read read, Language language, Question question) {
        long sum = 0;
        try (Transaction tx = database().beginTx();
                Result rows = tx.execute(read == Read.CONNECTED ? CONNECTED : read.cypher, question.parameters())) {
            while (rows.hasNext()) {
                sum += ((Number) Objects.requireNonNull(rows.next().get("n"))).longValue();
            }
        }
        return sum;
    }

    @Override
    public int follow(int user, int hub, int since) {
        int aborts = 0;
        while (true) {
            try (Transaction tx = database().beginTx()) {
                link(tx, user, hub, FOLLOWS).setProperty("since", since);
                tx.commit();
                return aborts;
            } catch (TransientFailureException e) {
                aborts++;
            }
        }
    }

    @Override
    public void removeUser(int user) {
        database().executeTransactionally("MATCH (u) WHERE id(u) = $id DETACH DELETE u", Map.of("id", ids[user]));
    }

    @Override
    public boolean holdsData(Path file) {
        return file.startsWith(Path.of("data", "databases", GraphDatabaseSettings.DEFAULT_DATABASE_NAME));
    }

    @Override
    public void close() {
        if (service != null) {
            service.shutdown();
            service = null;
        }
    }

    @Override
    public List<Map<String, @Nullable Object>> cypher(String statement, Map<String, Object> parameters) {
        return database()
                .executeTransactionally(
                        statement, parameters, rows -> rows.stream().toList());
    }
}
