package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sort by similarity gives its ten rows however few pass the pattern, and costs little however many do. */
class NearestPlanTest {
    private static final int DOCUMENTS = 20_000;
    private static final Random RANDOM = new Random(1);
    private static final String LAST = " RETURN d.n ORDER BY vector.similarity.cosine(d.v, $q) DESC LIMIT 10";

    private static TestGraph indexed;
    private static TestGraph plain;
    private static List<Double> query;

    @BeforeAll
    static void load() {
        List<List<Double>> centres = Stream.generate(() -> around(Collections.nCopies(16, 0.0), 1))
                .limit(100)
                .toList();
        List<List<Double>> vectors = IntStream.range(0, DOCUMENTS)
                .mapToObj(i -> around(centres.get(RANDOM.nextInt(centres.size())), 0.3))
                .toList();
        query = around(centres.get(0), 0.3);
        indexed = new TestGraph();
        plain = new TestGraph();
        for (TestGraph db : List.of(indexed, plain)) {
            db.load(
                    "CREATE INDEX FOR (u:User) ON u.name; CREATE INDEX FOR (d:Doc) ON d.n; UNWIND [2, 10, 100, 1000] AS share CREATE (:User {name: 'u' + share})-[:IN]->(:Team {share: share})");
            db.text(
                    "UNWIND range(0, size($all) - 1) AS n CREATE (d:Doc {n: n, v: $all[n]}) WITH d, n MATCH (t:Team) WHERE n % t.share = 0 CREATE (t)-[:READS]->(d)",
                    Map.of("all", vectors));
            db.graph.tx().commit();
        }
        indexed.load("CREATE VECTOR INDEX FOR (d:Doc) ON d.v");
    }

    private static List<Double> around(List<Double> centre, double radius) {
        return centre.stream()
                .map(at -> (double) (float) (at + radius * RANDOM.nextGaussian()))
                .toList();
    }

    @AfterEach
    void rollBack() {
        indexed.graph.tx().rollback();
        plain.graph.tx().rollback();
    }

    @AfterAll
    static void close() {
        indexed.close();
        plain.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
        MATCH (d:Doc) ... => 1000
        MATCH (:User {name: 'u2'})-[:IN]->()-[:READS]->(d:Doc) ... => 1500
        MATCH (:User {name: 'u10'})-[:IN]->()-[:READS]->(d) ... => 7000
        MATCH (:User {name: 'u100'})-[:IN]->()-[:READS]->(d:Doc) ... => 1500
        MATCH (:User {name: 'u1000'})-[:IN]->()-[:READS]->(d:Doc) ... => 500
        MATCH (:Team {share: 1000})-[:READS]->(d:Doc) ... => 2500
        MATCH (:Team {share: 100})-[:READS]->(d:Doc) ... => 3500
        MATCH (t:Team)-[:READS]->(d:Doc) WHERE t.share + 1 = 1001 ... => 2500
        MATCH (d:Doc) WHERE EXISTS { (:User {name: 'u2'})-[:IN]->()-[:READS]->(d) } ... => 2500
        MATCH (d:Doc) WHERE d.n % 3 = 0 ... => 2500
        MATCH (d:Doc) WHERE d.n < 15 ... => 500
        MATCH (:Team)-[:READS]->(d:Doc) WITH DISTINCT d ... => 2500
        MATCH (d:Doc) OPTIONAL MATCH (t)-[:READS]->(d) RETURN d.n, vector.similarity.cosine($q, d.v) AS s ORDER BY s DESC, d.n SKIP 3 LIMIT 10 => 1500
        MATCH (a:Doc {n: 7}), (d:Doc) WHERE d <> a RETURN d.n ORDER BY vector.similarity.cosine(a.v, d.v) DESC LIMIT 10 => 1500
        MATCH (a:Doc {n: 7}) WITH a.v AS q LIMIT 1 MATCH (d:Doc) RETURN d.n ORDER BY vector.similarity.cosine(d.v, q) DESC LIMIT 10 => 1500
        UNWIND [1, 2] AS n MATCH (a:Doc {n: n}) CALL (a) { MATCH (d:Doc) RETURN d ORDER BY vector.similarity.cosine(d.v, a.v) DESC LIMIT 5 } RETURN d.n => 2500
        MATCH (d:Doc) WITH DISTINCT d, vector.similarity.cosine(d.v, $q) AS score WHERE score > 0.9999 RETURN d.n ORDER BY score DESC LIMIT 10 => 1000
        MATCH (d:Doc) RETURN d.n ORDER BY vector.similarity.cosine(d.v, $q) LIMIT 10 => 100000
        MATCH (d:Doc) RETURN d.n ORDER BY vector.similarity.euclidean(d.v, $q) DESC LIMIT 10 => 100000
        """)
    void givesTheExactRowsAtThisCost(String statement, long mostRecords) {
        String text = statement.replace(" ...", LAST);
        assertSame(text);
        long before = indexed.recordsRead();
        indexed.text(text, Map.of("q", query));
        assertThat(indexed.recordsRead() - before).isLessThan(mostRecords);
    }

    private static void assertSame(String text) {
        assertThat(indexed.text(text, Map.of("q", query))).isEqualTo(plain.text(text, Map.of("q", query)));
    }

    @Test
    void itsOwnWritesCountAndAMissingVectorSortsFirstAsANullDoes() {
        assertSame("CREATE (:Doc {n: -1, v: $q}), (:Doc {n: -2})");
        assertThat(indexed.text("MATCH (d:Doc)" + LAST, Map.of("q", query))).startsWith("-2; -1; ");
        assertSame("MATCH (d:Doc)" + LAST);
        long before = indexed.recordsRead();
        assertSame("MATCH (d:Doc) WHERE d.v IS NOT NULL" + LAST);
        assertThat(indexed.recordsRead() - before).isLessThan(1500);
    }

    @Test
    void anUnsoundVectorFailsTheQueryAsItWouldWithoutTheIndex() {
        indexed.text("CREATE (:Doc {v: [1, 2]})");
        assertThatThrownBy(() -> indexed.text("MATCH (d:Doc)" + LAST, Map.of("q", query)))
                .hasMessageContaining("has 2 dimensions");
    }
}
