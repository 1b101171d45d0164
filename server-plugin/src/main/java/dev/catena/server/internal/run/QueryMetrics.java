package dev.catena.server.internal.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Totals over finished queries. Any thread may call it. */
public final class QueryMetrics {
    /** The upper bounds of the latency buckets. A last bucket holds the rest. */
    public static final List<Long> BUCKET_MICROS = List.of(
            100L,
            250L,
            500L,
            1_000L,
            2_500L,
            5_000L,
            10_000L,
            25_000L,
            50_000L,
            100_000L,
            250_000L,
            500_000L,
            1_000_000L,
            2_500_000L,
            10_000_000L,
            30_000_000L);

    public record Latency(AtomicLongArray buckets, LongAdder totalMicros) {}

    private final Map<String, Latency> latencies = new ConcurrentSkipListMap<>();
    private final AtomicLongArray failures = new AtomicLongArray(ProblemKind.values().length);
    private final LongAdder retries = new LongAdder();

    /** By language. */
    public Map<String, Latency> latencies() {
        return latencies;
    }

    public long failures(ProblemKind kind) {
        return failures.get(kind.ordinal());
    }

    public long retries() {
        return retries.sum();
    }

    void record(Query query, @Nullable Problem problem) {
        long micros = query.elapsedNanos() / 1000;
        int bucket = 0;
        while (bucket < BUCKET_MICROS.size() && micros > BUCKET_MICROS.get(bucket)) {
            bucket++;
        }
        Latency latency = latencies.computeIfAbsent(
                query.request().statement().language(),
                language -> new Latency(new AtomicLongArray(BUCKET_MICROS.size() + 1), new LongAdder()));
        latency.buckets().incrementAndGet(bucket);
        latency.totalMicros().add(micros);
        retries.add(query.retries());
        if (problem != null) {
            failures.incrementAndGet(problem.kind().ordinal());
        }
    }
}
