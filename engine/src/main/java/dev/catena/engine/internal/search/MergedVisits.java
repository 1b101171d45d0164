package dev.catena.engine.internal.search;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.pattern.PatternFacts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds back rows that differ only in the way they came, and goes on from each vertex once with their summed weight.
 * For a consumer that may stop early, it holds each time only as many as it has had before.
 */
final class MergedVisits extends ForwardingStep {
    private static final int MAX_VISITS = 1 << 16;
    private static final int ROWS_TO_JUDGE_BY = 2048;

    private final Visits visits;
    private final Move arrival;
    private final Step following;
    private final ColumnCopy outer;
    private final ColumnCopy given;
    private final Vector[] vertices;
    private final LongArrayList[] heldVertices;
    private final IntArrayList origins = new IntArrayList();
    private final LongArrayList weights = new LongArrayList();
    private final Matches batch = new Matches();

    private long openNumber;
    private long rowsHeld;
    private long rowsPassed;
    private boolean bypassed;

    /** The next visit to pass on; negative while they are being collected. */
    private int next = -1;

    MergedVisits(Scope scope, long filled, long live, Move arrival, Step following) {
        super(scope);
        PatternFacts facts = scope.facts;
        this.visits = new Visits(scope, live);
        this.arrival = arrival;
        this.following = following;
        this.outer = scope.entry.copyOf(facts.outerAwaited(filled));
        this.given = new ColumnCopy(
                scope.execution, facts.variables(scope.live(filled) & facts.given), facts.layout, facts.layout);
        this.vertices = scope.execution.newVectors(visits.slots.length);
        this.heldVertices =
                Stream.generate(LongArrayList::new).limit(vertices.length).toArray(LongArrayList[]::new);
    }

    @Override
    Step following() {
        return following;
    }

    @Override
    public void open(Matches input) {
        if (openNumber != scope.openNumber) {
            openNumber = scope.openNumber;
            release();
        }
        isOpen = false;
        if (bypassed || (scope.goal.ordered() && scope.entry.input().size > 1)) {
            pass(input);
            return;
        }
        hold(input);
        if (rowsHeld >= ROWS_TO_JUDGE_BY && rowsHeld == visits.size()) {
            bypassed = !Objects.requireNonNull(arrival.access.follows).converges();
        }
        boolean full = visits.size() >= MAX_VISITS
                || !memory.resizeIfSpare(visits.bytes() + 32L * vertices.length * visits.size());
        next = full || bypassed || (!scope.eager && rowsHeld > rowsPassed) ? 0 : -1;
    }

    private void hold(Matches input) {
        int[] numbers = visits.number(input);
        for (int i = 0; i < input.size; i++) {
            int row = input.rows[i];
            if (numbers[row] < weights.size()) {
                weights.set(numbers[row], Math.addExact(weights.getLong(numbers[row]), input.weight(row)));
                continue;
            }
            weights.add(input.weight(row));
            origins.add(input.origins[row]);
            for (int slot = 0; slot < heldVertices.length; slot++) {
                heldVertices[slot].add(input.column(visits.slots[slot]).longs[row]);
            }
        }
        rowsHeld += input.size;
    }

    /** Starts on the rows still held when no more will arrive, if there are any. */
    boolean flush() {
        isOpen = false;
        next = openNumber == scope.openNumber && !weights.isEmpty() ? 0 : -1;
        return next == 0;
    }

    @Override
    public @Nullable Matches next() {
        Matches complete = super.next();
        while (complete == null && next >= 0) {
            if (next == weights.size()) {
                rowsPassed += rowsHeld;
                forget();
            } else {
                pass(take());
                complete = super.next();
            }
        }
        return complete;
    }

    @Override
    public boolean isDrained() {
        return super.isDrained() && Math.max(0, next) == weights.size();
    }

    private Matches take() {
        int count = Math.min(weights.size() - next, scope.execution.memory.maxRows());
        batch.reset(count);
        batch.origins = Batch.withRoom(batch.origins, count);
        origins.getElements(next, batch.origins, 0, count);
        weights.getElements(next, batch.newWeights(), 0, count);
        for (int slot = 0; slot < vertices.length; slot++) {
            heldVertices[slot].getElements(next, vertices[slot].asLongs(Vector.Type.VERTEX, count), 0, count);
            batch.setColumn(visits.slots[slot], vertices[slot]);
        }
        outer.gather(scope.entry.input(), batch.origins, batch);
        given.gather(scope.entry.matches(), batch.origins, batch);
        next += count;
        return batch;
    }

    private void forget() {
        visits.clear();
        origins.clear();
        weights.clear();
        for (LongArrayList held : heldVertices) {
            held.clear();
        }
        rowsHeld = 0;
        next = -1;
    }

    @Override
    void release() {
        if (rowsHeld + rowsPassed > 0) {
            forget();
            origins.trim(Batch.MAX_ROWS);
            weights.trim(Batch.MAX_ROWS);
            for (LongArrayList held : heldVertices) {
                held.trim(Batch.MAX_ROWS);
            }
            memory.resize(0);
        }
        rowsPassed = 0;
        bypassed = false;
    }
}
