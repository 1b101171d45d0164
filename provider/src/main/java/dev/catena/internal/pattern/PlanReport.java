package dev.catena.internal.pattern;

import java.util.List;
import java.util.StringJoiner;

/**
 * How a pattern is or was searched.
 *
 * @param lines the operators, each after the one that feeds it
 * @param advice traversals that create the indexes that would have saved a scan
 */
public record PlanReport(List<Line> lines, List<String> advice) {
    /** The actual figure of a plan that has not run. */
    public static final long NOT_RUN = -1;

    /**
     * One operator. Figures are totals: estimated ones for one input, actual ones for all.
     *
     * @param depth 0 in the main pattern, and one more inside each semi- or anti-join
     * @param detail the slot, the index or the side expanded, and the tests that follow
     */
    public record Line(
            int depth,
            String operator,
            String detail,
            long estimatedRows,
            long estimatedRecords,
            long rows,
            long records) {
        @Override
        public String toString() {
            String actual = rows == NOT_RUN ? "" : "; actual " + rows + " rows, " + records + " records";
            return operator + " " + detail + " {estimated " + estimatedRows + " rows, " + estimatedRecords + " records"
                    + actual + "}";
        }
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" > ");
        lines.forEach(line -> text.add("| ".repeat(line.depth()) + line));
        return advice.isEmpty() ? text.toString() : text + "; an index would help: " + String.join(" or ", advice);
    }
}
