package dev.catena.benchmarks.arcadedb;

import com.arcadedb.GlobalConfiguration;
import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.database.RID;
import com.arcadedb.exception.NeedRetryException;
import com.arcadedb.graph.Vertex;
import com.arcadedb.query.sql.executor.ResultSet;
import com.arcadedb.schema.Schema;
import com.arcadedb.schema.Type;
import com.arcadedb.schema.VertexType;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Engine;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads are its own openCypher or SQL, whichever is faster, and writes use the Java API. Its log is synced, which is not its default. */
public final class ArcadeEngine implements Engine {
    private static final int SYNC_DATA = 1;

    private @Nullable Database database;
    private RID[] ids = {};

    @Override
    public void open(Path directory, long cacheBytes) {
        GlobalConfiguration.TX_WAL_FLUSH.setValue(SYNC_DATA);
        GlobalConfiguration.MAX_PAGE_RAM.setValue(Math.max(1, cacheBytes >> 20));
        DatabaseFactory factory = new DatabaseFactory(directory.toString());
        database = factory.exists() ? factory.open() : factory.create();
    }

    private Database database() {
        return Objects.requireNonNull(database);
    }

    @Override
    public void createIndexes() {
        Schema schema = database().getSchema();
        VertexType user = schema.createVertexType("User");
        user.createProperty("name", Type.STRING);
        user.createTypeIndex(Schema.INDEX_TYPE.LSM_TREE, true, "name");
        schema.createEdgeType(Dataset.FRIEND);
        schema.createEdgeType(Dataset.FOLLOWS);
    }

    @Override
    public void addUsers(Dataset data, int from, int to) {
        ids = ids.length == data.users ? ids : new RID[data.users];
        database().begin();
        for (int user = from; user < to; user++) {
            ids[user] = database()
                    .newVertex("User")
                    .set("name", Dataset.name(user))
                    .set("age", data.age(user))
                    .save()
                    .getIdentity();
        }
        database().commit();
    }

    private Vertex vertex(int user) {
        return database().lookupByRID(ids[user], true).asVertex();
    }

    @Override
    public void addEdges(Dataset data, int from, int to) {
        database().begin();
        for (int i = from; i < to; i++) {
            Object[] properties = data.follows(i) ? new Object[] {"since", data.since(i)} : new Object[0];
            vertex(data.source(i)).newEdge(data.type(i), vertex(data.target(i)), properties);
        }
        database().commit();
    }

    @Override
    public void findUsers(Dataset data) {
        ids = new RID[data.users];
        Arrays.setAll(
                ids,
                user -> database()
                        .lookupByKey("User", "name", Dataset.name(user))
                        .next()
                        .getIdentity());
    }

    @Override
    public List<Language> languages() {
        return List.of(Language.CYPHER);
    }

    @Override
    public long read(Read read, Language language, Question question) {
        long sum = 0;
        String query = bestQuery(read);
        String dialect = query.startsWith("SELECT") ? "sql" : "opencypher";
        try (ResultSet rows = database().query(dialect, query, question.parameters())) {
            while (rows.hasNext()) {
                sum += rows.next().<Number>getProperty("n").longValue();
            }
        }
        return sum;
    }

    /** It starts a pattern at its left end, and its SQL follows and counts edges without reading them. */
    private static String bestQuery(Read read) {
        return switch (read) {
            case CONNECTED -> "MATCH (:User {name: $user})-[:FOLLOWS]->(h) WHERE h.name = $hub RETURN count(h) AS n";
            case FAR_ANCHOR -> "MATCH (:User {name: $user})<-[:FRIEND]-(u) RETURN u.age AS n";
            case TWO_HOPS -> "SELECT out('FRIEND').out('FRIEND').asSet().size() AS n FROM User WHERE name = :user";
            case THREE_HOPS ->
                "SELECT out('FRIEND').out('FRIEND').out('FRIEND').asSet().size() AS n FROM User WHERE name = :user";
            case HUB_DEGREE -> "SELECT in('FOLLOWS').size() AS n FROM User WHERE name = :hub";
            case FRIENDS_WHO_FOLLOW_TUNED -> Read.FRIENDS_WHO_FOLLOW.cypher;
            case TRIANGLES ->
                "MATCH (a:User)-[:FRIEND]->(b:User)-[:FRIEND]->(c:User) WHERE (a)-[:FRIEND]->(c) RETURN count(*) AS n";
            // With count(*), it also counts the paths that do not come back to the start.
            case CYCLES ->
                "MATCH (a:User)-[:FRIEND]->(b:User)-[:FRIEND]->(c:User)-[:FRIEND]->(d:User)-[:FRIEND]->(a)"
                        + " RETURN count(a) AS n";
            default -> read.cypher;
        };
    }

    @Override
    public Language rulesOf(Read read, Language language) {
        return read == Read.THREE_HOPS ? Language.GREMLIN : language;
    }

    @Override
    public int follow(int user, int hub, int since) {
        int aborts = 0;
        while (true) {
            try {
                database().begin();
                vertex(user).newEdge(Dataset.FOLLOWS, vertex(hub), "since", since);
                database().commit();
                return aborts;
            } catch (NeedRetryException e) {
                if (database().isTransactionActive()) {
                    database().rollback();
                }
                aborts++;
            }
        }
    }

    @Override
    public void removeUser(int user) {
        database().begin();
        vertex(user).delete();
        database().commit();
    }

    @Override
    public boolean holdsData(Path file) {
        return !file.toString().endsWith(".wal");
    }

    @Override
    public void close() {
        if (database != null) {
            database.close();
            database = null;
        }
    }
}
