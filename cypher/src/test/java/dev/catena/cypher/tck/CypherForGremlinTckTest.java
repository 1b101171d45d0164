package dev.catena.cypher.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Measures the old translator, so that a change to its adapter or to the provider's strategies cannot quietly hurt it. */
@Tag("soak")
class CypherForGremlinTckTest {
    private static final int PASSING_SCENARIOS = 1;

    @Test
    void passesAsManyScenariosAsEver() throws IOException {
        List<String> failures = Scenario.all().stream()
                .flatMap(scenario -> ScenarioRun.failureOf(scenario, "cypher-for-gremlin").stream()
                        .map(reason -> scenario.name() + " => " + reason.replace('\n', ' ')))
                .toList();
        Path report = Files.write(Path.of("target", "tck-failures-cypher-for-gremlin.txt"), failures);

        assertThat(Scenario.all().size() - failures.size())
                .as("see %s", report)
                .isGreaterThanOrEqualTo(PASSING_SCENARIOS);
    }
}
