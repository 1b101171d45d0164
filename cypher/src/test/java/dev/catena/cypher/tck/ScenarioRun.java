package dev.catena.cypher.tck;

import dev.catena.CatenaGraph;
import dev.catena.EngineModes;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.CypherException.Phase;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.Script;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.run.RunOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Plays one scenario on a graph of its own. A step that it does not know fails the scenario. */
final class ScenarioRun {
    private static final Pattern GRAPH = Pattern.compile("the (\\S+) graph");
    private static final Pattern ROWS = Pattern.compile(
            "the result should be(?:, in any order|(, in order))?( \\(ignoring element order for lists\\))?:");
    private static final Pattern ERROR =
            Pattern.compile("an? (\\w+) should be raised at (compile time|runtime|any time): (\\S+)");
    private static final String PROCEDURE = "there exists a procedure ";
    private static final RunOptions OPTIONS = RunOptions.embedded().withTimeout(Duration.ofMinutes(2));

    private final Graph graph;
    private final CypherEngine engine;
    private final Map<String, Object> parameters = new HashMap<>();
    private String query;
    private List<String> columns;
    private List<List<Object>> rows;
    private CypherException error;
    private Map<String, Long> sideEffects;

    private ScenarioRun(Graph graph) {
        this.graph = graph;
        this.engine = CypherEngine.of(graph);
    }

    /** Why the scenario fails, if it does. */
    static Optional<String> failureOf(Scenario scenario) {
        return failureOf(scenario, "default");
    }

    /** @param mode one of {@link EngineModes} */
    static Optional<String> failureOf(Scenario scenario, String mode) {
        try (CatenaGraph graph = CatenaGraph.open(new MapConfiguration(EngineModes.settings(mode)))) {
            scenario.steps().forEach(new ScenarioRun(graph)::play);
            return Optional.empty();
        } catch (AssertionError wrong) {
            return Optional.of(wrong.getMessage());
        } catch (RuntimeException | StackOverflowError thrown) {
            return Optional.of(
                    thrown + " at " + Stream.of(thrown.getStackTrace()).limit(4).toList());
        }
    }

    private void play(Scenario.Step step) {
        switch (step.text()) {
            case "an empty graph", "any graph" -> {}
            case "having executed:" -> setUp(step.block());
            case "parameters are:" ->
                step.table().forEach(row -> parameters.put(row.get(0), CellReader.read(row.get(1))));
            case "executing query:", "executing control query:" -> execute(step.block());
            case "the result should be empty" -> compare("rows", List.of(), written(rows(), new Notation(false)));
            case "no side effects" -> compare("side effects", Map.of(), sideEffects);
            case "the side effects should be:" -> checkSideEffects(step.table());
            default -> playWithArguments(step);
        }
    }

    private void playWithArguments(Scenario.Step step) {
        Matcher match = ROWS.matcher(step.text());
        if (match.matches()) {
            checkRows(step.table(), match.group(1) != null, new Notation(match.group(2) != null));
        } else if (match.usePattern(ERROR).matches()) {
            checkError(match.group(1), match.group(2), match.group(3));
        } else if (match.usePattern(GRAPH).matches()) {
            setUp(Scenario.graphScript(match.group(1)));
        } else if (step.text().startsWith(PROCEDURE)) {
            engine.procedures().register(TableProcedure.of(step.text().substring(PROCEDURE.length()), step.table()));
        } else {
            throw new AssertionError("unknown step: " + step.text());
        }
    }

    private void setUp(String script) {
        Script.split(script).forEach(statement -> run(statement.text()));
    }

    private void execute(String text) {
        query = text;
        error = null;
        GraphState before = GraphState.of(graph);
        try {
            run(text);
        } catch (CypherException failure) {
            error = failure;
            graph.tx().rollback();
        }
        sideEffects = GraphState.of(graph).changesSince(before);
    }

    private void run(String text) {
        rows = new ArrayList<>();
        try (StatementResult result = engine.run(text, parameters, OPTIONS)) {
            columns = result.columns();
            result.forEachRemaining(rows::add);
        }
        graph.tx().commit();
    }

    private List<List<Object>> rows() {
        if (error != null) {
            throw new AssertionError("expected rows but got " + describe(error));
        }
        return rows;
    }

    private void checkRows(List<List<String>> table, boolean ordered, Notation notation) {
        List<String> found = written(rows(), notation);
        compare("columns", table.get(0), columns);
        List<String> expected = written(
                table.stream()
                        .skip(1)
                        .map(row -> row.stream().map(CellReader::read).toList())
                        .toList(),
                notation);
        if (!ordered) {
            Collections.sort(found);
            Collections.sort(expected);
        }
        compare("rows", expected, found);
    }

    private void checkSideEffects(List<List<String>> table) {
        Map<String, Long> expected = new TreeMap<>();
        table.forEach(row -> expected.put(row.get(0), Long.valueOf(row.get(1))));
        expected.values().removeIf(count -> count == 0);
        compare("side effects", expected, sideEffects);
    }

    private void checkError(String type, String phase, String detail) {
        String expected = "expected the error " + type + " " + detail + " at " + phase;
        if (error == null) {
            throw new AssertionError(expected + " but got the rows " + rows);
        }
        boolean early = error.phase() == Phase.COMPILE_TIME;
        if (!error.type().name().replace("_", "").equalsIgnoreCase(type)
                || !(detail.equals("*") || detail.equals(error.detail()))
                || phase.equals(early ? "runtime" : "compile time")) {
            throw new AssertionError(expected + " but got " + describe(error));
        }
        // Only the parameters are not known to the compiler; otherwise the phase that an error claims can be seen.
        if (error.type() != CypherException.Type.PARAMETER_MISSING) {
            compare("failure without running", early, failsToCompile());
        }
        compare("side effects", Map.of(), sideEffects);
    }

    private boolean failsToCompile() {
        try {
            engine.writes(query);
            return false;
        } catch (CypherException refused) {
            return true;
        }
    }

    private static List<String> written(List<List<Object>> table, Notation notation) {
        return table.stream()
                .map(row -> row.stream().map(notation::write).collect(Collectors.joining(" | ")))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static String describe(CypherException error) {
        return error.type() + " " + error.detail() + " at " + error.phase() + ": " + error.reason();
    }

    private static void compare(String what, Object expected, Object found) {
        if (!expected.equals(found)) {
            throw new AssertionError("expected " + what + " " + expected + " but got " + found);
        }
    }
}
