package dev.catena.server.internal.route;

import dev.catena.internal.structure.Member;
import dev.catena.server.internal.Service;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.QueryMetrics;
import dev.catena.server.internal.run.Runner;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.StoreMetrics;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The server's figures in Prometheus's text format. */
final class MetricsPage {
    private static final int MICROS_SCALE = 6;

    private record StoreFigure(String name, String help, ToLongFunction<StoreMetrics> value) {}

    private static final List<StoreFigure> STORE_FIGURES = List.of(
            new StoreFigure("commits_total", "Transactions committed with writes.", StoreMetrics::commits),
            new StoreFigure("conflicts_total", "Commits refused for a conflict.", StoreMetrics::conflicts),
            new StoreFigure(
                    "log_syncs_total", "Syncs of the log, each for a group of commits.", StoreMetrics::logSyncs),
            new StoreFigure("checkpoints_total", "Checkpoints.", StoreMetrics::checkpoints),
            new StoreFigure("cache_misses_total", "Pages read from disk.", StoreMetrics::pagesRead),
            new StoreFigure("cache_evictions_total", "Pages dropped from the cache.", StoreMetrics::cacheEvictions),
            new StoreFigure("cache_bytes", "Memory that cached pages take.", StoreMetrics::cacheBytes),
            new StoreFigure("pages_written_total", "Pages written to disk.", StoreMetrics::pagesWritten),
            new StoreFigure("page_file_bytes", "Size of the page file.", StoreMetrics::pageFileBytes),
            new StoreFigure("log_bytes", "Size of the log.", StoreMetrics::logBytes),
            new StoreFigure("open_transactions", "Transactions open now.", StoreMetrics::openTransactions));

    private final StringBuilder page = new StringBuilder();

    String write(Service service, int connections) {
        Map<String, StoreMetrics> stores = new LinkedHashMap<>();
        for (ServedGraph graph : service.graphs().all()) {
            try {
                stores.put(graph.name(), graph.access().store().metrics());
            } catch (StoreException stopped) {
                // Its fault is reported below, and that is when the page is needed most.
            }
        }

        for (StoreFigure figure : STORE_FIGURES) {
            declare(figure.name(), figure.help());
            stores.forEach((graph, store) ->
                    sample(figure.name(), label("graph", graph), figure.value().applyAsLong(store)));
        }
        faults(service);
        cluster(service);
        Runner runner = service.runner();
        QueryMetrics queries = runner.queries().metrics();
        latencies(queries);
        declare("query_failures_total", "Queries that failed, by the code that the client was given.");
        for (ProblemKind kind : ProblemKind.values()) {
            sample("query_failures_total", label("code", kind.code()), queries.failures(kind));
        }
        single("query_retries_total", "Times that a query was run again after a conflict.", queries.retries());
        single(
                "running_queries",
                "Queries waiting or running now.",
                runner.queries().size());
        single(
                "open_sessions",
                "Sessions with a transaction or a request.",
                runner.sessions().size());
        single("connections", "Open connections.", connections);
        Runtime runtime = Runtime.getRuntime();
        single("heap_used_bytes", "Heap in use, garbage included.", runtime.totalMemory() - runtime.freeMemory());
        single("heap_max_bytes", "The most that the heap may grow to.", runtime.maxMemory());
        return page.toString();
    }

    private void faults(Service service) {
        declare("fault", "1 while the graph has a fault of this type, which /health describes.");
        for (ServedGraph graph : service.graphs().all()) {
            List<Fault.Type> present = graph.faults().stream().map(Fault::type).toList();
            for (Fault.Type type : Fault.Type.values()) {
                String labels = label("graph", graph.name()) + "," + label("type", HealthRoute.nameOf(type));
                sample("fault", labels, present.contains(type) ? 1 : 0);
            }
        }
    }

    private void cluster(Service service) {
        Map<String, Member> members = new LinkedHashMap<>();
        for (ServedGraph graph : service.graphs().all()) {
            if (graph.access().store() instanceof Member member) {
                members.put(label("graph", graph.name()), member);
            }
        }
        if (!members.isEmpty()) {
            declare("cluster_role", "Always 1; the label gives this member's role.");
            members.forEach((graph, member) -> sample("cluster_role", graph + "," + label("role", member.role()), 1));
            declare("cluster_lag_entries", "Committed entries that this member has yet to apply.");
            members.forEach((graph, member) -> sample("cluster_lag_entries", graph, member.lag()));
        }
    }

    private void latencies(QueryMetrics queries) {
        String name = "query_duration_seconds";
        declare(name, "Time from a query's arrival to its last result.", "histogram");
        queries.latencies().forEach((language, latency) -> {
            String labels = label("language", language);
            List<Long> bounds = QueryMetrics.BUCKET_MICROS;
            long count = 0;
            for (int bucket = 0; bucket <= bounds.size(); bucket++) {
                count += latency.buckets().get(bucket);
                String bound = bucket < bounds.size() ? seconds(bounds.get(bucket)) : "+Inf";
                sample(name + "_bucket", labels + "," + label("le", bound), count);
            }
            sample(name + "_sum", labels, seconds(latency.totalMicros().sum()));
            sample(name + "_count", labels, count);
        });
    }

    private void single(String name, String help, long value) {
        declare(name, help);
        page.append("catena_" + name + " " + value + "\n");
    }

    private void declare(String name, String help) {
        declare(name, help, name.endsWith("_total") ? "counter" : "gauge");
    }

    private void declare(String name, String help, String type) {
        page.append("# HELP catena_" + name + " " + help + "\n# TYPE catena_" + name + " " + type + "\n");
    }

    private void sample(String name, String labels, Object value) {
        page.append("catena_" + name + "{" + labels + "} " + value + "\n");
    }

    private static String label(String name, String value) {
        return name + "=\"" + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }

    private static String seconds(long micros) {
        return BigDecimal.valueOf(micros, MICROS_SCALE).stripTrailingZeros().toPlainString();
    }
}
