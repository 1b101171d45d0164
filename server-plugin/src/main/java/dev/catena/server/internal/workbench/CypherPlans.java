package dev.catena.server.internal.workbench;

import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.value.CypherMaps;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the rows of EXPLAIN and PROFILE. The first is the whole traversal, and the others lie under it. */
final class CypherPlans {
    private static final List<String> COLUMNS = List.of("depth", "operator", "detail", "estimatedRows");
    private static final String ADVICE_LEAD = "An index would help: ";

    private CypherPlans() {}

    /** Null if the translator gives its plans in another form, which is then shown as it is. */
    static @Nullable Plan read(Results results, boolean profiled) {
        if (!results.columns().containsAll(COLUMNS) || !results.items().hasNext()) {
            return null;
        }
        Plan plan = new Plan(profiled, String.valueOf(next(results).get("detail")));
        while (results.items().hasNext()) {
            Map<String, Object> row = next(results);
            String operator = String.valueOf(row.get("operator"));
            String detail = Objects.toString(row.get("detail"), "");
            if (operator.equals("Advice")) {
                plan.advise(detail.startsWith(ADVICE_LEAD) ? detail.substring(ADVICE_LEAD.length()) : detail);
            } else if (row.get("depth") instanceof Number depth) {
                Plan.Figures figures = new Plan.Figures(
                        row.get("estimatedRows"), row.get("rows"), row.get("records"), row.get("millis"));
                plan.add(depth.intValue() - 1, operator, detail, figures);
            }
        }
        return plan;
    }

    private static Map<String, Object> next(Results results) {
        return CypherMaps.row(results.columns(), (List<?>) results.items().next(), bytes -> {});
    }
}
