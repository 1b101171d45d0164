package dev.catena.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Loads the graph as a Cypher client does, and then removes its larger hub while another client commits. */
public final class UpdateTrial implements Runnable {
    public static final String LOAD = "Load by UNWIND, MATCH and CREATE, per edge";
    public static final String WAIT = "Longest commit of another client, during and after that";

    private static final String ENDS = "UNWIND $rows AS row MATCH (a:User {name: row.a}), (b:User {name: row.b}) ";

    private final CypherRunner engine;
    private final Workloads workloads;
    private final Options options;

    public UpdateTrial(CypherRunner engine, Workloads workloads) {
        this.engine = engine;
        this.workloads = workloads;
        this.options = workloads.options;
    }

    @Override
    public void run() {
        load(Dataset.withHubs(Math.max(50, options.users / 10), options.seed), "Warm-up load, per edge");
        engine.close();
        Dataset data = Dataset.withHubs(options.users, options.seed);
        if (load(data, LOAD)) {
            expectEdges(data.edges());
            workloads.measureOnce("Remove the hub", Workloads.MILLIS, "", budget -> removeHub(data));
        }
        engine.close();
    }

    private boolean load(Dataset data, String row) {
        return workloads.load(row, Workloads.MICROS, budget -> {
            Folders.delete(options.stores().resolve("updates"));
            engine.open(options.stores().resolve("updates"), options.cacheBytes());
            engine.createIndexes();
            for (int from = 0; from < data.users; from += Engine.BATCH) {
                engine.addUsers(data, from, Math.min(data.users, from + Engine.BATCH));
            }
            long nanos = 0;
            int added = 0;
            do {
                int next = Math.min(data.edges(), added + Engine.BATCH);
                nanos += addEdges(data, added, next);
                added = next;
            } while (added < data.edges() && budget.goesOn());
            budget.stoppedAt(added, data.edges());
            return nanos / 1000.0 / added;
        });
    }

    /** Returns the time that the statements took, without the making of their parameters. */
    private long addEdges(Dataset data, int from, int to) {
        List<Map<String, Object>> friends = new ArrayList<>();
        List<Map<String, Object>> follows = new ArrayList<>();
        for (int edge = from; edge < to; edge++) {
            Map<String, Object> row = new HashMap<>();
            row.put("a", Dataset.name(data.source(edge)));
            row.put("b", Dataset.name(data.target(edge)));
            row.put("since", (long) data.since(edge));
            (data.follows(edge) ? follows : friends).add(row);
        }
        long start = System.nanoTime();
        engine.cypher(ENDS + "CREATE (a)-[:FRIEND]->(b)", Map.of("rows", friends));
        engine.cypher(ENDS + "CREATE (a)-[:FOLLOWS {since: row.since}]->(b)", Map.of("rows", follows));
        return System.nanoTime() - start;
    }

    private double removeHub(Dataset data) {
        commitWhile(forMillis(2 * options.millis));
        workloads.journal.add(
                "Longest commit of a client on its own", Workloads.MILLIS, "", commitWhile(forMillis(options.millis)));
        int hub = data.hub(0);
        CompletableFuture<Double> removal = CompletableFuture.supplyAsync(
                () -> Trial.micros(() -> engine.cypher(
                        "MATCH (hub:User {name: $name}) DETACH DELETE hub", Map.of("name", Dataset.name(hub)))),
                task -> new Thread(task).start());
        // Afterwards its old pages are freed, and a checkpoint writes its new ones.
        double longest = Math.max(commitWhile(() -> !removal.isDone()), commitWhile(forMillis(options.millis)));
        workloads.journal.add(WAIT, Workloads.MILLIS, "", longest);
        expectEdges(IntStream.range(0, data.edges())
                .filter(edge -> data.source(edge) != hub && data.target(edge) != hub)
                .count());
        return removal.join() / 1000;
    }

    private static BooleanSupplier forMillis(long millis) {
        long endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        return () -> endNanos - System.nanoTime() > 0;
    }

    /** Returns the longest commit, in milliseconds. */
    private double commitWhile(BooleanSupplier goesOn) {
        double longest = 0;
        do {
            longest = Math.max(longest, Trial.micros(() -> engine.cypher("CREATE (:Note {n: 1})", Map.of())));
        } while (goesOn.getAsBoolean());
        return longest / 1000;
    }

    private void expectEdges(long expected) {
        Object found = engine.cypher("MATCH ()-[r]->() RETURN count(r) AS n", Map.of())
                .get(0)
                .get("n");
        if (((Number) Objects.requireNonNull(found)).longValue() != expected) {
            throw new WrongAnswerException("The graph has " + found + " edges, not " + expected);
        }
    }
}
