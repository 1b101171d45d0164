package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.EagerResult;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.summary.ResultSummary;
import org.neo4j.driver.summary.SummaryCounters;

class JavaDriverSummariesTest {
    @RegisterExtension
    static final SharedServer SHARED = new SharedServer();

    @Test
    void countersTellWhatChanged() {
        SummaryCounters made = SHARED.run("CREATE (:A:B {x: 1, y: 2})-[:R {z: 3}]->(:A)")
                .summary()
                .counters();
        SummaryCounters removed = SHARED.run("MATCH (b:B)-->(a) REMOVE a:A DETACH DELETE b")
                .summary()
                .counters();

        assertThat(List.of(made.nodesCreated(), made.relationshipsCreated(), made.labelsAdded(), made.propertiesSet()))
                .containsExactly(2, 1, 3, 3);
        assertThat(List.of(removed.nodesDeleted(), removed.relationshipsDeleted(), removed.labelsRemoved()))
                .containsExactly(1, 1, 1);
        assertThat(SHARED.run("CREATE INDEX FOR (a:A) ON (a.x)")
                        .summary()
                        .counters()
                        .indexesAdded())
                .isEqualTo(1);
        assertThat(SHARED.run("CREATE CONSTRAINT FOR (a:A) REQUIRE a.y IS UNIQUE")
                        .summary()
                        .counters()
                        .constraintsAdded())
                .isEqualTo(1);
        assertThat(SHARED.run("MATCH (n) RETURN n").summary().counters().containsUpdates())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "RETURN 1, READ_ONLY",
        "CREATE (), WRITE_ONLY",
        "CREATE (n) RETURN n, READ_WRITE",
        "CREATE INDEX FOR (a:A) ON (a.x), SCHEMA_WRITE"
    })
    void theKindOfStatementIsTold(String statement, QueryType kind) {
        ResultSummary summary = SHARED.run(statement).summary();

        assertThat(summary.queryType()).isEqualTo(kind);
        assertThat(summary.database().name()).isEqualTo("neo4j");
    }

    @Test
    void explainGivesAPlanAndRunsNothing() {
        EagerResult explained = SHARED.run("EXPLAIN CREATE (p:Person) RETURN p");

        assertThat(explained.records()).isEmpty();
        assertThat(explained.summary().hasPlan()).isTrue();
        assertThat(explained.summary().plan().operatorType()).isNotBlank();
        assertThat(SHARED.value("MATCH (n) RETURN count(n)")).isEqualTo(0L);
    }

    @Test
    void profileGivesThePlanBesideTheRows() {
        SHARED.run("UNWIND range(1, 3) AS n CREATE (:Number {n: n})");

        EagerResult profiled = SHARED.run("PROFILE MATCH (x:Number) RETURN x.n AS n");

        assertThat(profiled.records()).extracting(row -> row.get("n").asInt()).containsExactlyInAnyOrder(1, 2, 3);
        assertThat(profiled.summary().hasProfile()).isTrue();
        assertThat(profiled.summary().profile().records()).isEqualTo(3);
    }

    @Test
    @SuppressWarnings("deprecation") // Most programs still read notifications in the older way.
    void aMisspeltLabelGivesAWarningWithItsPlace() {
        SHARED.run("CREATE (:Person)");

        ResultSummary summary = SHARED.run("MATCH (p:Persno) RETURN p").summary();

        assertThat(summary.notifications()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("Neo.ClientNotification.Statement.UnknownLabelWarning");
            assertThat(warning.description()).contains("Persno");
            assertThat(warning.position().line()).isEqualTo(1);
        });
        assertThat(summary.gqlStatusObjects())
                .anyMatch(status -> status.gqlStatus().equals("01N50"));
        assertThat(SHARED.run("MATCH (p:Person) RETURN p").summary().notifications())
                .isEmpty();
    }
}
