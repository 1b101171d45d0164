package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.group.GroupTable;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.engine.internal.spill.RowBuffer;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes one weighted row of those that have the same elements, so that later branches run once for them. It holds a
 * bounded number, and stands aside once few turn out to be alike.
 */
public final class BulkOperator extends Operator {
    private static final int MOST_HELD = 8 * Batch.MAX_ROWS;
    private static final long WEIGHT_BYTES = 12;

    private final boolean weighs;
    private final HeldColumns columns;
    private final GroupTable alike;
    private final RowBuffer held;
    private final LongArrayList weights = new LongArrayList();
    private final RunMemory.Account memory;
    private final Batch output = new Batch();
    private int[] positions = {};
    private @Nullable Batch passing;
    private long taken;
    private long mayTake;
    private int given;
    private boolean giving;
    private boolean worthwhile;

    public BulkOperator(Site site, Node.Bulk bulk) {
        super(site.execution(), site.input());
        this.weighs = bulk.weighs();
        this.columns = new HeldColumns(site, HeldColumns.live(site, List.of()), layout);
        this.alike = new GroupTable(execution, columns.width());
        this.held = new RowBuffer(execution, columns.width());
        this.memory = execution.memory.account("Merging rows");
    }

    @Override
    public void open() {
        close();
        mayTake = 1;
        worthwhile = true;
    }

    @Override
    public void push(Batch rows) {
        Vector[] values = columns.of(rows);
        // Other values may be alike as keys and still differ.
        if (!worthwhile || !Arrays.stream(values).allMatch(column -> column.type.isElement())) {
            passing = rows;
            return;
        }
        alike.number(values, rows.rows, rows.size, true);
        held.add(values, null, alike.firsts, 0, alike.firstCount);
        weights.size(held.size);
        for (int i = 0; i < rows.size; i++) {
            int group = alike.groups[rows.rows[i]];
            weights.set(group, weighs ? Math.addExact(weights.getLong(group), rows.weight(rows.rows[i])) : 1);
        }
        taken += rows.size;
        memory.resize(alike.bytes(false) + WEIGHT_BYTES * (columns.width() + 1) * held.size);
        giving = held.size >= Math.min(MOST_HELD, 8L * execution.memory.maxRows());
        worthwhile = !giving || taken > held.size + held.size / 8;
    }

    @Override
    public void finish() {
        giving = true;
    }

    @Override
    public @Nullable Batch pull(int demand) {
        Batch rows = passing;
        passing = null;
        // A consumer that may stop early has no more read ahead for it than it has had.
        giving |= demand != ALL && taken >= mayTake;
        if (rows != null || !giving) {
            return rows;
        } else if (given == held.size) {
            mayTake += taken;
            close();
            return null;
        }
        output.reset(Math.min(capacity(demand), held.size - given));
        positions = Batch.withRoom(positions, output.size);
        Arrays.setAll(positions, i -> given + i);
        held.gather(positions, columns.outputs, output);
        weights.getElements(given, output.newWeights(), 0, output.size);
        given += output.size;
        return columns.install(columns.outputs, output);
    }

    @Override
    public boolean isDrained() {
        return given == held.size;
    }

    @Override
    public void close() {
        alike.clear();
        held.clear();
        weights.clear();
        weights.trim(Batch.MAX_ROWS);
        memory.resize(0);
        passing = null;
        taken = 0;
        given = 0;
        giving = false;
    }

    @Override
    protected String name() {
        return "Bulk";
    }
}
