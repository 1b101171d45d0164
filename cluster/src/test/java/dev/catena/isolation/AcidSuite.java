package dev.catena.isolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The anomalies of LDBC's ACID test specification, and three races that applications meet. Where the specification
 * sleeps in the hope of an overlap, these tests force it.
 */
@Timeout(600)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class AcidSuite {
    private static final int CLIENTS = 8;
    private static final int ROUNDS = 100;
    private static final String PAIR =
            "CREATE (:Person {id: 1, version: 1, emails: ['a']})-[:KNOWS]->(:Person {id: 2, version: 1, emails: ['b']})";
    private static final String VERSION = "MATCH (p:Person {id: 1}) RETURN p.version";
    private static final String RING = "MATCH (a:Person {id: 1})-->(b)-->(c)-->(d)-->(a) ";
    private static final String RING_VERSIONS = RING + "UNWIND [a, b, c, d] AS p RETURN p.version";
    private static final String TOTALS = "MATCH (p:Person) RETURN count(p), sum(size(p.emails)), COUNT { ()-->() }";

    private Deployment graph;

    abstract Deployment open();

    @BeforeAll
    void start() {
        graph = open();
    }

    @BeforeEach
    void clear() {
        graph.clear();
    }

    @AfterAll
    void stop() {
        graph.close();
    }

    private void overlap(BiConsumer<Session, Session> schedule) {
        try (Session first = graph.begin(0);
                Session second = graph.begin(1)) {
            schedule.accept(first, second);
        }
    }

    private long number(String query) {
        return ((Number) graph.submit(query).get(0)).longValue();
    }

    /** All clients start each round together. */
    private static void inRounds(int clients, int rounds, BiConsumer<Integer, Integer> work) {
        Phaser together = new Phaser(clients);
        Deployment.inParallel(clients, client -> {
            try {
                for (int round = 0; round < rounds; round++) {
                    together.arriveAndAwaitAdvance();
                    work.accept(client, round);
                }
            } finally {
                together.arriveAndDeregister();
            }
        });
    }

    @Test
    void atomicityOfACommit() {
        graph.submit(PAIR);
        overlap((writer, reader) -> {
            writer.run("MATCH (p:Person {id: 1}) SET p.emails = p.emails + 'c'");
            writer.run("MATCH (p:Person {id: 1}) CREATE (p)-[:KNOWS]->(:Person {id: 3, emails: []})");
            assertThat(reader.run(TOTALS)).containsExactly(List.of(2L, 2L, 1L));
            assertThat(writer.commit()).isTrue();
        });
        assertThat(graph.submit(TOTALS)).containsExactly(List.of(3L, 3L, 2L));
    }

    @Test
    void atomicityOfARollback() {
        graph.submit(PAIR);
        graph.submit("CREATE CONSTRAINT FOR (p:Person) REQUIRE p.id IS UNIQUE");
        String change = "MATCH (p:Person {id: 1}) SET p.emails = p.emails + 'c' CREATE (p)-[:KNOWS]->(:Person {id: 2})";
        try (Session abandoned = graph.begin(0)) {
            abandoned.run(change);
        }
        assertThatThrownBy(() -> graph.submit(change)).hasMessageContaining("unique");
        assertThat(graph.submit(TOTALS)).containsExactly(List.of(2L, 2L, 1L));
    }

    @Test
    void g0DirtyWrite() {
        graph.submit("CREATE (:Person {id: 1, log: []})-[:KNOWS {log: []}]->(:Person {id: 2, log: []})");
        inRounds(
                CLIENTS,
                4,
                (client, round) -> graph.retrying(client, session -> {
                    for (String element : List.of("a", "k", "b")) {
                        session.run("MATCH (a)-[k]->(b) SET %1$s.log = %1$s.log + %2$d"
                                .formatted(element, round * CLIENTS + client));
                    }
                    return true;
                }));
        List<Object> logs = graph.submit("MATCH (a)-[k]->(b) UNWIND [a, k, b] AS x RETURN x.log");
        assertThat(logs).hasSize(3).containsOnly(logs.get(0));
        assertThat((List<?>) logs.get(0)).hasSize(4 * CLIENTS).doesNotHaveDuplicates();
    }

    @Test
    void g1aAbortedRead() {
        graph.submit(PAIR);
        overlap((writer, reader) -> {
            writer.run("MATCH (p:Person {id: 1}) SET p.version = 2");
            assertThat(reader.number(VERSION)).isEqualTo(1);
        });
        assertThat(number(VERSION)).isEqualTo(1);
    }

    @Test
    void g1bIntermediateRead() {
        graph.submit(PAIR);
        overlap((writer, reader) -> {
            writer.run("MATCH (p:Person {id: 1}) SET p.version = 2");
            assertThat(reader.number(VERSION)).isEqualTo(1);
            writer.run("MATCH (p:Person {id: 1}) SET p.version = 3");
            assertThat(writer.commit()).isTrue();
            assertThat(reader.number(VERSION)).isEqualTo(1);
        });
        assertThat(number(VERSION)).isEqualTo(3);
    }

    @Test
    void g1cCircularInformationFlow() {
        graph.submit(PAIR);
        overlap((first, second) -> {
            first.run("MATCH (p:Person {id: 1}) SET p.version = 10");
            second.run("MATCH (p:Person {id: 2}) SET p.version = 20");
            assertThat(first.number("MATCH (p:Person {id: 2}) RETURN p.version"))
                    .isEqualTo(1);
            assertThat(second.number(VERSION)).isEqualTo(1);
            assertThat(List.of(first.commit(), second.commit())).containsExactly(true, false);
        });
    }

    private void assertRepeatable(String read, String change) {
        graph.submit(PAIR);
        overlap((writer, reader) -> {
            long before = reader.number(read);
            writer.run(change);
            assertThat(writer.commit()).isTrue();
            assertThat(number(read)).isEqualTo(before + 1);
            assertThat(reader.number(read)).isEqualTo(before);
            assertThat(reader.commit()).isTrue();
        });
    }

    @Test
    void itemManyPreceders() {
        assertRepeatable(VERSION, "MATCH (p:Person {id: 1}) SET p.version = p.version + 1");
    }

    @Test
    void predicateManyPreceders() {
        assertRepeatable(
                "MATCH (:Person {id: 2})<-[:KNOWS]-(p:Person) RETURN count(p)",
                "MATCH (p:Person {id: 2}) CREATE (:Person)-[:KNOWS]->(p)");
    }

    /** Half of the clients raise the versions around a ring, one by one, while the others read it twice. */
    private void readRing(BiConsumer<List<Long>, List<Long>> check) {
        graph.submit(
                "CREATE (a:Person {id: 1})-[:KNOWS]->(:Person)-[:KNOWS]->(:Person)-[:KNOWS]->(:Person)-[:KNOWS]->(a)");
        graph.submit("MATCH (p) SET p.version = 0");
        inRounds(
                CLIENTS,
                5,
                (client, round) -> graph.retrying(client, session -> {
                    if (client % 2 == 0) {
                        List.of("a", "b", "c", "d")
                                .forEach(p -> session.run(RING + "SET %1$s.version = %1$s.version + 1".formatted(p)));
                    } else {
                        check.accept(ringVersions(session), ringVersions(session));
                    }
                    return true;
                }));
        assertThat(graph.submit(RING_VERSIONS)).containsExactly(20L, 20L, 20L, 20L);
    }

    private static List<Long> ringVersions(Session session) {
        Thread.yield();
        return session.run(RING_VERSIONS).stream().map(Long.class::cast).toList();
    }

    @Test
    void observedTransactionVanishes() {
        readRing((first, second) -> assertThat(Collections.max(first)).isLessThanOrEqualTo(Collections.min(second)));
    }

    @Test
    void fracturedRead() {
        readRing((first, second) -> assertThat(first).containsOnly(first.get(0)).isEqualTo(second));
    }

    @Test
    void lostUpdate() {
        graph.submit("CREATE (:Person {id: 1, friends: 0})");
        inRounds(
                CLIENTS,
                10,
                (client, round) -> graph.submit(
                        client, "MATCH (p:Person {id: 1}) CREATE (p)-[:KNOWS]->() SET p.friends = p.friends + 1"));
        assertThat(graph.submit("MATCH (p:Person) RETURN p.friends, COUNT { (p)-->() }"))
                .containsExactly(List.of(80L, 80L));
    }

    @Test
    void writeSkew() {
        graph.submit(PAIR + ", (:Forum)");
        String appoint =
                "MATCH (f:Forum), (p:Person {id: %d}) WHERE NOT (f)-[:MODERATOR]->() CREATE (f)-[:MODERATOR]->(p)";
        overlap((first, second) -> {
            first.run(appoint.formatted(1));
            second.run(appoint.formatted(2));
            assertThat(List.of(first.commit(), second.commit())).containsExactly(true, false);
        });
        assertThat(graph.submit("MATCH (:Forum)-->(p) RETURN p.id")).containsExactly(1L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OPTIONAL MATCH (u:User {uid: %1$d}) WITH u WHERE u IS NULL CREATE (:User {uid: %1$d})",
                "g.V().has('User','uid',%1$d).fold().coalesce(unfold(),addV('User').property('uid',%1$d)).id()"
            })
    void checkThenCreateMakesOneOfEach(String statement) {
        inRounds(CLIENTS, ROUNDS, (client, round) -> graph.submit(client, statement.formatted(round)));
        assertThat(graph.submit("MATCH (u:User) RETURN count(u), count(DISTINCT u.uid)"))
                .containsExactly(List.of(100L, 100L));
    }

    @Test
    void twoAccountsAreNeverOverdrawnTogether() {
        graph.submit("UNWIND range(0, 99) AS pair UNWIND [0, 1] AS side"
                + " CREATE (:Account {pair: pair, side: side, balance: 50})");
        inRounds(CLIENTS, ROUNDS, (client, round) -> graph.submit(client, """
                        MATCH (mine:Account {pair: %1$d, side: %2$d}), (other:Account {pair: %1$d, side: 1 - %2$d})
                        WHERE mine.balance + other.balance >= 100 SET mine.balance = mine.balance - 100""".formatted(round, client % 2)));
        assertThat(graph.submit("MATCH (a:Account) WITH a.pair AS pair, sum(a.balance) AS total RETURN total"))
                .hasSize(ROUNDS)
                .containsOnly(0L);
    }

    @Test
    void theLockingIdiomOfNeo4jSellsEachSeatOnce() {
        graph.submit("CREATE (:Event {seats: 100})");
        inRounds(CLIENTS, 50, (client, round) -> graph.submit(client, """
                MATCH (e:Event) SET e._lock = true
                WITH e, COUNT { (e)<-[:FOR]-() } AS sold
                FOREACH (free IN CASE WHEN sold < e.seats THEN [1] ELSE [] END | CREATE (:Ticket)-[:FOR]->(e))
                REMOVE e._lock"""));
        assertThat(number("MATCH (t:Ticket) RETURN count(t)")).isEqualTo(100);
    }
}
