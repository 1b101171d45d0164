package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.COMMIT;

import dev.catena.CypherResult;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.IntegerRange;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** {@code apoc.periodic}: work in batches, each in a transaction of its own. An object is one call's tally. */
final class PeriodicFamily {
    private static final int MAX_MESSAGES = 100;
    private static final Pattern READS_BATCH = Pattern.compile("(?i)\\bUNWIND\\s+\\$_batch\\b");
    private static final List<String> COUNTS = List.of(
            "nodesCreated",
            "nodesDeleted",
            "relationshipsCreated",
            "relationshipsDeleted",
            "propertiesSet",
            "labelsAdded",
            "labelsRemoved");

    private final Call call;
    private final Config config;
    private final Map<String, Long> statistics = new LinkedHashMap<>();
    private final Map<String, Long> errors = new LinkedHashMap<>();
    private final Map<String, Object> failedRows = new LinkedHashMap<>();
    private long batches;
    private long failedBatches;
    private long rows;
    private long committedRows;
    private long retries;

    private PeriodicFamily(Call call) {
        this.call = call;
        this.config = new Config(call.map(2));
        COUNTS.forEach(name -> statistics.put(name, 0L));
    }

    static void addTo(Registry registry) {
        registry.procedure(
                "apoc.periodic.iterate(cypherIterate :: STRING, cypherAction :: STRING, config :: MAP)"
                        + " :: (batches :: INTEGER, total :: INTEGER, timeTaken :: INTEGER, committedOperations :: INTEGER,"
                        + " failedOperations :: INTEGER, failedBatches :: INTEGER, retries :: INTEGER, errorMessages :: MAP,"
                        + " batch :: MAP, operations :: MAP, wasTerminated :: BOOLEAN, failedParams :: MAP, updateStatistics :: MAP)",
                COMMIT,
                call -> new PeriodicFamily(call).iterate());
    }

    private Stream<Map<String, @Nullable Object>> iterate() {
        long size = config.integer("batchSize", 10_000);
        if (size < 1) {
            throw Errors.argument("batchSize must be at least 1, not " + size);
        }
        long start = System.nanoTime();
        try (CypherResult source = call.cypher(call.string(0), config.map("params"))) {
            List<String> columns = source.columns();
            boolean singly = isRunForEachRow(columns);
            String action = action(columns, singly);
            // A statement that cannot be translated is the caller's fault, and no batch's.
            call.cypher("EXPLAIN " + action, Map.of()).close();
            while (source.hasNext()) {
                List<Map<String, @Nullable Object>> batch = new ArrayList<>();
                long bytes = 0;
                while (batch.size() < size && source.hasNext()) {
                    batch.add(source.next());
                    long more = ValueLayout.sizeOf(batch.get(batch.size() - 1));
                    call.reserve(more);
                    bytes += more;
                }
                commit(action, singly, batch);
                call.reserve(-bytes);
            }
        }
        return Rows.one(
                "batches",
                batches,
                "total",
                rows,
                "timeTaken",
                TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start),
                "committedOperations",
                committedRows,
                "failedOperations",
                rows - committedRows,
                "failedBatches",
                failedBatches,
                "retries",
                retries,
                "errorMessages",
                errors,
                "batch",
                tally(batches, failedBatches),
                "operations",
                tally(rows, rows - committedRows),
                "wasTerminated",
                false,
                "failedParams",
                failedRows,
                "updateStatistics",
                statistics);
    }

    private Map<String, @Nullable Object> tally(long total, long failed) {
        return Rows.row("total", total, "committed", total - failed, "failed", failed, "errors", errors);
    }

    private String mode() {
        String mode = config.text("batchMode", config.flag("iterateList", true) ? "BATCH" : "SINGLE")
                .toUpperCase(Locale.ROOT);
        if (!Set.of("BATCH", "SINGLE", "BATCH_SINGLE").contains(mode)) {
            throw Errors.argument("batchMode is BATCH, SINGLE or BATCH_SINGLE, not " + mode);
        }
        return mode;
    }

    /** So it must be if it reads a column as a parameter. */
    private boolean isRunForEachRow(List<String> columns) {
        return mode().equals("SINGLE")
                || columns.stream()
                        .filter(column -> !config.map("params").containsKey(column))
                        .anyMatch(column -> Pattern.compile(Pattern.quote("$" + column) + "\\b")
                                .matcher(call.string(1))
                                .find());
    }

    private String action(List<String> columns, boolean singly) {
        if (singly) {
            return CypherFamily.declaring(columns, "$") + call.string(1);
        } else if (mode().equals("BATCH_SINGLE")
                || READS_BATCH.matcher(call.string(1)).find()) {
            return call.string(1);
        }
        return "UNWIND $_batch AS _batch " + CypherFamily.declaring(columns, "_batch.") + call.string(1);
    }

    private void commit(String action, boolean singly, List<Map<String, @Nullable Object>> batch) {
        Map<String, Long> counts = new HashMap<>();
        Runnable work = () -> {
            counts.clear();
            batch.forEach(row -> row.replaceAll((column, value) -> unlessDeleted(value)));
            for (Map<String, @Nullable Object> own : singly ? batch : List.of(Rows.row())) {
                Map<String, @Nullable Object> parameters = config.map("params");
                parameters.putAll(own);
                parameters.put("_count", rows);
                parameters.put("_batch", batch);
                try (CypherResult result = call.cypher(action, parameters)) {
                    result.forEachRemaining(row -> {});
                    result.counts().forEach((name, count) -> counts.merge(name, count, Long::sum));
                }
            }
        };
        Optional<String> failure = call.inTransaction(work);
        for (long left = config.integer("retries", 0); left > 0 && failure.isPresent(); left--) {
            retries++;
            failure = call.inTransaction(work);
        }
        if (failure.isEmpty()) {
            committedRows += batch.size();
            counts.forEach((name, count) -> statistics.merge(name, count, Long::sum));
        } else {
            noteFailure(failure.get(), batch);
        }
        batches++;
        rows += batch.size();
    }

    /** The rows come from a snapshot, which still has what an earlier batch deleted. */
    private @Nullable Object unlessDeleted(@Nullable Object value) {
        if (value instanceof List<?> list && !(list instanceof IntegerRange)) {
            return list.stream().map(this::unlessDeleted).toList();
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, member) -> entries.put(key, unlessDeleted(member)));
            return entries;
        }
        return value instanceof Element
                        && Elements.refs(call, value instanceof Edge ? Kind.EDGE : Kind.VERTEX, value)
                                .isEmpty()
                ? null
                : value;
    }

    private void noteFailure(String message, List<Map<String, @Nullable Object>> batch) {
        failedBatches++;
        errors.merge(
                errors.size() < MAX_MESSAGES || errors.containsKey(message) ? message : "Other errors", 1L, Long::sum);
        long kept = Math.min(batch.size(), config.integer("failedParams", -1));
        if (kept >= 0) {
            List<Map<String, @Nullable Object>> first = List.copyOf(batch.subList(0, (int) kept));
            call.reserve(ValueLayout.sizeOf(first));
            failedRows.put(String.valueOf(batches), first);
        }
    }
}
