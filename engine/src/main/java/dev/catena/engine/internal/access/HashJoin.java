package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.spill.JoinTable;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Finds a slot's elements by a value of the row, in a table that is built from one scan. Its size counts that scan,
 * shared among the rows that have asked, so it is built only once enough of them have.
 */
final class HashJoin extends Source {
    private static final int GUESSED_MATCHES = 2;
    private static final int GUESSED_PROBES = 1000;

    private final Seekable equality;
    private final int[] labels;
    private final Execution execution;
    private final JoinTable table;
    private final Batch batch = new Batch();
    private final Vector elements;
    private @Nullable Evaluator key;
    private long version = -1;
    private boolean built;
    private long population;
    private long probes;

    HashJoin(PatternFacts facts, Seekable equality) {
        super(facts, equality.operand.needs, equality.slot);
        this.equality = equality;
        this.labels = facts.labels(slot);
        this.execution = catalog.execution;
        this.table = new JoinTable(execution);
        this.elements = execution.newVector();
    }

    private void follow() {
        if (version != execution.version()) {
            version = execution.version();
            built = false;
            probes = 0;
            population = catalog.count(kind, labels);
        }
    }

    @Override
    public long size() {
        follow();
        long askers = Math.max(++probes, row.batch().size);
        return built ? GUESSED_MATCHES : askers == 1 ? UNUSABLE : GUESSED_MATCHES + population / askers;
    }

    @Override
    public double estimate() {
        return equality.check.matchesPerValue(GUESSED_MATCHES);
    }

    @Override
    public double recordsToOpen() {
        return 1 + catalog.population(kind, labels) / GUESSED_PROBES;
    }

    @Override
    public boolean accountsFor(Check check) {
        return check == equality.check || (check instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    RefCursor candidates() {
        follow();
        Object wanted = equality.operand.get();
        if (wanted == null) {
            return Cursors.EMPTY;
        } else if (!built) {
            build();
        }
        return table.find(execution.dialect.equalityHash(wanted));
    }

    private void build() {
        table.close();
        key = key != null ? key : facts.compiler.expression(equality.expression, facts.layout, new ArrayList<>());
        RefCursor scan = ScanSource.scan(catalog.view(), kind, labels, memory);
        for (int rows = 1; ; rows = Math.min(execution.memory.maxRows(), 4 * rows)) {
            execution.checkInterrupt();
            batch.reset(scan.read(elements.asLongs(Vector.Type.of(kind), rows), 0, rows));
            if (batch.size == 0) {
                break;
            }
            batch.setColumn(slot, elements);
            execution.memory.startBatch(batch);
            for (Check check : facts.checks) {
                if (check.needs == fills
                        && check.outer.isEmpty()
                        && check.expense != Check.Expense.SEARCH
                        && batch.size > 0) {
                    check.filter(batch);
                }
            }
            Vector values = key.evaluate(batch, batch.rows, batch.size);
            for (int i = 0; i < batch.size; i++) {
                add(values.get(batch.rows[i]), elements.longs[batch.rows[i]]);
            }
        }
        table.finish();
        built = true;
    }

    private void add(@Nullable Object value, long ref) {
        Dialect dialect = execution.dialect;
        Iterator<?> several = value != null && dialect.testsEachOfSeveral() ? dialect.members(value) : null;
        if (several != null) {
            IntSet hashes = new IntOpenHashSet();
            several.forEachRemaining(member -> hashes.add(dialect.equalityHash(member)));
            hashes.forEach(hash -> table.add(hash, ref));
        } else if (value != null) {
            table.add(dialect.equalityHash(value), ref);
        }
    }

    @Override
    public void release() {
        super.release();
        table.close();
        built = false;
    }

    @Override
    public String operator() {
        return "HashJoin";
    }

    @Override
    public String detail() {
        return slotName() + " by " + catalog.text().of(equality.expression);
    }
}
