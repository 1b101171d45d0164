package dev.catena.internal.computer;

import dev.catena.internal.analytics.Workers;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;

/** Runs a vertex program, iteration by iteration, until it says to stop. */
final class ProgramRun {
    private ProgramRun() {}

    static <M> void run(VertexProgram<M> program, ComputedGraph graph, JobMemory memory, Workers workers) {
        Post<M> post = new Post<>(graph, program.getMessageCombiner().orElse(null));
        program.setup(memory);
        List<VertexProgram<M>> copies =
                Stream.generate(program::clone).limit(workers.count()).toList();
        while (true) {
            Workers.checkInterrupt();
            memory.enter(true);
            VertexSlices slices = new VertexSlices(graph.scope.vertices(), workers.count());
            workers.onEach(worker -> {
                VertexProgram<M> own = copies.get(worker);
                JobMemory.Part part = memory.new Part();
                Post<M>.Carrier carrier = post.new Carrier();
                own.workerIterationStart(part.asImmutable());
                slices.forEach(
                        worker,
                        vertex -> own.execute(
                                ComputerGraph.vertexProgram(graph.vertex(vertex), own), carrier.at(vertex), part));
                own.workerIterationEnd(part.asImmutable());
                part.merge();
            });
            memory.enter(false);
            if (program.terminate(memory)) {
                return;
            }
            memory.incrIteration();
            post.turn(workers);
        }
    }
}
