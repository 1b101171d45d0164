package dev.catena.internal.computer;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.analytics.Workers;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;

/** Runs a vertex program, iteration by iteration, until it says to stop. */
final class ProgramRun {
    private ProgramRun() {}

    static <M> void run(
            VertexProgram<M> program, ComputedGraph graph, JobMemory memory, Workers workers, JobReservation reserved) {
        MessageRouter<M> router =
                new MessageRouter<>(graph, program.getMessageCombiner().orElse(null), reserved);
        program.setup(memory);
        List<VertexProgram<M>> copies =
                Stream.generate(program::clone).limit(workers.count()).toList();
        List<JobReservation.Tally> tallies = Stream.generate(() -> reserved.new Tally())
                .limit(workers.count())
                .toList();
        Column[] written =
                graph.writableKeys.stream().map(graph.scope.columns()::get).toArray(Column[]::new);
        long sharedBytes = 0;
        while (true) {
            Workers.checkInterrupt();
            memory.enter(true);
            VertexSlices slices = new VertexSlices(graph.scope.vertices(), workers.count());
            workers.onEach(worker -> {
                try (Reservation partial = reserved.pool.newReservation()) {
                    VertexProgram<M> own = copies.get(worker);
                    JobMemory.Part part = memory.new Part(partial);
                    MessageRouter<M>.Carrier carrier = router.new Carrier();
                    JobReservation.Tally computed = tallies.get(worker);
                    own.workerIterationStart(part.asImmutable());
                    slices.forEach(worker, vertex -> {
                        own.execute(ComputerGraph.vertexProgram(graph.vertex(vertex), own), carrier.at(vertex), part);
                        for (Column column : written) {
                            computed.add(column.growth(vertex));
                        }
                    });
                    own.workerIterationEnd(part.asImmutable());
                    part.merge();
                }
            });
            long grown = memory.bytes() - sharedBytes;
            reserved.add(grown);
            sharedBytes += grown;
            memory.enter(false);
            if (program.terminate(memory)) {
                return;
            }
            memory.incrIteration();
            router.turn(workers);
        }
    }
}
