package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Optimisation;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Replaces guesses by measurements, for a search that is large enough to pay for them. A condition on one slot is
 * tried on a sample of that slot's elements, with the run's own parameters, so it needs no histogram to be kept.
 */
public final class Sampler {
    private static final int SAMPLE_SIZE = 128;
    private static final int MAX_LABELS_COMPARED = 64;

    /** A label that has this share of the edges at a slot is taken to be the slot's. */
    private static final double MOST_EDGES = 0.9;

    private final PatternFacts facts;
    private final Execution execution;
    private final long[][] samples;
    private final Batch batch = new Batch();
    private final Vector elements;
    private long lastRun = -1;

    public Sampler(PatternFacts facts) {
        this.facts = facts;
        this.execution = facts.catalog.execution;
        this.samples = new long[facts.pattern.slots().size()][];
        this.elements = execution.newVector();
    }

    /** Measures, at most once in a run, and returns whether any estimate has changed much. */
    public boolean measure() {
        if (lastRun == execution.runNumber()
                || !facts.catalog.uses(Optimisation.SAMPLE)
                || execution.parameters() == null) {
            return false;
        }
        boolean first = lastRun < 0;
        lastRun = execution.runNumber();
        if (first) {
            Slots.stream(facts.all)
                    .filter(slot -> facts.kind(slot) == Kind.VERTEX)
                    .forEach(this::inferLabel);
        }
        boolean changed = first;
        boolean recorded = execution.recorded;
        execution.recorded = false;
        try {
            for (Check check : facts.checks) {
                changed |= (first || Uses.of(check.condition).readsParameters()) && measure(check);
            }
        } finally {
            execution.recorded = recorded;
        }
        return changed;
    }

    private void inferLabel(int slot) {
        Catalog catalog = facts.catalog;
        double fewest = catalog.population(Kind.VERTEX, GraphView.ALL_TYPES);
        for (ResolvedLink link : facts.links) {
            if ((link.from == slot || link.to == slot) && (link.repetition == null || link.repetition.minHops() > 0)) {
                Side side = link.side(link.from == slot);
                double all = catalog.edgesAt(GraphView.ALL_TYPES, side, link.types);
                for (int label = 0;
                        label
                                < Math.min(
                                        MAX_LABELS_COMPARED,
                                        catalog.owners(Kind.VERTEX).size());
                        label++) {
                    int[] one = {label};
                    if (catalog.edgesAt(one, side, link.types) >= MOST_EDGES * all
                            && catalog.population(Kind.VERTEX, one) < fewest) {
                        fewest = catalog.population(Kind.VERTEX, one);
                        facts.likelyLabels[slot] = one;
                    }
                }
            }
        }
    }

    private boolean measure(Check check) {
        if (check.expense == Check.Expense.NONE
                || check.expense == Check.Expense.SEARCH
                || check instanceof LabelCheck) {
            return false;
        }
        double share;
        try {
            share = Long.bitCount(check.needs) == 1 && check.outer.isEmpty() ? shareThatPasses(check) : -1;
            for (Seekable seekable : check.seekables) {
                if (share <= 0 && seekable.comparison == Comparison.EQUAL && seekable.narrows()) {
                    share = shareWithOneValue(seekable);
                }
            }
        } catch (RuntimeException onARowThatMayNeverCome) {
            execution.rethrowIfStopping(onARowThatMayNeverCome);
            return false;
        }
        share = share == 0 ? 0.5 / SAMPLE_SIZE : share;
        boolean changed = share > 0 && (share > 2 * check.sampledSelectivity || 2 * share < check.sampledSelectivity);
        check.sampledSelectivity = changed ? share : check.sampledSelectivity;
        return changed;
    }

    /** Negative if it cannot be known. */
    private double shareThatPasses(Check check) {
        if (!load(check, Slots.first(check.needs))) {
            return -1;
        }
        check.evaluator().filter(batch);
        return (double) batch.size / batch.extent;
    }

    /** The chance that two elements have the same value. */
    private double shareWithOneValue(Seekable seekable) {
        if (!load(seekable.check, seekable.slot) || batch.size < 2) {
            return -1;
        }
        Vector values = facts.compiler
                .expression(seekable.expression, facts.layout, new ArrayList<>())
                .evaluate(batch, batch.rows, batch.size);
        Object2IntOpenHashMap<Object> counts = new Object2IntOpenHashMap<>();
        long equalPairs = 0;
        for (int i = 0; i < batch.size; i++) {
            Object value = values.get(i);
            equalPairs += value == null ? 0 : counts.addTo(execution.dialect.key(value), 1);
        }
        return Math.max(1 / seekable.check.sampledPopulation, 2.0 * equalPairs / batch.size / (batch.size - 1));
    }

    private boolean load(Check check, int slot) {
        if (facts.holdsPath(slot)) {
            return false;
        }
        int[] labels = facts.expectedLabels(slot);
        if (samples[slot] == null) {
            samples[slot] = IntStream.of(labels.length == 0 ? new int[] {GraphView.ANY} : labels)
                    .filter(label -> label != NameTable.UNKNOWN)
                    .mapToObj(label -> execution
                            .view()
                            .sample(facts.kind(slot), label, 1 + SAMPLE_SIZE / Math.max(1, labels.length)))
                    .flatMapToLong(LongStream::of)
                    .limit(Batch.MAX_ROWS)
                    .toArray();
        }
        check.sampledPopulation = facts.catalog.population(facts.kind(slot), labels);
        batch.reset(samples[slot].length);
        System.arraycopy(
                samples[slot], 0, elements.asLongs(Vector.Type.of(facts.kind(slot)), batch.size), 0, batch.size);
        batch.setColumn(slot, elements);
        return batch.size > 0;
    }
}
