package dev.catena.internal.computer;

import dev.catena.internal.analytics.EdgeList;
import dev.catena.internal.analytics.Workers;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.util.DefaultComputerResult;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.empty.EmptyGraph;
import org.jspecify.annotations.Nullable;

/** One submitted computation, on a thread of its own. */
record Job(
        Graph original,
        SharedSnapshot snapshot,
        GraphFilter filter,
        @Nullable VertexProgram<?> program,
        List<MapReduce<?, ?, ?, ?, ?>> mapReducers,
        int workerCount,
        ResultGraph resultGraph,
        Persist persist)
        implements Callable<ComputerResult> {

    @Override
    public ComputerResult call() {
        Graph result = original;
        try (JobReservation reserved = new JobReservation(snapshot.access.queryMemory());
                Workers workers = new Workers(workerCount)) {
            reserved.add(snapshot.reader().refLimit(Kind.VERTEX)
                    * (MessageRouter.VERTEX_BYTES
                            + Column.VERTEX_BYTES * keys(key -> true).size()));
            long startMillis = System.currentTimeMillis();
            JobMemory memory = new JobMemory();
            ComputedGraph graph = prepare();
            mapReducers.forEach(
                    job -> memory.declare(MemoryComputeKey.of(job.getMemoryKey(), Operator.assign, false, false)));
            if (program != null) {
                program.getMemoryComputeKeys().forEach(memory::declare);
                ProgramRun.run(program, graph, memory, workers, reserved);
            }
            Set<String> dropped = keys(VertexComputeKey::isTransient);
            ComputedGraph computed = new ComputedGraph(snapshot, graph.scope.without(dropped), Set.of());
            mapReducers.forEach(job -> MapReduceRun.run(job, computed, memory, workers, reserved));
            memory.finish();
            memory.setRuntime(System.currentTimeMillis() - startMillis);
            result = deliver(computed);
            return new DefaultComputerResult(result, memory.asImmutable());
        } finally {
            if (!(result instanceof ComputedGraph) && !(original instanceof ComputedGraph)) {
                snapshot.close();
            }
        }
    }

    private Set<String> keys(Predicate<VertexComputeKey> wanted) {
        return program == null
                ? Set.of()
                : program.getVertexComputeKeys().stream()
                        .filter(wanted)
                        .map(VertexComputeKey::getKey)
                        .collect(Collectors.toSet());
    }

    private ComputedGraph prepare() {
        ComputedGraph base = original instanceof ComputedGraph earlier
                ? earlier
                : new ComputedGraph(
                        snapshot, Scope.whole(EdgeList.verticesOf(snapshot.reader(), GraphView.ANY)), Set.of());
        Set<String> computeKeys = keys(key -> true);
        return new ComputedGraph(snapshot, base.scope.forJob(base, filter, computeKeys), computeKeys);
    }

    private Graph deliver(ComputedGraph computed) {
        if (persist == Persist.NOTHING) {
            return resultGraph == ResultGraph.ORIGINAL ? original : EmptyGraph.instance();
        } else if (resultGraph == ResultGraph.NEW) {
            return new ComputedGraph(snapshot, computed.scope.asResult(persist == Persist.EDGES), Set.of());
        } else if (original instanceof ComputedGraph earlier) {
            return new ComputedGraph(snapshot, earlier.scope.withColumnsOf(computed.scope), Set.of());
        }
        WriteBack.store(computed, keys(key -> !key.isTransient()));
        return original;
    }
}
