package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.spill.JoinTable;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Finds a slot's elements by a value of the row, in a table that is built from one scan. Its size counts that scan,
 * shared among the rows that have asked, so it is built only once enough of them have.
 */
final class HashJoin extends Source {
    private static final int GUESSED_MATCHES = 2;
    private static final int GUESSED_PROBES = 1000;

    private final List<Seekable> equalities;
    private final int[] labels;
    private final Execution execution;
    private final JoinTable table;
    private final Batch batch = new Batch();
    private final Vector elements;
    private List<Evaluator> keys = List.of();
    private long version = -1;
    private boolean built;
    private long population;
    private long probes;

    /** @param equalities on one slot. The first needs every slot that any does. */
    HashJoin(PatternFacts facts, List<Seekable> equalities) {
        super(facts, equalities.get(0).operand.needs, equalities.get(0).slot);
        this.equalities = equalities;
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
        return equalities.stream()
                .mapToDouble(each -> each.check.matchesPerValue(GUESSED_MATCHES))
                .min()
                .orElseThrow();
    }

    @Override
    public double recordsToOpen() {
        return 1 + catalog.population(kind, labels) / GUESSED_PROBES;
    }

    @Override
    public boolean accountsFor(Check check) {
        return equalities.stream().anyMatch(each -> each.check == check)
                || (check instanceof LabelCheck label && label.slot == slot);
    }

    @Override
    RefCursor candidates() {
        follow();
        int hash = 0;
        for (Seekable equality : equalities) {
            Object wanted = equality.operand.get();
            if (wanted == null) {
                return Cursors.EMPTY;
            }
            hash = with(hash, wanted);
        }
        if (!built) {
            build();
        }
        return table.find(hash);
    }

    private int with(int hash, Object value) {
        return HashCommon.mix(hash) + execution.dialect.equalityHash(value);
    }

    private void build() {
        table.close();
        if (keys.isEmpty()) {
            keys = equalities.stream()
                    .map(each -> facts.compiler.expression(each.expression, facts.layout, new ArrayList<>()))
                    .toList();
        }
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
            Vector[] values = keys.stream()
                    .map(key -> key.evaluate(batch, batch.rows, batch.size))
                    .toArray(Vector[]::new);
            for (int i = 0; i < batch.size; i++) {
                add(values, 0, batch.rows[i], 0);
            }
        }
        table.finish();
        built = true;
    }

    /** @param hash that of the keys before this one */
    private void add(Vector[] values, int key, int row, int hash) {
        if (key == values.length) {
            table.add(hash, elements.longs[row]);
            return;
        }
        Object value = values[key].get(row);
        Iterator<?> several =
                value != null && execution.dialect.testsEachOfSeveral() ? execution.dialect.members(value) : null;
        if (several != null) {
            IntSet hashes = new IntOpenHashSet();
            several.forEachRemaining(member -> hashes.add(with(hash, member)));
            hashes.forEach(each -> add(values, key + 1, row, each));
        } else if (value != null) {
            add(values, key + 1, row, with(hash, value));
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
        return slotName() + " by "
                + catalog.text()
                        .of(equalities.stream().map(each -> each.expression).toList(), ", ");
    }
}
