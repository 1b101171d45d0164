package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.path.RouteCursor;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import org.jspecify.annotations.Nullable;

/** Where an access puts what it finds: for each candidate the position of the row that it extends, and its slots. */
public final class Candidates {
    public int[] parents = {};

    private final PatternFacts facts;
    private final @Nullable Vector[] vectors;
    private final long wanted;
    private long[] factors = {};
    private int capacity;

    /** @param wanted the slots that anything reads */
    public Candidates(PatternFacts facts, long wanted) {
        this.facts = facts;
        this.vectors = new Vector[facts.pattern.slots().size()];
        this.wanted = wanted;
    }

    public void makeRoom(int rows) {
        capacity = Math.max(capacity, Batch.roomFor(rows));
        parents = Batch.withRoom(parents, capacity);
    }

    public Vector vector(int slot) {
        Vector vector = vectors[slot];
        if (vector == null) {
            vector = facts.catalog.execution.newVector();
            vectors[slot] = vector;
        }
        return vector;
    }

    long[] refs(int slot) {
        return vector(slot).asLongs(Vector.Type.of(facts.kind(slot)), capacity);
    }

    /** A path is copied only if it is going to be read. */
    void putRoute(int slot, int position, RouteCursor path) {
        if (Slots.has(wanted, slot)) {
            Route route = path.route();
            facts.catalog.execution.memory.expect(2L * Long.BYTES * route.edges().length);
            vector(slot).asObjects(capacity)[position] = route;
        }
    }

    /** For an access that counts: how many candidates each stands for. */
    public long[] factors() {
        factors = Batch.withRoom(factors, capacity);
        return factors;
    }
}
