package dev.catena.internal.strategy;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What {@code explain()} and {@code profile()} tell. */
class PlanTextTest {
    private static HubGraph graph;

    @BeforeAll
    static void build() {
        graph = new HubGraph(2_000);
    }

    @AfterAll
    static void close() {
        graph.close();
    }

    private static String plan(Traversal<?, ?> traversal) {
        var stages = traversal.explain().getStrategyTraversals();
        return stages.get(stages.size() - 1).getValue1().toString();
    }

    @Test
    void explainNamesTheAnchorTheIndexAndTheSide() {
        assertThat(plan(graph.g
                        .V()
                        .hasLabel("User")
                        .as("a")
                        .out("FRIEND")
                        .has("User", "name", "u50")
                        .as("b")
                        .select("a")))
                .containsSubsequence(
                        "IndexSeek b by index ",
                        "{estimated 1 rows",
                        "Expand (b)<-[e1:FRIEND]-(a)",
                        "{estimated 3 rows");
        assertThat(plan(graph.g.V().has("name", "hub").inE("FOLLOWS").count()))
                .contains("Degree (v0)<-[e1:FOLLOWS]-(v2)");
        assertThat(plan(graph.g
                        .V()
                        .has("name", "hub")
                        .inE("FOLLOWS")
                        .order()
                        .by("since", Order.desc)
                        .limit(10)))
                .containsSubsequence("IndexExpand", "first 10 by since descending", "{estimated 10 rows");
        assertThat(plan(graph.g.V().where(out("FRIEND").has("name", "u50"))))
                .containsSubsequence("SemiJoinSeek v0", "| IndexSeek v2");
    }

    @Test
    void profileGivesEstimatedAndActualRowsAndRecords() {
        Metrics metrics = graph.g
                .V()
                .has("User", "name", "half")
                .in("FOLLOWS")
                .has("age", 4)
                .profile()
                .next()
                .getMetrics(0);
        Map<String, Object> notes = metrics.getAnnotations();
        assertThat((String) notes.get("plan 1"))
                .matches("IndexSeek .*estimated 1 rows, \\d+ records; actual 1 rows, \\d+ records}");
        assertThat((String) notes.get("plan 2"))
                .matches("Expand .* v2.age = 4 .estimated \\d+ rows, \\d+ records; actual 40 rows, \\d+ records}");
        assertThat((Long) notes.get("records")).isBetween(2_000L, 6_000L);
        assertThat(notes.get("advice")).isEqualTo("g.call('catena.index.create').with('key','age')");
    }

    @Test
    void aProfileCutShortByALimitIsUpToDate() {
        Metrics metrics = graph.g
                .V()
                .has("name", "hub")
                .in("FOLLOWS")
                .limit(100)
                .profile()
                .next()
                .getMetrics(0);
        assertThat((String) metrics.getAnnotation("plan 2")).contains("actual 100 rows");
    }

    @Test
    void aScanSaysWhichIndexWouldHaveSavedIt() {
        assertThat(plan(graph.g.V().out("FRIEND").has("User", "age", P.gt(99))))
                .contains("g.call('catena.index.create').with('label','User').with('key','age')");
        assertThat(plan(graph.g.V().has("name", "hub").inE("FOLLOWS").has("weight", 1)))
                .contains(".with('edgeLabel','FOLLOWS').with('key','weight').with('perVertex',true)");
        assertThat(plan(graph.g.V().has("User", "name", "u1").has("age", 1))).doesNotContain("index.create");
        assertThat(plan(graph.g.V().hasLabel("User").out("FRIEND"))).doesNotContain("index.create");
    }
}
