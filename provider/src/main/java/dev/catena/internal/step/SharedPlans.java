package dev.catena.internal.step;

import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.structure.GraphAccess;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A graph's idle Gremlin searches, by shape. Gremlin has no prepared statements, and planning a short traversal takes
 * longer than running it. A search that is never given back is simply lost. Any thread may call it.
 */
final class SharedPlans {
    private static final int PLACES = 512;

    /** How many places a shape may use, and so how many threads can share its plans. */
    private static final int PLACES_PER_SHAPE = 8;

    private final AtomicReferenceArray<Loan> idle = new AtomicReferenceArray<>(PLACES);

    /** A search, and what it is filed under. */
    record Loan(SharedPlans lender, int hash, List<Object> key, Template template) {
        Search search() {
            return template.search;
        }

        /** The caller must not use the search again. */
        void giveBack() {
            template.search.release();
            template.bind(List.of());
            lender.file(this);
        }
    }

    /** Null if the pattern's plan cannot be shared. */
    static @Nullable Loan borrow(GraphAccess graph, Pattern pattern) {
        Shape shape = Shape.of(pattern);
        if (shape == null) {
            return null;
        }
        SharedPlans plans = graph.attachment(SharedPlans.class, SharedPlans::new);
        int hash = shape.key().hashCode();
        Loan loan = plans.take(hash, shape.key());
        if (loan == null) {
            loan = new Loan(plans, hash, shape.key(), new Template(graph, pattern));
        }
        loan.template.bind(shape.valued());
        return loan;
    }

    private static int place(int hash, int choice) {
        return (hash ^ hash >>> 16) + choice & PLACES - 1;
    }

    private @Nullable Loan take(int hash, List<Object> key) {
        for (int choice = 0; choice < PLACES_PER_SHAPE; choice++) {
            Loan loan = idle.get(place(hash, choice));
            if (loan != null
                    && loan.hash == hash
                    && loan.key.equals(key)
                    && idle.compareAndSet(place(hash, choice), loan, null)) {
                return loan;
            }
        }
        return null;
    }

    private void file(Loan loan) {
        for (int choice = 0; choice < PLACES_PER_SHAPE; choice++) {
            if (idle.compareAndSet(place(loan.hash, choice), null, loan)) {
                return;
            }
        }
        idle.set(place(loan.hash, ThreadLocalRandom.current().nextInt(PLACES_PER_SHAPE)), loan);
    }
}
