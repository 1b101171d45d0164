package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.TransactionControl;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.engine.internal.spill.RowBuffer;
import dev.catena.storage.internal.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a plan for so many rows at a time, and commits before the results go on. */
public final class TransactionsOperator extends Operator {
    private static final String ACTIVITY = "One batch of IN TRANSACTIONS";

    private final Node.InTransactions node;
    private final Evaluator size;
    private final RunMemory.Account memory;

    /** The rows of one transaction, and the batch in which its plan is given them. */
    private final HeldColumns inputs;

    private final RowBuffer held;
    private final Batch given = new Batch();
    private final Pipeline body;

    /** The variables that go on. The first so many are also inputs. */
    private final int[] resultColumns;

    private final int[] carriedColumns;
    private final RowBuffer results;
    private final Vector[] outputs;
    private final Vector nulls;
    private final Vector statuses;
    private final Batch output = new Batch();
    private int[] positions = {};

    private @Nullable Batch input;
    private int nextInput;
    private long rowsPerTransaction;
    private boolean finished;
    private boolean failed;
    private @Nullable Object status;
    private int nextResult;

    public TransactionsOperator(Site site, Node.InTransactions node) {
        super(site.execution(), new Layout());
        Set<Variable> read = Uses.of(node).reads();
        List<Variable> kept = site.input().variables(variable -> site.live().test(variable) || read.contains(variable));
        Layout own = new Layout();
        this.node = node;
        this.size = site.compiler().expression(node.rows(), new Layout(), inside);
        this.memory = execution.memory.account(ACTIVITY);
        this.inputs = new HeldColumns(site, kept, own);
        this.held = new RowBuffer(execution, kept.size());
        this.body = site.compiler().fedPipeline(node.body(), own, site.live(), false);
        List<Variable> going = body.layout.variables(site.live());
        going.forEach(layout::add);
        layout.add(node.status());
        this.resultColumns = body.layout.columnsOf(going);
        this.carriedColumns = going.stream().mapToInt(kept::indexOf).toArray();
        this.results = new RowBuffer(execution, going.size());
        this.outputs = execution.newVectors(going.size());
        this.nulls = execution.newVector();
        this.statuses = execution.newVector();
        inside.add(body);
    }

    @Override
    public void open() {
        input = null;
        rowsPerTransaction = 0;
        finished = false;
        failed = false;
        nextResult = 0;
    }

    /** It reads no row ahead, so that a bad one further on does not keep this transaction from committing. */
    @Override
    public int demandOnInput(int demand, long consumed) {
        if (rowsPerTransaction == 0) {
            given.reset(1);
            rowsPerTransaction = ((Number) Objects.requireNonNull(
                            size.evaluate(given, Batch.ALL_ROWS, 1).get(0)))
                    .longValue();
        }
        return (int) Math.min(Batch.MAX_ROWS, rowsPerTransaction - held.size);
    }

    @Override
    public void push(Batch rows) {
        input = rows;
        nextInput = 0;
    }

    @Override
    public void finish() {
        finished = true;
    }

    @Override
    public @Nullable Batch pull(int demand) {
        while (nextResult == results.size) {
            if (input != null && nextInput < input.size) {
                int end = (int)
                        Math.min(input.size, nextInput + Math.min(Batch.MAX_ROWS, rowsPerTransaction - held.size));
                held.add(inputs.of(input), null, input.rows, nextInput, end);
                memory.resize(held.bytes());
                nextInput = end;
            }
            if (held.size == 0 || (held.size < rowsPerTransaction && !finished)) {
                input = null;
                return null;
            }
            commit();
        }
        read(results, nextResult, capacity(demand), outputs, output);
        nextResult += output.size;
        for (int i = 0; i < outputs.length; i++) {
            output.setColumn(i, outputs[i]);
        }
        statuses.fill(status, output.size);
        output.setColumn(outputs.length, statuses);
        return output;
    }

    private void read(RowBuffer rows, int from, int most, Vector[] vectors, Batch batch) {
        batch.reset(Math.min(most, rows.size - from));
        positions = Batch.withRoom(positions, batch.size);
        for (int i = 0; i < batch.size; i++) {
            positions[i] = from + i;
        }
        rows.gather(positions, vectors, batch);
    }

    private void commit() {
        TransactionControl.Outcome outcome = node.control().run(execution.state(), failed, this::attempt);
        execution.followTransaction();
        status = outcome.status();
        nextResult = 0;
        if (!outcome.committed()) {
            failed = true;
            results.clear();
            forEachHeld(() -> {
                nulls.fill(null, given.size);
                Vector[] values = Arrays.stream(carriedColumns)
                        .mapToObj(column -> column < 0 ? nulls : inputs.outputs[column])
                        .toArray(Vector[]::new);
                results.add(values, null, given.rows, 0, given.size);
            });
        }
        held.clear();
    }

    private void forEachHeld(Runnable work) {
        for (int from = 0; from < held.size; from += Batch.MAX_ROWS) {
            read(held, from, Batch.MAX_ROWS, inputs.outputs, given);
            work.run();
        }
    }

    private void attempt() {
        execution.followTransaction();
        results.clear();
        body.open();
        forEachHeld(() -> {
            dependOnElements();
            body.feed(inputs.install(inputs.outputs, given));
            collect();
        });
        body.endInput();
        collect();
    }

    /** Looking an element up records whether it still exists. */
    private void dependOnElements() {
        for (Vector values : inputs.outputs) {
            for (int i = 0; i < given.size && values.type == Vector.Type.OBJECT; i++) {
                Object value = values.objects[i];
                Kind kind = value == null ? null : execution.host.kindOf(value);
                if (kind != null) {
                    execution.refOf(kind, value);
                }
            }
        }
    }

    private void collect() {
        for (Batch rows = body.next(ALL); rows != null; rows = body.next(ALL)) {
            results.add(
                    Arrays.stream(resultColumns).mapToObj(rows::column).toArray(Vector[]::new),
                    null,
                    rows.rows,
                    0,
                    rows.size);
            memory.resize(held.bytes() + results.bytes());
        }
    }

    @Override
    public void close() {
        super.close();
        held.clear();
        results.clear();
        memory.resize(0);
    }

    @Override
    protected String name() {
        return "InTransactions";
    }
}
