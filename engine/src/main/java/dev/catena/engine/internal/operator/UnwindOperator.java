package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.WeighedMembers;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Gives each row once for each member of a value. */
public final class UnwindOperator extends Operator {
    private static final int GUESSED_MEMBERS = 2;

    private final Node.Unwind unwind;
    private final Evaluator value;

    /** Whether each row's value is worked out only when that row's turn has come. */
    private final boolean lazy;

    private final ColumnCopy carried;
    private final int column;
    private final Vector members;
    private final Batch output = new Batch();
    private final int[] oneRow = new int[1];
    private int[] parents = {};
    private long[] weights = {};
    private @Nullable WeighedMembers weighed;

    private @Nullable Batch input;
    private @Nullable Vector values;
    private int next;
    private @Nullable Iterator<?> open;

    public UnwindOperator(Site site, Node.Unwind unwind) {
        super(site.execution(), new Layout());
        this.unwind = unwind;
        this.value = site.compiler().expression(unwind.value(), site.input(), inside);
        this.lazy = Uses.of(unwind).isVolatile();
        this.carried = site.carriedInto(layout);
        this.column = layout.add(unwind.member());
        this.members = execution.newVector();
    }

    @Override
    public void open() {
        input = null;
    }

    @Override
    public void push(Batch rows) {
        input = rows;
        values = lazy ? null : value.evaluate(rows, rows.rows, rows.size);
        next = 0;
    }

    @Override
    public @Nullable Batch pull(int demand) {
        Batch rows = input;
        if (rows == null) {
            return null;
        }
        int capacity = capacity(demand);
        parents = Batch.withRoom(parents, capacity);
        int count = values != null && values.type != Vector.Type.OBJECT
                ? passPresent(rows, values, capacity)
                : takeMembers(rows, capacity);
        if (count == 0) {
            input = null;
            return null;
        }
        output.reset(count);
        carried.gather(rows, parents, output);
        output.setColumn(column, members);
        output.multiplyBy(weighed != null ? weights : null, Batch.ALL_ROWS);
        output.multiplyBy(rows.weights, parents);
        return output;
    }

    /** No value that fits a long has members. */
    private int passPresent(Batch rows, Vector plain, int capacity) {
        int count = 0;
        for (; next < rows.size && count < capacity; next++) {
            parents[count] = rows.rows[next];
            count += plain.longs[rows.rows[next]] == Vector.NULL ? 0 : 1;
        }
        members.gather(plain, parents, count);
        return count;
    }

    private int takeMembers(Batch rows, int capacity) {
        @Nullable Object[] taken = members.asObjects(capacity);
        int count = 0;
        while (count < capacity && (open != null || next < rows.size)) {
            if (open == null) {
                Object whole = valueAt(rows, rows.rows[next++]);
                open = whole == null || whole instanceof String ? null : execution.dialect.members(whole);
                weighed = whole instanceof WeighedMembers several ? several : null;
                parents[count] = rows.rows[next - 1];
                taken[count] = whole;
                count += whole != null && open == null ? 1 : 0;
            } else if (open.hasNext()) {
                parents[count] = rows.rows[next - 1];
                taken[count] = open.next();
                if (weighed != null) {
                    weights = Batch.withRoom(weights, capacity);
                    weights[count] = weighed.weight();
                }
                execution.memory.noteLoaded(lazy ? execution.memory.sizeOf(taken[count]) : 0);
                count++;
            } else {
                closeMembers();
            }
        }
        members.narrow(Batch.ALL_ROWS, count);
        return count;
    }

    private @Nullable Object valueAt(Batch rows, int position) {
        oneRow[0] = position;
        return (values != null ? values : value.evaluate(rows, oneRow, 1)).get(position);
    }

    private void closeMembers() {
        Iterator<?> ended = open;
        open = null;
        if (ended instanceof AutoCloseable resource) {
            try {
                resource.close();
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @Override
    public void close() {
        super.close();
        closeMembers();
        weighed = null;
    }

    @Override
    public Estimate estimate(double inputs) {
        return new Estimate(
                super.estimate(inputs).records(), unwind.value() instanceof Expression.Property ? 1 : GUESSED_MEMBERS);
    }

    @Override
    protected String name() {
        return "Unwind";
    }

    @Override
    protected String detail() {
        return execution.text().of(unwind.value());
    }

    @Override
    public boolean isDrained() {
        return input == null || (open == null && next == input.size);
    }
}
