package dev.catena.server.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each query that took long, on one line, and keeps the latest of them. */
final class SlowLog {
    private static final Logger LOG = LoggerFactory.getLogger("dev.catena.server.slow");
    private static final int KEPT = 100;

    private final long thresholdMillis;
    private final Deque<Map<String, Object>> recent = new ArrayDeque<>();

    SlowLog(long thresholdMillis) {
        this.thresholdMillis = thresholdMillis;
    }

    void record(Query query, @Nullable Problem problem) {
        if (query.elapsedMillis() < thresholdMillis) {
            return;
        }
        Map<String, Object> row = query.describe();
        row.put("outcome", problem == null ? "ok" : problem.kind().code());
        LOG.warn(
                "Slow query: {} ms, {}, graph '{}', user {}, {} \"{}\"",
                row.get("elapsedMillis"),
                row.get("outcome"),
                row.get("graph"),
                row.get("user"),
                row.get("language"),
                StringEscapeUtils.escapeJava(String.valueOf(row.get("query"))));
        synchronized (this) {
            recent.addFirst(row);
            if (recent.size() > KEPT) {
                recent.removeLast();
            }
        }
    }

    synchronized List<Map<String, Object>> recent() {
        return List.copyOf(recent);
    }
}
