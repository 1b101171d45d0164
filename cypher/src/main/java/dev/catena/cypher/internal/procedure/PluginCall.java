package dev.catena.cypher.internal.procedure;

import dev.catena.CypherResult;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.Batches;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.RunReservation;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.cypher.internal.value.Values;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Mode;
import dev.catena.cypher.plugin.Registry;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.StoreException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** One call of a plugin's code, which holds it to its mode and its signature. */
final class PluginCall implements Call {
    private static final int MAX_DEPTH = 16;
    private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

    private final Declaration declaration;
    private final Mode mode;
    private final boolean function;
    private final Run run;
    private final List<@Nullable Object> arguments;
    private @Nullable RunReservation memory;
    private long reserved;
    private @Nullable Graph snapshot;
    private boolean inBatch;
    private final boolean callerOnlyReads;

    PluginCall(Declaration declaration, Mode mode, boolean function, Run run, List<@Nullable Object> arguments) {
        this.declaration = declaration;
        this.mode = mode;
        this.function = function;
        this.run = run;
        this.arguments = arguments;
        this.callerOnlyReads = run.host().access().isReadOnly();
    }

    /** The name of an argument that is null and may not be. */
    @Nullable
    String missingArgument() {
        for (int index = 0; index < arguments.size(); index++) {
            Field input = declaration.inputs().get(index);
            if (arguments.get(index) == null && !input.nullable()) {
                return input.name();
            }
        }
        return null;
    }

    /** A procedure's rows. One that writes has done so when this returns, however many of them are read. */
    Iterator<List<@Nullable Object>> rows(Registry.ProcedureBody body) {
        if (missingArgument() != null) {
            throw Errors.argument(declaration.name() + " cannot take null as `" + missingArgument() + "`");
        } else if (mode == Mode.WRITE) {
            run.noteWrite();
        }
        if (mode == Mode.PURE || mode == Mode.READ) {
            return lazily(guarded(() -> body.call(this)));
        }
        List<List<@Nullable Object>> rows = new ArrayList<>();
        try {
            guarded(() -> {
                try (Stream<? extends Map<String, ? extends @Nullable Object>> all = body.call(this)) {
                    all.forEachOrdered(row -> {
                        checkCancelled();
                        rows.add(columns(row));
                        reserve(ValueLayout.sizeOf(rows.get(rows.size() - 1)));
                    });
                }
                return rows;
            });
        } finally {
            if (snapshot != null) {
                snapshot.tx().close();
            }
        }
        return releasing(rows.iterator());
    }

    private Iterator<List<@Nullable Object>> releasing(Iterator<List<@Nullable Object>> rows) {
        if (!rows.hasNext()) {
            reserve(-reserved);
        }
        return IteratorUtils.map(rows, row -> {
            if (!rows.hasNext()) {
                reserve(-reserved);
            }
            return row;
        });
    }

    private Iterator<List<@Nullable Object>> lazily(Stream<? extends Map<String, ? extends @Nullable Object>> stream) {
        Iterator<? extends Map<String, ? extends @Nullable Object>> rows = stream.iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return guarded(() -> {
                    boolean more = rows.hasNext();
                    if (!more) {
                        stream.close();
                        reserve(-reserved);
                    }
                    return more;
                });
            }

            @Override
            public List<@Nullable Object> next() {
                return guarded(() -> columns(rows.next()));
            }
        };
    }

    private List<@Nullable Object> columns(Map<String, ? extends @Nullable Object> row) {
        List<@Nullable Object> values = new ArrayList<>();
        int found = 0;
        for (Field output : declaration.outputs()) {
            found += row.containsKey(output.name()) ? 1 : 0;
            values.add(output.accept(Values.fromJava(row.get(output.name()))));
        }
        if (found < row.size()) {
            throw new IllegalStateException("A row has the columns " + row.keySet() + ", not " + declaration.outputs());
        }
        return values;
    }

    /** Runs the plugin's code. Catena's own failures keep their class, since that decides what is retried. */
    <R extends @Nullable Object> R guarded(Supplier<R> code) {
        checkCancelled();
        int[] depth = DEPTH.get();
        if (depth[0] >= MAX_DEPTH) {
            throw Failures.limit(
                    "CallsTooDeep", "Procedures and functions call each other more than " + MAX_DEPTH + " deep");
        }
        GraphAccess access = run.host().access();
        boolean readOnly = access.isReadOnly();
        try {
            depth[0]++;
            access.setReadOnly(readOnly || !writes());
            return code.get();
        } catch (CypherException | StoreException | TransactionException | TraversalInterruptedException own) {
            throw own;
        } catch (RuntimeException | LinkageError failure) {
            // Clients such as Neo4j's GraphQL library know their own errors again by the words before the cause.
            CypherException reported = Errors.of(
                    CypherException.Type.PROCEDURE_ERROR,
                    "ProcedureCallFailed",
                    "The " + (function ? "function `" : "procedure `") + declaration.name() + "` failed. Caused by: "
                            + failure);
            reported.initCause(failure);
            throw reported;
        } finally {
            access.setReadOnly(readOnly);
            depth[0]--;
        }
    }

    private boolean writes() {
        return mode == Mode.WRITE || inBatch;
    }

    @Override
    public @Nullable Object orNull(int index) {
        return arguments.get(index);
    }

    @Override
    public Object get(int index) {
        Object value = arguments.get(index);
        if (value == null) {
            throw new IllegalArgumentException(
                    "`" + declaration.inputs().get(index).name() + "` is null");
        }
        return value;
    }

    @Override
    public Graph graph() {
        if (mode == Mode.PURE) {
            throw new IllegalStateException("Reading the graph needs the mode READ");
        }
        return run.host().graph();
    }

    @Override
    public CypherResult cypher(String statement, Map<String, ? extends @Nullable Object> parameters) {
        Graph target = graph();
        if (mode == Mode.COMMIT && !inBatch) {
            if (snapshot == null) {
                snapshot = target.tx().createThreadedTx();
            }
            target = snapshot;
        }
        Statements statements = run.host().access().attachment(Statements.class, () -> {
            throw new IllegalStateException("No engine runs on this graph");
        });
        return statements.run(
                target,
                statement,
                parameters,
                run.options().withReadOnly(run.options().readOnly() || !writes()));
    }

    @Override
    public Optional<String> inTransaction(Runnable work) {
        if (mode != Mode.COMMIT || inBatch) {
            throw new IllegalStateException(
                    "A transaction of its own needs the mode COMMIT, and cannot lie in another");
        }
        GraphAccess access = run.host().access();
        try {
            inBatch = true;
            access.setReadOnly(callerOnlyReads);
            return Batches.commit(run, work);
        } finally {
            inBatch = false;
            access.setReadOnly(true);
        }
    }

    @Override
    public void reserve(long bytes) {
        if (function) {
            // It may run on any of a query's threads, and holds nothing afterwards.
            Limits.expect(bytes);
        } else if (bytes != 0) {
            if (memory == null) {
                memory = new RunReservation(run, "The procedure " + declaration.name());
            }
            long change = Math.max(bytes, -reserved);
            memory.add(change);
            reserved += change;
        }
    }

    @Override
    public void checkCancelled() {
        Limits.stopIfInterrupted();
    }
}
