package dev.catena.internal.computer;

import dev.catena.internal.interrupt.RegexStrategy;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.optimization.GraphFilterStrategy;
import org.apache.tinkerpop.gremlin.process.computer.util.GraphComputerHelper;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Gathers a job's settings and starts it on one snapshot. Writers go on meanwhile, and the job sees none of that. */
@SuppressWarnings("rawtypes") // TinkerPop's interface takes raw programs.
public final class CatenaComputer implements GraphComputer {
    static {
        // It saves loading edges that a traversal will not use, and this computer loads none.
        TraversalStrategies.GlobalCache.registerStrategies(
                CatenaComputer.class, withoutGraphFilters().addStrategies(new EdgeAccessStrategy()));
    }

    private final Graph graph;
    private final GraphFilter filter = new GraphFilter();
    private final Set<MapReduce<?, ?, ?, ?, ?>> mapReducers = new LinkedHashSet<>();
    private @Nullable VertexProgram<?> program;
    private @Nullable ResultGraph resultGraph;
    private @Nullable Persist persist;
    private int workers = Runtime.getRuntime().availableProcessors();
    private boolean submitted;

    /** @param graph a Catena graph, or the result of an earlier job */
    public CatenaComputer(Graph graph) {
        this.graph = graph;
    }

    @SuppressWarnings("unchecked") // TinkerPop takes the classes as generic varargs.
    private static TraversalStrategies withoutGraphFilters() {
        return TraversalStrategies.GlobalCache.getStrategies(GraphComputer.class)
                .clone()
                .removeStrategies(GraphFilterStrategy.class)
                .addStrategies(RegexStrategy.instance());
    }

    public static <C extends GraphComputer> C as(Class<C> type, Graph graph) {
        if (!type.isAssignableFrom(CatenaComputer.class)) {
            throw Graph.Exceptions.graphDoesNotSupportProvidedGraphComputer(type);
        }
        return type.cast(new CatenaComputer(graph));
    }

    @Override
    public GraphComputer result(ResultGraph wanted) {
        resultGraph = wanted;
        return this;
    }

    @Override
    public GraphComputer persist(Persist wanted) {
        persist = wanted;
        return this;
    }

    @Override
    public GraphComputer program(VertexProgram wanted) {
        program = wanted;
        return this;
    }

    @Override
    public GraphComputer mapReduce(MapReduce job) {
        mapReducers.add(job);
        return this;
    }

    @Override
    public GraphComputer workers(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A graph computer needs at least 1 worker, not " + count);
        }
        workers = count;
        return this;
    }

    @Override
    public GraphComputer vertices(Traversal<Vertex, Vertex> vertexFilter) {
        filter.setVertexFilter(vertexFilter);
        return this;
    }

    @Override
    public GraphComputer edges(Traversal<Vertex, Edge> edgeFilter) {
        filter.setEdgeFilter(edgeFilter);
        return this;
    }

    @Override
    public GraphComputer vertexProperties(Traversal<Vertex, ? extends Property<?>> propertyFilter) {
        filter.setVertexPropertyFilter(propertyFilter);
        return this;
    }

    @Override
    public Future<ComputerResult> submit() {
        if (submitted) {
            throw Exceptions.computerHasAlreadyBeenSubmittedAVertexProgram();
        }
        submitted = true;
        if (program != null) {
            GraphComputerHelper.validateProgramOnComputer(this, program);
            program.getMapReducers().forEach(this::mapReduce);
        } else if (mapReducers.isEmpty()) {
            throw Exceptions.computerHasNoVertexProgramNorMapReducers();
        }
        if (workers > features().getMaxWorkers()) {
            throw Exceptions.computerRequiresMoreWorkersThanSupported(
                    workers, features().getMaxWorkers());
        }
        ResultGraph where =
                GraphComputerHelper.getResultGraphState(Optional.ofNullable(program), Optional.ofNullable(resultGraph));
        Persist what = GraphComputerHelper.getPersistState(Optional.ofNullable(program), Optional.ofNullable(persist));
        SharedSnapshot snapshot = graph instanceof ComputedGraph earlier
                ? earlier.snapshot
                : takeSnapshot(where == ResultGraph.ORIGINAL && what != Persist.NOTHING);
        FutureTask<ComputerResult> task = new FutureTask<>(
                new Job(graph, snapshot, filter, program, List.copyOf(mapReducers), workers, where, what));
        Thread master = new Thread(task, "catena-computer");
        master.setDaemon(true);
        master.start();
        return task;
    }

    /** The caller's own snapshot, so that the elements in the result are there for it to read. */
    private SharedSnapshot takeSnapshot(boolean writesBack) {
        GraphAccess access = GraphAccess.of(graph);
        Transaction callers = writesBack ? access.writing() : access.transaction();
        if (callers.hasWrites()) {
            throw new IllegalStateException(
                    "A graph computer sees only what is committed. Commit or roll back this transaction's writes first");
        }
        callers.noteWholeGraph();
        SharedSnapshot snapshot = new SharedSnapshot(access, callers.fork());
        if (writesBack) {
            // Or the caller would go on reading a snapshot from before the results.
            graph.tx().rollback();
        }
        return snapshot;
    }

    @Override
    public Features features() {
        return new Features() {
            @Override
            public int getMaxWorkers() {
                return Runtime.getRuntime().availableProcessors();
            }

            @Override
            public boolean supportsVertexAddition() {
                return false;
            }

            @Override
            public boolean supportsVertexRemoval() {
                return false;
            }

            @Override
            public boolean supportsVertexPropertyRemoval() {
                return false;
            }

            @Override
            public boolean supportsEdgeAddition() {
                return false;
            }

            @Override
            public boolean supportsEdgeRemoval() {
                return false;
            }

            @Override
            public boolean supportsEdgePropertyAddition() {
                return false;
            }

            @Override
            public boolean supportsEdgePropertyRemoval() {
                return false;
            }
        };
    }

    @Override
    public String toString() {
        return StringFactory.graphComputerString(this);
    }
}
