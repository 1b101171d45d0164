package dev.catena.cypher.internal;

import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.step.RowStep;
import dev.catena.internal.pattern.PlanReport;
import dev.catena.internal.step.PatternStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * EXPLAIN and PROFILE: a row for the Gremlin traversal, and under it one for each step and each operator of a pattern.
 *
 * @param fresh translates the statement again, since figures must not mix with those of other runs
 */
record PlanQuery(CatenaQuery query, boolean profiles, Supplier<CatenaQuery> fresh) implements TranslatedQuery {
    private static final List<String> COLUMNS =
            List.of("depth", "operator", "detail", "estimatedRows", "estimatedRecords", "rows", "records");
    private static final int ESTIMATED_COLUMNS = 5;

    @Override
    public boolean writes() {
        return profiles && query.writes();
    }

    @Override
    public boolean commitsItself() {
        return profiles && query.commitsItself();
    }

    @Override
    public StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options) {
        CatenaQuery own = fresh.get().fittedTo(parameters);
        Pipeline pipeline = own.translation().pipeline();
        WriteCounts counts = new WriteCounts();
        Long records = null;
        if (profiles) {
            startProfiling(pipeline);
            long before = own.host().access().transaction().recordsRead();
            counts = own.run(parameters, options, false).counts();
            records = commitsItself() ? null : own.host().access().transaction().recordsRead() - before;
        }
        List<List<@Nullable Object>> rows = new ArrayList<>();
        describe(pipeline, 0, records, rows);
        return new ListedResult(shown(COLUMNS), rows.iterator(), counts, () -> {});
    }

    private static void startProfiling(Pipeline pipeline) {
        for (Step<?, ?> step : pipeline.traversal().getSteps()) {
            if (step instanceof PatternStep<?, ?> pattern) {
                pattern.startProfiling();
            }
        }
        pipeline.stages().forEach(stage -> stage.inside().forEach(PlanQuery::startProfiling));
    }

    private void describe(Pipeline pipeline, long depth, @Nullable Long records, List<List<@Nullable Object>> rows) {
        Traversal.Admin<?, ?> traversal = pipeline.traversal();
        Long produced = traversal.getEndStep() instanceof RowStep last ? last.rowsProduced() : null;
        rows.add(row(depth, "Gremlin", traversal.toString(), null, null, produced, records));
        for (int index = 0; index < pipeline.stages().size(); index++) {
            Step<?, ?> step = traversal.getSteps().get(index + 1);
            if (step instanceof PatternStep<?, ?> pattern) {
                describe(pattern, depth + 1, rows);
            } else if (step instanceof RowStep own) {
                String name = own.getClass().getSimpleName();
                rows.add(row(depth + 1, name, own.description(), null, null, own.rowsProduced(), null));
            }
            pipeline.stages().get(index).inside().forEach(inner -> describe(inner, depth + 2, null, rows));
        }
    }

    private void describe(PatternStep<?, ?> step, long depth, List<List<@Nullable Object>> rows) {
        PlanReport report = step.report();
        rows.add(row(depth, "PatternStep", step.pattern().toString().replace("\0", "_"), null, null, null, null));
        for (PlanReport.Line line : report.lines()) {
            rows.add(row(
                    depth + 1 + line.depth(),
                    line.operator(),
                    line.detail(),
                    line.estimatedRows(),
                    line.estimatedRecords(),
                    Math.max(0, line.rows()),
                    Math.max(0, line.records())));
        }
        for (String advice : report.advice()) {
            rows.add(row(depth + 1, "Advice", "An index would help: " + advice, null, null, null, null));
        }
    }

    private List<@Nullable Object> row(@Nullable Object... values) {
        return shown(Arrays.asList(values));
    }

    private <T> List<T> shown(List<T> columns) {
        return profiles ? columns : columns.subList(0, ESTIMATED_COLUMNS);
    }
}
