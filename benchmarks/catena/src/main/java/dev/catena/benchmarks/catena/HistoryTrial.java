package dev.catena.benchmarks.catena;

import dev.catena.CatenaGraph;
import dev.catena.benchmarks.Clients;
import dev.catena.benchmarks.Journal;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Workloads;
import dev.catena.benchmarks.WrongAnswerException;
import dev.catena.storage.StoreOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * What keeping a history costs a commit. Two stores take the same writes, in rounds of the order A B B A and then B A A B, so that
 * drift and warmth cancel. A block of the store with a history lasts until its last change can be read from the feed.
 */
public final class HistoryTrial implements Runnable {
    private static final int CLIENTS = 8;
    private static final int BATCH = 1000;
    private static final int MIN_ROUNDS = 4;
    private static final int BLOCKS_IN_A_ROUND = 4;

    /** Microseconds for each commit. */
    private record Round(double without, double with) {}

    /** @param commit makes the writes of one commit, given a number that no other has */
    private record Workload(String title, int clients, int rowsPerCommit, ObjLongConsumer<CatenaGraph> commit) {}

    private final Journal journal;
    private final Options options;
    private final int users;
    private final AtomicLong numbers = new AtomicLong();

    public HistoryTrial(Workloads workloads) {
        this.journal = workloads.journal;
        this.options = workloads.options;
        this.users = options.users;
    }

    @Override
    public void run() {
        List<Workload> workloads = List.of(
                new Workload("1 client adds an edge", 1, 1, (graph, number) -> follow(graph, number, 0)),
                new Workload(
                        "1 client sets a property",
                        1,
                        1,
                        (graph, number) -> user(graph, number).property("visits", number)),
                new Workload("8 clients each add a hub edge", CLIENTS, 1, (graph, number) -> follow(graph, number, 0)),
                new Workload("1 client adds 1,000 edges", 1, BATCH, (graph, number) -> {
                    for (long edge = number * BATCH; edge < (number + 1) * BATCH; edge++) {
                        follow(graph, edge, edge * 31);
                    }
                }));
        for (boolean sync : new boolean[] {true, false}) {
            try (CatenaGraph without = open(sync, 0);
                    CatenaGraph with = open(sync, 24)) {
                for (Workload workload : workloads) {
                    measure(workload.title() + (sync ? "" : ", without a sync"), workload, without, with);
                }
            }
        }
    }

    private CatenaGraph open(boolean sync, int hours) {
        CatenaGraph graph = CatenaGraph.open(new MapConfiguration(Map.of(
                "catena.directory",
                options.stores().resolve("history-" + sync + "-" + hours).toString(),
                StoreOptions.CACHE_BYTES,
                options.cacheBytes() / 2,
                StoreOptions.COMMIT_SYNC,
                sync,
                StoreOptions.HISTORY_HOURS,
                hours)));
        for (long user = 0; user < users; user++) {
            graph.addVertex(T.label, "User", T.id, user, "name", "user " + user, "visits", -1L);
            if (user % BATCH == 0 || user == users - 1) {
                graph.tx().commit();
            }
        }
        return graph;
    }

    private Vertex user(CatenaGraph graph, long number) {
        return graph.vertices(number * 7919 % users).next();
    }

    private void follow(CatenaGraph graph, long from, long to) {
        user(graph, from).addEdge("FOLLOWS", user(graph, to), "since", from);
    }

    private void measure(String row, Workload workload, CatenaGraph without, CatenaGraph with) {
        String start = cursor(with);
        long probed = block(workload, with, 0);
        long rows = with.inTransaction(
                g -> g.call("catena.changes", Map.of("after", start)).count().next());
        if (rows != probed * workload.rowsPerCommit()) {
            throw new WrongAnswerException(row + " gave " + rows + " changes in " + probed + " commits");
        }
        List<Round> rounds = new ArrayList<>();
        long end = System.nanoTime() + options.millis * 10_000_000;
        while (rounds.size() < MIN_ROUNDS || System.nanoTime() < end) {
            long[] nanos = new long[2];
            long[] commits = new long[2];
            for (int i = 0; i < BLOCKS_IN_A_ROUND; i++) {
                int arm = (rounds.size() + (i + 1) / 2) % 2;
                long began = System.nanoTime();
                commits[arm] += block(workload, arm == 0 ? without : with, options.millis * 100_000);
                if (arm == 1) {
                    String now = cursor(with);
                    with.inTransaction(
                            g -> g.call("catena.changes", Map.of("after", now)).toList());
                }
                nanos[arm] += System.nanoTime() - began;
            }
            rounds.add(new Round(nanos[0] / 1000.0 / commits[0], nanos[1] / 1000.0 / commits[1]));
        }
        List<Round> warm = rounds.subList(rounds.size() / 4, rounds.size());
        journal.add(row, Workloads.MICROS, "without history", median(warm, Round::without));
        journal.add(row, Workloads.MICROS, "with history", median(warm, Round::with));
        journal.add(row, Workloads.MICROS, "in percent", median(warm, round -> 100 * round.with() / round.without()));
    }

    private static String cursor(CatenaGraph graph) {
        return graph.inTransaction(g -> g.<String>call("catena.changes.cursor").next());
    }

    /** Returns the number of commits. */
    private long block(Workload workload, CatenaGraph graph, long nanos) {
        long end = System.nanoTime() + nanos;
        List<Long> commits = Clients.run(workload.clients(), client -> {
            long count = 0;
            do {
                workload.commit().accept(graph, numbers.getAndIncrement());
                graph.tx().commit();
                count++;
            } while (System.nanoTime() < end);
            return count;
        });
        return commits.stream().mapToLong(Long::longValue).sum();
    }

    private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
        double[] sorted = rounds.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
