package dev.catena.server.internal.bolt;

import dev.catena.cypher.internal.StatementPlan;
import dev.catena.cypher.internal.StatementResult;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** What a client is told after a statement's last row. */
final class Summaries {
    private static final Map<String, String> COUNTERS = new ConcurrentHashMap<>();

    private Summaries() {}

    static Map<String, Object> of(BoltResult result, BoltTransaction transaction) {
        StatementResult ended = Objects.requireNonNull(result.statement).result();
        Map<String, Object> summary = new HashMap<>();
        summary.put("t_last", result.millisSinceAsked());
        summary.put("db", transaction.database);
        Map<String, ?> counts = ended.counts().asMap();
        if (!counts.isEmpty()) {
            String flag = counts.containsKey("systemUpdates") ? "contains-system-updates" : "contains-updates";
            Map<String, Object> stats = new HashMap<>(Map.of(flag, true));
            counts.forEach((name, count) -> stats.put(COUNTERS.computeIfAbsent(name, Summaries::hyphenated), count));
            summary.put("stats", stats);
        }
        summary.put("type", result.statement.kind().code());
        StatementPlan plan = ended.plan();
        if (plan != null) {
            summary.put(plan.profiled() ? "profile" : "plan", PlanTree.of(plan, ended.columns()));
        }
        new Notifications(transaction.client, transaction.extra).addTo(summary, ended, result.hasRows());
        return summary;
    }

    private static String hyphenated(String camelCase) {
        return camelCase.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }
}
