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
import io.netty.channel.group.ChannelGroup;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The server's figures, as Prometheus's client takes them. They are read at each scrape, so no request waits for one. */
record ServerMetrics(Service service, ChannelGroup connections) implements MultiCollector {
    private static final String PREFIX = "catena_";
    private static final String COUNTER_SUFFIX = "_total";
    private static final double MICROS_PER_SECOND = 1e6;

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

    @Override
    public MetricSnapshots collect() {
        List<ServedGraph> graphs = service.graphs().all();
        Runtime runtime = Runtime.getRuntime();
        return new MetricSnapshots(Stream.of(
                        stores(graphs),
                        List.of(faults(graphs)),
                        cluster(graphs),
                        queries(service.runner()),
                        List.of(
                                single("connections", "Open connections.", connections.size()),
                                single(
                                        "heap_used_bytes",
                                        "Heap in use, garbage included.",
                                        runtime.totalMemory() - runtime.freeMemory()),
                                single("heap_max_bytes", "The most that the heap may grow to.", runtime.maxMemory())))
                .flatMap(List::stream)
                .toList());
    }

    private static List<MetricSnapshot> stores(List<ServedGraph> graphs) {
        Map<Labels, StoreMetrics> stores = new HashMap<>();
        for (ServedGraph graph : graphs) {
            try {
                stores.put(labelOf(graph), graph.access().store().metrics());
            } catch (StoreException stopped) {
                // Its fault is reported, and that is when the figures are needed most.
            }
        }
        return STORE_FIGURES.stream()
                .map(figure -> metric(figure.name(), figure.help(), stores, figure.value()))
                .toList();
    }

    private static MetricSnapshot faults(List<ServedGraph> graphs) {
        Map<Labels, Boolean> faults = new HashMap<>();
        for (ServedGraph graph : graphs) {
            List<Fault.Type> present = graph.faults().stream().map(Fault::type).toList();
            for (Fault.Type type : Fault.Type.values()) {
                faults.put(labelOf(graph).add("type", HealthRoute.nameOf(type)), present.contains(type));
            }
        }
        return metric(
                "fault",
                "1 while the graph has a fault of this type, which /health describes.",
                faults,
                present -> present ? 1 : 0);
    }

    private static List<MetricSnapshot> cluster(List<ServedGraph> graphs) {
        Map<Labels, Member> members = new HashMap<>();
        Map<Labels, Member> roles = new HashMap<>();
        for (ServedGraph graph : graphs) {
            if (graph.access().store() instanceof Member member) {
                members.put(labelOf(graph), member);
                roles.put(labelOf(graph).add("role", member.role()), member);
            }
        }
        return List.of(
                metric("cluster_role", "Always 1; the label gives this member's role.", roles, member -> 1),
                metric(
                        "cluster_lag_entries",
                        "Committed entries that this member has yet to apply.",
                        members,
                        Member::lag));
    }

    private static List<MetricSnapshot> queries(Runner runner) {
        QueryMetrics queries = runner.queries().metrics();
        Map<Labels, ProblemKind> kinds = Arrays.stream(ProblemKind.values())
                .collect(Collectors.toMap(kind -> Labels.of("code", kind.code()), kind -> kind));
        return List.of(
                latencies(queries),
                metric(
                        "query_failures_total",
                        "Queries that failed, by the code that the client was given.",
                        kinds,
                        queries::failures),
                single("query_retries_total", "Times that a query was run again after a conflict.", queries.retries()),
                single(
                        "running_queries",
                        "Queries waiting or running now.",
                        runner.queries().size()),
                single(
                        "open_sessions",
                        "Sessions with a transaction or a request.",
                        runner.sessions().size()));
    }

    private static MetricSnapshot latencies(QueryMetrics queries) {
        double[] bounds = DoubleStream.concat(
                        QueryMetrics.BUCKET_MICROS.stream().mapToDouble(micros -> micros / MICROS_PER_SECOND),
                        DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
        HistogramSnapshot.Builder histogram = HistogramSnapshot.builder()
                .name(PREFIX + "query_duration_seconds")
                .help("Time from a query's arrival to its last result.");
        queries.latencies()
                .forEach((language, latency) ->
                        histogram.dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                                .labels(Labels.of("language", language))
                                .classicHistogramBuckets(ClassicHistogramBuckets.of(
                                        bounds,
                                        IntStream.range(0, bounds.length)
                                                .mapToLong(latency.buckets()::get)
                                                .toArray()))
                                .sum(latency.totalMicros().sum() / MICROS_PER_SECOND)
                                .build()));
        return histogram.build();
    }

    private static MetricSnapshot single(String name, String help, long value) {
        return metric(name, help, Map.of(Labels.EMPTY, value), Long::longValue);
    }

    private static <T> MetricSnapshot metric(
            String name, String help, Map<Labels, T> sources, ToLongFunction<T> value) {
        if (name.endsWith(COUNTER_SUFFIX)) {
            CounterSnapshot.Builder counter = CounterSnapshot.builder()
                    .name(PREFIX + name.substring(0, name.length() - COUNTER_SUFFIX.length()))
                    .help(help);
            sources.forEach((labels, source) -> counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                    .labels(labels)
                    .value((double) value.applyAsLong(source))
                    .build()));
            return counter.build();
        }
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(PREFIX + name).help(help);
        sources.forEach((labels, source) -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value((double) value.applyAsLong(source))
                .build()));
        return gauge.build();
    }

    private static Labels labelOf(ServedGraph graph) {
        return Labels.of("graph", graph.name());
    }
}
