package dev.catena.internal.step;

import dev.catena.engine.internal.run.PlanReport;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;

/** Writes a plan's figures into a step's metrics. A limit further on may stop asking at any moment, so it does so often. */
final class ProfileNotes {
    /** They are rewritten after each of this many events, and later each time those have grown by a 64th. */
    private static final int EVENTS_NOTED_SINGLY = 1024;

    private final MutableMetrics metrics;
    private long events;

    ProfileNotes(MutableMetrics metrics) {
        this.metrics = metrics;
    }

    boolean areDue() {
        return ++events % (1 + events / EVENTS_NOTED_SINGLY * (EVENTS_NOTED_SINGLY / 64)) == 0;
    }

    void write(PlanReport report) {
        long records = 0;
        int number = 0;
        for (PlanReport.Line line : report.lines()) {
            metrics.setAnnotation("plan " + ++number, "| ".repeat(line.depth()) + line);
            records += line.depth() == 0 ? Math.max(0, line.records()) : 0;
        }
        metrics.setAnnotation("records", records);
        if (!report.advice().isEmpty()) {
            metrics.setAnnotation("advice", String.join(" or ", report.advice()));
        }
    }
}
