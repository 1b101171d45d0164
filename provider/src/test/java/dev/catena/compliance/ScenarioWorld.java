package dev.catena.compliance;

import io.cucumber.java.Scenario;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.AssumptionViolatedException;

/** What the Gherkin features need to know of Catena, embedded or served. */
public abstract class ScenarioWorld implements World {
    private static final String OWN_SERVICES = "It expects two sample services and no others, and Catena has its own";

    /** The scenarios that cannot apply, and why. */
    private static final Map<String, String> OPT_OUTS = Map.of(
            "g_call",
            OWN_SERVICES,
            "g_callXlistX",
            OWN_SERVICES,
            "g_V_shortestpath",
            "It expects 24 of the 30 paths: TinkerPop's PathRetractionStrategy loses the others",
            "g_V_playlist_paths",
            "It shuffles edges with a seed, and expects them in TinkerGraph's hash order before");

    /** Gremlin has no literal for an edge, so these are given theirs as a variable. */
    private static final Set<String> TAKE_AN_EDGE = Set.of("g_EXe11X", "g_EXe7_e11X", "g_EXlistXe7_e11XX");

    private Scenario scenario;

    @Override
    public void beforeEachScenario(Scenario next) {
        scenario = next;
        if (OPT_OUTS.containsKey(scenario.getName())) {
            throw new AssumptionViolatedException(OPT_OUTS.get(scenario.getName()));
        }
    }

    protected final boolean needsNullValues() {
        return hasTag("@AllowNullPropertyValues");
    }

    protected final GraphTraversalSource onComputerIfNeeded(GraphTraversalSource g) {
        return hasTag("@GraphComputerOnly") ? g.withComputer() : g;
    }

    protected final boolean hasTag(String tag) {
        return scenario.getSourceTagNames().contains(tag);
    }

    @Override
    public boolean useParametersLiterally() {
        return !TAKE_AN_EDGE.contains(scenario.getName());
    }
}
