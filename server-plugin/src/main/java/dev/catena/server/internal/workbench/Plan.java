package dev.catena.server.internal.workbench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A plan as the page shows it, the same for both languages: steps in the order that rows pass through them. */
final class Plan {
    /** The operators that find elements without following an edge. */
    private static final Pattern ANCHORS = Pattern.compile("\\w*(Seek|Scan)|IndexOrder|StoredCount");

    /** A figure is null where it is not known. */
    record Figures(
            @Nullable Object estimatedRows,
            @Nullable Object rows,
            @Nullable Object records,
            @Nullable Object millis) {}

    private final boolean profiled;
    private final String traversal;
    private final List<Map<String, @Nullable Object>> steps = new ArrayList<>();
    private final Set<String> advice = new LinkedHashSet<>();

    Plan(boolean profiled, String traversal) {
        this.profiled = profiled;
        this.traversal = traversal;
    }

    void add(int depth, String operator, String detail, Figures figures) {
        Map<String, @Nullable Object> step = new LinkedHashMap<>();
        step.put("depth", depth);
        step.put("operator", operator);
        step.put("detail", detail);
        step.put("anchor", ANCHORS.matcher(operator).matches());
        step.put("estimatedRows", figures.estimatedRows());
        step.put("rows", figures.rows());
        step.put("records", figures.records());
        step.put("millis", figures.millis());
        steps.add(step);
    }

    void advise(String createIndex) {
        advice.add(createIndex);
    }

    Map<String, Object> describe() {
        return Map.of("profiled", profiled, "traversal", traversal, "steps", steps, "advice", advice);
    }
}
