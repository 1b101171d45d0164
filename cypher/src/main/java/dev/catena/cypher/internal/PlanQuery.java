package dev.catena.cypher.internal;

import dev.catena.CypherNotification;
import dev.catena.cypher.internal.clause.Translation;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.syntax.Statement;
import dev.catena.engine.internal.run.PlanReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** EXPLAIN and PROFILE: a row for the Gremlin traversal, and under it one for each operator that runs it. */
record PlanQuery(CatenaQuery query, Statement.Mode mode) implements TranslatedQuery {
    private static final List<String> COLUMNS =
            List.of("depth", "operator", "detail", "estimatedRows", "estimatedRecords", "rows", "records", "millis");
    private static final int ESTIMATED_COLUMNS = 5;

    @Override
    public boolean writes() {
        return profiles() && query.writes();
    }

    @Override
    public boolean commitsItself() {
        return profiles() && query.commitsItself();
    }

    @Override
    public StatementKind kind() {
        return query.kind();
    }

    @Override
    public StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options) {
        boolean known = profiles()
                || query.translation().parameters().stream()
                        .allMatch(parameter -> parameters.containsKey(parameter.name()));
        @Nullable Object[] values = known ? query.bind(parameters) : null;
        Translation translation = values == null ? query.translation() : query.fitting(values);
        StatementResult own = StatementResult.of(translation.columns(), Collections.emptyIterator(), () -> {});
        Long records = null;
        if (profiles() && values != null) {
            translation = translation.profiled();
            long before = query.host().access().transaction().recordsRead();
            RowResult run = query.start(translation, values, options);
            run.runToEnd(options.plansApart() && !translation.columns().isEmpty());
            own = run;
            records =
                    commitsItself() ? null : query.host().access().transaction().recordsRead() - before;
        }
        StatementPlan plan = new StatementPlan(
                translation.gremlin(),
                translation.plan().report(values, new Run(query.host(), options)),
                profiles(),
                records);
        return new Planned(
                options.plansApart()
                        ? own
                        : new ListedResult(shown(COLUMNS), rowsOf(plan).iterator(), own.counts(), () -> {}),
                plan,
                query.names());
    }

    private boolean profiles() {
        return mode == Statement.Mode.PROFILE;
    }

    private List<List<@Nullable Object>> rowsOf(StatementPlan plan) {
        PlanReport report = plan.report();
        long produced = report.lines().stream()
                .filter(line -> line.depth() == 0)
                .reduce((first, second) -> second)
                .map(PlanReport.Line::rows)
                .orElse(0L);
        List<List<@Nullable Object>> rows = new ArrayList<>();
        rows.add(row(0L, "Gremlin", plan.gremlin(), null, null, produced, plan.records(), null));
        for (PlanReport.Line line : report.lines()) {
            rows.add(row(
                    1L + line.depth(),
                    line.operator(),
                    line.detail(),
                    line.estimatedRows(),
                    line.estimatedRecords(),
                    line.rows(),
                    line.records(),
                    line.millis()));
        }
        report.advice()
                .forEach(advice ->
                        rows.add(row(1L, "Advice", "An index would help: " + advice, null, null, null, null, null)));
        return rows;
    }

    private List<@Nullable Object> row(@Nullable Object... values) {
        return shown(Arrays.asList(values));
    }

    private <T> List<T> shown(List<T> columns) {
        return profiles() ? columns : columns.subList(0, ESTIMATED_COLUMNS);
    }

    private record Planned(StatementResult rows, StatementPlan plan, UnknownNames names) implements StatementResult {
        @Override
        public boolean hasNext() {
            return rows.hasNext();
        }

        @Override
        public List<@Nullable Object> next() {
            return rows.next();
        }

        @Override
        public List<String> columns() {
            return rows.columns();
        }

        @Override
        public WriteCounts counts() {
            return rows.counts();
        }

        @Override
        public List<CypherNotification> notifications() {
            return names.warnings();
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
