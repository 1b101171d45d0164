package dev.catena.cypher.values;

import static org.apache.tinkerpop.gremlin.process.traversal.Scope.local;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.strategy.PatternStrategy;
import dev.catena.internal.structure.GraphAccess;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.DT;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The steps and functions of one kind of value, and the places where the manual says that the languages differ. */
class ValueRulesTest {
    private static final OffsetDateTime NEW_YEAR = OffsetDateTime.parse("2020-01-01T00:00Z");

    private final CatenaGraph graph = CatenaGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @AfterEach
    void close() {
        graph.close();
    }

    private List<Object> column(String query, Object parameter) {
        return graph.cypher(query, Map.of("p", parameter)).toList().stream()
                .map(row -> row.get("r"))
                .toList();
    }

    private void add(Object... values) {
        for (Object value : values) {
            graph.addVertex(T.label, "V", "v", value);
        }
    }

    private void index(String statement) {
        graph.cypher(statement);
        graph.tx().commit();
    }

    @Test
    void dateStepsTakeEveryClass() {
        add(ValueKind.MOMENT.forms(ValueKind.MIDDLE).toArray());
        graph.cypher(
                "UNWIND [datetime('2020-01-01T00:00Z'), date('2020-01-01'), localdatetime('2020-01-01T00:00')] AS v CREATE (:V {v: v})");
        assertThat(g.V().values("v").dateAdd(DT.day, 1).toList()).hasSize(8).containsOnly(NEW_YEAR.plusDays(1));
        assertThat(g.V().values("v").asDate().toSet()).containsOnly(NEW_YEAR);
        assertThat(g.V().values("v").asNumber().toSet())
                .containsOnly(NEW_YEAR.toInstant().toEpochMilli());
        assertThat(g.V().values("v").dateDiff(__.V().values("v").tail(3)).toSet())
                .containsOnly(0L);
        assertThat(g.V().has("v", P.typeOf(GType.DATETIME)).count().next()).isEqualTo(6);
        assertThat(column("MATCH (n) WHERE n.v IS :: ZONED DATETIME RETURN (n.v + duration('P1D')).day AS r", 0))
                .hasSize(6)
                .containsOnly(2L);
    }

    @Test
    void valuesKeepTheirClass() {
        Date date = Date.from(NEW_YEAR.toInstant());
        add(date, date);
        assertThat(g.V().values("v").dedup().order().max().next()).isEqualTo(date);
        assertThat(g.V().groupCount().by("v").next().keySet()).containsExactly(date);
        assertThat(g.V().values("v").dateAdd(DT.day, 0).path().next().objects())
                .hasSize(3)
                .endsWith(date, NEW_YEAR);
        assertThat(g.V().values("v")
                        .is(P.test((value, ignored) -> value instanceof Date, 0))
                        .toList())
                .hasSize(2);
    }

    @Test
    @SuppressWarnings("unchecked")
    void aCharacterIsText() {
        add('a', "a", "ab", 'b', 1);
        index("CREATE INDEX FOR (n:V) ON (n.v)");
        for (GraphTraversalSource each : List.of(g, g.withoutStrategies(PatternStrategy.class))) {
            assertThat(each.V()
                            .has("V", "v", TextP.startingWith("a"))
                            .values("v")
                            .toList())
                    .containsExactlyInAnyOrder('a', "a", "ab");
            assertThat(each.V().has("V", "v", TextP.notRegex("a")).values("v").toList())
                    .containsExactlyInAnyOrder('b', 1);
            assertThat(each.V().has("V", "v", P.gt("aa")).values("v").toList()).containsExactlyInAnyOrder("ab", 'b');
        }
        assertThat(g.inject('a')
                        .toUpper()
                        .concat(__.constant('b').map(__.identity()).as("x").select("x"))
                        .next())
                .isEqualTo("Ab");
        assertThat(g.inject(List.of('a', "bc")).length(local).next()).isEqualTo(List.of(1, 2));
        assertThat(column("MATCH (n:V) WHERE n.v STARTS WITH $p RETURN toUpper(n.v) AS r ORDER BY r", 'a'))
                .containsExactly("A", "A", "AB");
    }

    @Test
    void anOffsetCountsInBothLanguagesAndAZoneNameOnlyInCypher() {
        graph.cypher(
                "UNWIND ['00:00Z', '01:00+01:00', '01:00[Europe/Oslo]'] AS t CREATE (:V {v: datetime('2020-01-01T' + t)})");
        index("CREATE CONSTRAINT FOR (n:V) REQUIRE n.v IS UNIQUE");
        OffsetDateTime inOslo = OffsetDateTime.parse("2020-01-01T01:00+01:00");
        String count = "MATCH (n:V {v: $p}) RETURN count(*) AS r";
        assertThat(g.V().has("V", "v", NEW_YEAR).count().next()).isEqualTo(1);
        assertThat(column(count, NEW_YEAR)).containsExactly(1L);
        assertThat(g.V().has("V", "v", inOslo).count().next()).isEqualTo(2);
        assertThat(column(count, inOslo)).containsExactly(1L);
    }

    @Test
    void kindsOfTimeDoNotMeet() {
        add(LocalDate.of(2020, 1, 1), Duration.ofDays(1));
        assertThat(g.V().has("v", P.gte(NEW_YEAR)).toList()).isEmpty();
        assertThat(column("MATCH (n) WHERE n.v >= $p OR n.v = duration('P1D') RETURN n AS r", NEW_YEAR))
                .isEmpty();
    }

    @Test
    void theEndsOfTimeAreBoundsLikeAnyOther() {
        add(NEW_YEAR, Instant.MAX, Instant.MIN);
        assertThat(g.V().has("v", P.inside(Instant.MIN, Instant.MAX))
                        .values("v")
                        .toList())
                .containsExactly(NEW_YEAR);
        assertThat(g.V().values("v").order().toList()).containsExactly(Instant.MIN, NEW_YEAR, Instant.MAX);
    }

    @Test
    void numbersKeepEachLanguagesRules() {
        add(0, -0.0, Double.NaN, 16_777_217, 0L);
        assertThat(g.V().has("v", 0).count().next()).isEqualTo(2);
        assertThat(column("MATCH (n {v: 0}) RETURN count(*) AS r", 0)).containsExactly(3L);
        assertThat(g.V().has("v", 16_777_216f).count().next()).isEqualTo(1);
        assertThat(column("MATCH (n {v: $p}) RETURN n AS r", 16_777_216f)).isEmpty();
        assertThat(g.V().has("v", Double.NaN).toList()).isEmpty();
        assertThat(g.V().values("v").dedup().count().next()).isEqualTo(5);
        assertThat(column("MATCH (n) RETURN count(DISTINCT n.v) AS r", 0)).containsExactly(3L);
    }

    @Test
    void anIndexDoesNotChangeTheOrderOfHighCharacters() {
        List<String> byCodePoint = List.of("a", "a\uE000", "a\uFFFD", "a😀", "a😀\uFFFD", "a😀😀", "b", "\uFF21", "😀");
        add(byCodePoint.toArray());
        index("CREATE INDEX FOR (n:V) ON (n.v)");
        List<String> byUnit = byCodePoint.stream().sorted().toList();
        int size = byCodePoint.size();
        for (int at = 0; at < size; at++) {
            String where = "MATCH (n:V) WHERE n.v %s $p RETURN n.v AS r ORDER BY r";
            assertThat(column(where.formatted("<"), byCodePoint.get(at))).isEqualTo(byCodePoint.subList(0, at));
            assertThat(column(where.formatted(">="), byCodePoint.get(at))).isEqualTo(byCodePoint.subList(at, size));
            String first = "MATCH (n:V) RETURN n.v AS r ORDER BY n.v %s LIMIT $p";
            assertThat(column(first.formatted(""), at)).isEqualTo(byCodePoint.subList(0, at));
            assertThat(column(first.formatted("DESC"), at))
                    .containsExactlyInAnyOrderElementsOf(byCodePoint.subList(size - at, size));
            assertThat(g.V().hasLabel("V").order().by("v").limit(at).values("v").toList())
                    .isEqualTo(byUnit.subList(0, at));
        }
    }

    @Test
    void anIndexFindsAndOrdersMixedClassesWithoutAScan() {
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            OffsetDateTime moment = NEW_YEAR.plusDays(i);
            values.add(i % 2 == 0 ? Date.from(moment.toInstant()) : moment.toZonedDateTime());
            graph.addVertex(T.label, "V", "v", values.get(i), "span", Duration.ofSeconds(i), "letter", (char) i);
        }
        for (String key : List.of("v", "span", "letter")) {
            index("CREATE INDEX FOR (n:V) ON (n." + key + ")");
        }
        assertCheap(1, () -> g.V().has("V", "v", NEW_YEAR.plusDays(7)).toList());
        assertCheap(3, () -> g.V().hasLabel("V").order().by("v").limit(3).toList());
        assertCheap(1, () -> column("MATCH (n:V {span: duration('PT7S')}) RETURN n AS r", 0));
        assertCheap(3, () -> g.V().has("V", "letter", P.between("a", "d")).toList());
    }

    private void assertCheap(int results, Supplier<List<?>> query) {
        long before = GraphAccess.of(graph).transaction().recordsRead();
        assertThat(query.get()).hasSize(results);
        assertThat(GraphAccess.of(graph).transaction().recordsRead() - before).isBetween(1L, 100L);
    }
}
