package dev.catena.engine.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * How a plan runs or ran.
 *
 * @param lines the operators, each after the one that feeds it
 * @param advice what creates the indexes that would have saved a scan
 */
public record PlanReport(List<Line> lines, Set<String> advice) {
    /** The actual figure of a plan that has not run. */
    public static final long NOT_RUN = -1;

    public PlanReport() {
        this(new ArrayList<>(), new LinkedHashSet<>());
    }

    /**
     * One operator. Figures are totals.
     *
     * @param depth 0 in the main plan, and one more inside each subquery
     * @param records with those of the subqueries inside it
     * @param nanos the time spent in it and in those subqueries, summed over threads
     */
    public record Line(
            int depth,
            String operator,
            String detail,
            long estimatedRows,
            long estimatedRecords,
            long rows,
            long records,
            long nanos) {
        public double millis() {
            return nanos / 1e6;
        }

        @Override
        public String toString() {
            String actual = rows == NOT_RUN ? "" : "; actual " + rows + " rows, " + records + " records";
            return (operator + " " + detail).strip() + " {estimated " + estimatedRows + " rows, " + estimatedRecords
                    + " records" + actual + "}";
        }
    }

    /** Adds another thread's report, summing the figures of the operators that both have. */
    public void merge(PlanReport other) {
        int from = 0;
        for (Line line : other.lines) {
            int at = from;
            while (at < lines.size() && !isSameOperator(lines.get(at), line)) {
                at++;
            }
            if (at == lines.size()) {
                lines.add(from++, line);
            } else {
                Line own = lines.get(at);
                lines.set(
                        at,
                        new Line(
                                own.depth,
                                own.operator,
                                own.detail,
                                own.estimatedRows + line.estimatedRows,
                                own.estimatedRecords + line.estimatedRecords,
                                own.rows + line.rows,
                                own.records + line.records,
                                own.nanos + line.nanos));
                from = at + 1;
            }
        }
        advice.addAll(other.advice);
    }

    private static boolean isSameOperator(Line one, Line other) {
        return one.depth == other.depth && one.operator.equals(other.operator) && one.detail.equals(other.detail);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" > ");
        lines.forEach(line -> text.add("| ".repeat(line.depth()) + line));
        return advice.isEmpty() ? text.toString() : text + "; an index would help: " + String.join(" or ", advice);
    }
}
