package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.path.RouteCursor;
import dev.catena.engine.internal.path.Steps;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that a repeated link may take for the present row, and the test of its whole paths. */
final class PathRules {
    final Repetition repetition;

    private final PatternFacts facts;
    private final ResolvedLink link;
    private final Execution execution;
    private final ColumnCopy inputs;
    private final Batch one = new Batch();
    private final Vector[] values;
    private final int[] stepColumns;
    private final @Nullable Evaluator stepCondition;
    private final @Nullable Evaluator pathCondition;
    private final List<Pipeline> inside = new ArrayList<>(0);
    private @Nullable Steps steps;
    private long stepsTransaction;

    PathRules(PatternFacts facts, ResolvedLink link) {
        this.facts = facts;
        this.link = link;
        this.repetition = Objects.requireNonNull(link.repetition);
        this.execution = facts.catalog.execution;
        List<Variable> read = new ArrayList<>(facts.variables(link.filterNeeds));
        read.addAll(link.outer);
        this.inputs = new ColumnCopy(execution, read, facts.layout, facts.layout);
        this.values = execution.newVectors(6);
        Repetition.StepCondition step = repetition.step();
        this.stepColumns = step == null
                ? new int[0]
                : Stream.of(step.from(), step.edge(), step.to())
                        .mapToInt(facts.layout::add)
                        .toArray();
        this.stepCondition = step == null ? null : facts.compiler.expression(step.condition(), facts.layout, inside);
        Expression whole = repetition.pathCondition();
        this.pathCondition = whole == null ? null : facts.compiler.expression(whole, facts.layout, inside);
    }

    /** Turns to the present row. */
    Steps open() {
        if (stepCondition != null || pathCondition != null) {
            one.reset(1);
            inputs.repeat(facts.row.batch(), facts.row.position(), one);
        }
        if (steps == null || stepsTransaction != execution.transactionNumber()) {
            stepsTransaction = execution.transactionNumber();
            steps = new Steps(
                    execution.transaction(),
                    link.side(true),
                    link.types,
                    stepCondition == null ? Steps.Test.ANY : this::allows,
                    execution::checkInterrupt);
        }
        return steps;
    }

    private boolean allows(long from, long edge, long to) {
        put(0, stepColumns[0], Vector.Type.VERTEX, from);
        put(1, stepColumns[1], Vector.Type.EDGE, edge);
        put(2, stepColumns[2], Vector.Type.VERTEX, to);
        return holds(Objects.requireNonNull(stepCondition));
    }

    boolean accepts(RouteCursor path) {
        if (pathCondition == null) {
            return true;
        }
        Route route = new Route(path.edges(), path.vertices());
        put(3, link.from, Vector.Type.VERTEX, route.vertices()[0]);
        put(4, link.to, Vector.Type.VERTEX, route.vertices()[route.edges().length]);
        values[5].asObjects(1)[0] = route;
        one.setColumn(link.slot, values[5]);
        return holds(pathCondition);
    }

    private void put(int vector, int column, Vector.Type type, long ref) {
        values[vector].asLongs(type, 1)[0] = ref;
        one.setColumn(column, values[vector]);
    }

    private boolean holds(Evaluator condition) {
        execution.memory.startBatch(one);
        return condition.evaluate(one, Batch.ALL_ROWS, 1).isTrue(0);
    }

    /** How many paths follow from each first edge. Longer ones are estimated as if they had four hops. */
    double fanOut(double averageDegree) {
        double paths = 1;
        for (int hops = 1; hops < Math.min(repetition.maxHops(), 4); hops++) {
            paths = 1 + paths * averageDegree;
        }
        return paths;
    }

    void release() {
        steps = null;
        inside.forEach(Pipeline::close);
    }
}
