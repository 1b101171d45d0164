package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** CONTAINS and ENDS WITH through a text index. */
class TextIndexTest {
    private static final String UNITS = "aab\u00e9\u0000\uffff\ud83d\ude00\u007f";

    private final TestGraph db = new TestGraph();
    private final GraphTraversalSource g = db.graph.traversal();
    private final Random random = new Random(1);

    @AfterEach
    void close() {
        db.close();
    }

    private String text(int most) {
        return random.ints(random.nextInt(most), 0, UNITS.length())
                .mapToObj(at -> UNITS.substring(at, at + 1))
                .collect(Collectors.joining());
    }

    @Test
    void findsWhatAScanFinds() {
        db.load("CREATE TEXT INDEX FOR (n:A) ON n.s; CREATE TEXT INDEX FOR ()-[r:R]-() ON r.s");
        List<String> texts = new ArrayList<>();
        for (int round = 0; round < 6; round++) {
            for (int i = 0; i < 100; i++) {
                texts.add(text(i % 25 == 0 ? 6000 : 14));
                db.text("CREATE (n:A {s: $s})-[:R {s: $s}]->(:A {s: [$s]})", Map.of("s", texts.get(texts.size() - 1)));
            }
            String gone = texts.get(random.nextInt(texts.size()));
            texts.removeIf(gone::equals);
            db.text("MATCH (n:A {s: $s}) DETACH DELETE n", Map.of("s", gone));
            for (int i = 0; i < 60; i++) {
                String whole = texts.get(random.nextInt(texts.size()));
                String tail = whole.substring(Math.max(0, whole.length() - random.nextInt(12)));
                assertFinds(texts, random.nextBoolean() ? tail : tail.substring(0, random.nextInt(tail.length() + 1)));
            }
            g.tx().commit();
        }
        assertThat(db.text("MATCH (n:A) WHERE n.s CONTAINS $x OR n.s ENDS WITH null RETURN count(*)", Map.of("x", 1)))
                .isEqualTo("0");
    }

    private void assertFinds(List<String> texts, String piece) {
        long containing = texts.stream().filter(text -> text.contains(piece)).count();
        long ending = texts.stream().filter(text -> text.endsWith(piece)).count();
        assertThat(db.text(
                        "RETURN COUNT { (n:A) WHERE n.s CONTAINS $p }, COUNT { ()-[r:R]->() WHERE r.s ENDS WITH $p }",
                        Map.of("p", piece)))
                .isEqualTo(containing + " | " + ending);
        assertThat(g.E().has("R", "s", TextP.containing(piece)).count().next()).isEqualTo(containing);
        assertThat(g.V().has("A", "s", TextP.endingWith(piece)).count().next()).isEqualTo(ending);
    }

    @Test
    void oneRowCostsAFewRecordsAlsoBesideARangeIndex() {
        db.load("""
            UNWIND range(1, 20000) AS i CREATE (:User {mail: 'user' + i + '@example.org', code: 'c' + i});
            CREATE INDEX FOR (u:User) ON u.mail; CREATE TEXT INDEX FOR (u:User) ON u.mail; CREATE TEXT INDEX FOR (u:User) ON u.code
            """);
        for (String condition : List.of(
                "u.mail CONTAINS '12345'",
                "u.mail ENDS WITH 'r12345@example.org'",
                "u.code ENDS WITH '12345'",
                "u.code = 'c12345'",
                "u.mail STARTS WITH 'user' AND u.mail CONTAINS '12345@'",
                "u.mail CONTAINS 'q' OR u.code CONTAINS '12345'")) {
            assertCheap(condition, () -> db.text("MATCH (u:User) WHERE " + condition + " RETURN u.code"));
        }
        assertCheap(
                "containing",
                () -> g.V().has("mail", TextP.containing("r12345"))
                        .values("code")
                        .next());
        assertThat(db.text("MATCH (u:User) WHERE u.code CONTAINS '999' RETURN u.code ORDER BY u.code DESC LIMIT 2"))
                .isEqualTo("c9999; c9998");
        assertThat(db.text("MATCH (u:User) WHERE NOT u.code CONTAINS '1' RETURN count(DISTINCT u.code)"))
                .isEqualTo("6561");
    }

    private void assertCheap(String name, Supplier<Object> query) {
        long before = db.recordsRead();
        assertThat(query.get()).isEqualTo("c12345");
        assertThat(db.recordsRead() - before).as(name).isLessThan(200);
    }
}
