package dev.catena.internal.computer;

import dev.catena.internal.analytics.Workers;
import dev.catena.internal.metering.GremlinLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.computer.KeyValue;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** Runs one map-reduce over the vertices. With one machine there is no transfer to save, so nothing is combined. */
final class MapReduceRun {
    /** A pair, its places in the lists, and its share of the groups. */
    private static final int PAIR_BYTES = 96;

    private MapReduceRun() {}

    @SuppressWarnings("unchecked") // Without a reduce stage, what was mapped is the result.
    static <A, B, C, D> void run(
            MapReduce<A, B, C, D, ?> job,
            ComputedGraph graph,
            JobMemory memory,
            Workers workers,
            JobReservation reserved) {
        List<MapReduce<A, B, C, D, ?>> copies = new ArrayList<>();
        IntStream.range(0, workers.count()).forEach(worker -> copies.add(job.clone()));
        List<KeyValue<A, B>> mapped = map(copies, graph, workers, reserved);
        job.getMapKeySort().ifPresent(order -> mapped.sort(Comparator.comparing(KeyValue::getKey, order)));
        if (!job.doStage(MapReduce.Stage.REDUCE)) {
            job.addResultToMemory(memory, IteratorUtils.map(mapped.iterator(), pair -> (KeyValue<C, D>) pair));
            return;
        }
        List<KeyValue<C, D>> reduced = reduce(copies, mapped, workers);
        job.getReduceKeySort().ifPresent(order -> reduced.sort(Comparator.comparing(KeyValue::getKey, order)));
        job.addResultToMemory(memory, reduced.iterator());
    }

    private static <A, B, C, D> List<KeyValue<A, B>> map(
            List<MapReduce<A, B, C, D, ?>> copies, ComputedGraph graph, Workers workers, JobReservation reserved) {
        List<KeyValue<A, B>> all = Collections.synchronizedList(new ArrayList<>());
        VertexSlices slices = new VertexSlices(graph.scope.vertices(), workers.count());
        workers.onEach(worker -> {
            MapReduce<A, B, C, D, ?> own = copies.get(worker);
            List<KeyValue<A, B>> part = new ArrayList<>();
            JobReservation.Tally emitted = reserved.new Tally();
            own.workerStart(MapReduce.Stage.MAP);
            slices.forEach(
                    worker,
                    vertex -> own.map(ComputerGraph.mapReduce(graph.vertex(vertex)), (key, value) -> {
                        emitted.add(PAIR_BYTES + GremlinLayout.sizeOf(key) + GremlinLayout.sizeOf(value));
                        part.add(new KeyValue<>(key, value));
                    }));
            own.workerEnd(MapReduce.Stage.MAP);
            all.addAll(part);
        });
        return all;
    }

    private static <A, B, C, D> List<KeyValue<C, D>> reduce(
            List<MapReduce<A, B, C, D, ?>> copies, List<KeyValue<A, B>> mapped, Workers workers) {
        Map<A, List<B>> groups = new LinkedHashMap<>();
        mapped.forEach(pair ->
                groups.computeIfAbsent(pair.getKey(), key -> new ArrayList<>()).add(pair.getValue()));
        Queue<Map.Entry<A, List<B>>> waiting = new ConcurrentLinkedQueue<>(groups.entrySet());
        List<KeyValue<C, D>> all = Collections.synchronizedList(new ArrayList<>());
        workers.onEach(worker -> {
            MapReduce<A, B, C, D, ?> own = copies.get(worker);
            own.workerStart(MapReduce.Stage.REDUCE);
            for (Map.Entry<A, List<B>> group = waiting.poll(); group != null; group = waiting.poll()) {
                Workers.checkInterrupt();
                own.reduce(
                        group.getKey(),
                        group.getValue().iterator(),
                        (key, value) -> all.add(new KeyValue<>(key, value)));
            }
            own.workerEnd(MapReduce.Stage.REDUCE);
        });
        return all;
    }
}
