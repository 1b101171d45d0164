package dev.catena.server.internal.workbench;

import dev.catena.engine.internal.run.PlanReport;
import dev.catena.internal.step.PlannedStep;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jspecify.annotations.Nullable;

/** The steps of a traversal once its strategies have run, with the operators of each search under its step. */
final class GremlinPlans {
    private final Plan plan;
    private final Map<String, Metrics> metricsByStep = new HashMap<>();

    private GremlinPlans(Plan plan) {
        this.plan = plan;
    }

    /** @param script what a script gave, which has not been iterated */
    static Plan of(Iterator<?> script, boolean profiled) {
        if (!(script instanceof GraphTraversal<?, ?> traversal)) {
            throw new Problem(
                    ProblemKind.QUERY,
                    "Only a traversal has a plan. Leave out the final next(), toList() or iterate()");
        }
        Traversal.Admin<?, ?> admin = traversal.asAdmin();
        Collection<? extends Metrics> metrics = List.of();
        if (profiled) {
            metrics = traversal.profile().next().getMetrics();
        } else {
            admin.applyStrategies();
        }
        GremlinPlans plans = new GremlinPlans(new Plan(profiled, ""));
        plans.index(metrics);
        plans.describe(admin, 0);
        return plans.plan;
    }

    private void index(Collection<? extends Metrics> metrics) {
        for (Metrics step : metrics) {
            metricsByStep.put(step.getId(), step);
            index(step.getNested());
        }
    }

    private void describe(Traversal.Admin<?, ?> traversal, int depth) {
        for (Step<?, ?> step : traversal.getSteps()) {
            if (step instanceof ProfileSideEffectStep && traversal.isRoot()) {
                return;
            } else if (!(step instanceof ProfileStep)) {
                describe(step, depth);
            }
        }
    }

    private void describe(Step<?, ?> step, int depth) {
        String name = step.getClass().getSimpleName();
        Plan.Figures figures = figuresOf(metricsByStep.get(step.getId()));
        if (step instanceof PlannedStep search) {
            plan.add(depth, name, "", figures);
            describe(search.report(), depth + 1);
            return;
        }
        List<Traversal.Admin<?, ?>> children = new ArrayList<>();
        if (step instanceof TraversalParent parent) {
            children.addAll(parent.getGlobalChildren());
            children.addAll(parent.getLocalChildren());
        }
        String text = step.toString();
        String detail = text.startsWith(name) ? text.substring(name.length()) : text;
        plan.add(depth, name, detail.replace(", ProfileStep", ""), figures);
        children.forEach(child -> describe(child, depth + 1));
    }

    private void describe(PlanReport report, int depth) {
        for (PlanReport.Line line : report.lines()) {
            boolean ran = line.rows() != PlanReport.NOT_RUN;
            Plan.Figures figures = new Plan.Figures(
                    line.estimatedRows(),
                    ran ? line.rows() : null,
                    ran ? line.records() : null,
                    ran ? line.millis() : null);
            plan.add(depth + line.depth(), line.operator(), line.detail(), figures);
        }
        report.advice().forEach(plan::advise);
    }

    private static Plan.Figures figuresOf(@Nullable Metrics metrics) {
        if (metrics == null) {
            return new Plan.Figures(null, null, null, null);
        }
        Long rows = metrics.getCount(TraversalMetrics.ELEMENT_COUNT_ID);
        return new Plan.Figures(null, rows == null ? 0 : rows, null, metrics.getDuration(TimeUnit.NANOSECONDS) / 1e6);
    }
}
