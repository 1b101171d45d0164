package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.PatternText;
import dev.catena.internal.pattern.PlanReport;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Describes a search: the moves that it made, or those that it expects to make. */
final class Reporter {
    private final List<PlanReport.Line> lines = new ArrayList<>();
    private final Set<String> advice = new LinkedHashSet<>();

    private Reporter() {}

    /** What a profiled scope did. Its estimates are those that it made for each row as it came. */
    static PlanReport ofRun(Scope scope) {
        Reporter reporter = new Reporter();
        reporter.ran(scope, 0);
        return reporter.report();
    }

    /** @param concrete whether operands have values, so that single anchors can be looked up and their degrees read */
    static PlanReport ofPlan(Scope scope, boolean concrete) {
        Reporter reporter = new Reporter();
        reporter.expected(scope, 0, 1, concrete);
        return reporter.report();
    }

    private PlanReport report() {
        return new PlanReport(List.copyOf(lines), List.copyOf(advice));
    }

    private void ran(Scope scope, int depth) {
        for (Check check : scope.firstChecks) {
            if (check instanceof ExistsCheck exists) {
                ran(exists.scope(), depth + 1);
            }
        }
        if (scope.firstStage != null) {
            ran(scope, scope.firstStage, depth);
        }
    }

    private void ran(Scope scope, Stage stage, int depth) {
        for (Move move : stage.moves) {
            if (move.opens == 0) {
                continue;
            }
            lines.add(line(scope, move, depth, move.opens, move.expectedCandidates, "", move.rows, move.records));
            advice.addAll(IndexAdvice.after(scope, move, (double) move.candidates / move.opens));
            if (move.access.unwrapped() instanceof SemiJoinSource source) {
                ran(source.scope(), depth + 1);
            }
            for (Check check : move.checks()) {
                if (check instanceof ExistsCheck exists) {
                    ran(exists.scope(), depth + 1);
                }
            }
            if (move.nextStage != null) {
                ran(scope, move.nextStage, depth);
            }
        }
    }

    private void expected(Scope scope, int depth, double inputs, boolean concreteAtFirst) {
        expected(scope.firstChecks, depth, inputs);
        boolean concrete = concreteAtFirst;
        double rows = inputs;
        for (Stage stage = scope.firstStage; stage != null; ) {
            Move move = concrete ? stage.choose() : cheapestOnAverage(stage);
            Access access = move.access;
            double size = concrete ? move.expectedCandidates() : access.estimate();
            String others = concrete ? "" : alternatives(stage, move);
            lines.add(line(scope, move, depth, rows, rows * size, others, PlanReport.NOT_RUN, PlanReport.NOT_RUN));
            advice.addAll(IndexAdvice.after(scope, move, size));
            if (access.unwrapped() instanceof SemiJoinSource source) {
                expected(source.scope(), depth + 1, rows, concrete);
            }
            expected(move.checks(), depth, rows * size);
            rows *= size * scope.estimator().testing(access, move.filled).rows();
            concrete = concrete && size == 1 && fillsRow(move);
            move.next();
            stage = move.nextStage;
        }
    }

    private void expected(Check[] checks, int depth, double inputs) {
        for (Check check : checks) {
            if (check instanceof ExistsCheck exists) {
                expected(exists.scope(), depth + 1, inputs, false);
            }
        }
    }

    private static boolean fillsRow(Move move) {
        move.access.open(move.filled);
        return move.access.next();
    }

    private static Move cheapestOnAverage(Stage stage) {
        Move cheapest = stage.moves[0];
        for (Move move : stage.moves) {
            if (Stage.beats(averageCost(move), averageCost(cheapest))) {
                cheapest = move;
            }
        }
        return cheapest;
    }

    private static double averageCost(Move move) {
        double size = move.access.estimate();
        return size <= 1 && !(move.access instanceof LinkAccess) ? size : move.cost(size, move.access.stopsAfter());
    }

    /** The other ways to the same slots, which a row takes when its degrees make them cheaper. */
    private static String alternatives(Stage stage, Move chosen) {
        StringJoiner text = new StringJoiner(" or ", " (or, by the row's degrees, ", ")").setEmptyValue("");
        for (Move move : stage.moves) {
            if (move != chosen
                    && chosen.access instanceof LinkAccess
                    && (move.access.fills & chosen.access.fills) != 0) {
                text.add(move.access.operator() + " " + move.access.detail());
            }
        }
        return text.toString();
    }

    private static PlanReport.Line line(
            Scope scope,
            Move move,
            int depth,
            double opens,
            double candidates,
            String others,
            long rows,
            long records) {
        Access access = move.access;
        PatternText text = scope.catalog.text();
        StringJoiner tests = new StringJoiner(" and ", " where ", "").setEmptyValue("");
        for (Check check : move.checks()) {
            tests.add(text.of(check.constraint));
        }
        Estimator.Estimate each = scope.estimator().testing(access, move.filled);
        return new PlanReport.Line(
                depth,
                access.operator(),
                access.detail() + tests + others,
                (long) Math.ceil(candidates * each.rows()),
                (long) Math.ceil(opens * access.recordsToOpen() + candidates * each.records()),
                rows,
                records);
    }
}
