package dev.catena.benchmarks.bolt;

import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.RequestMix;
import java.util.Map;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

/** A session that sends each request of the mix as Cypher, in an automatic transaction. */
record BoltConnection(Session session) implements RequestMix.Connection {
    static final SessionConfig DATABASE = SessionConfig.forDatabase("neo4j");

    private static final String WRITE =
            "MATCH (a:User {name: $user}), (b:User {name: $other}) CREATE (a)-[:LIKES]->(b) RETURN 1 AS n";

    BoltConnection(Driver driver) {
        this(driver.session(DATABASE));
    }

    @Override
    public long read(Read read, Question question) {
        return sum(read.cypher, question.parameters());
    }

    @Override
    public long write(Question question) {
        return sum(WRITE, question.parameters());
    }

    @Override
    public long countWritten() {
        return sum("MATCH ()-[l:LIKES]->() RETURN count(l)", Map.of());
    }

    @Override
    public void close() {
        session.close();
    }

    private long sum(String query, Map<String, Object> parameters) {
        long sum = 0;
        for (Record row : session.run(query, parameters).list()) {
            sum += row.get(0).asLong();
        }
        return sum;
    }
}
