package dev.catena.internal.index;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.interrupt.Interrupts;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RankedCursor;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.Transaction;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.function.LongPredicate;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Searches of full-text and vector indexes by name, in the caller's transaction. */
public final class Searches {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    /** How many hits are found at first for a reader that has not said how many it wants. */
    private static final int FIRST_ROUND = 32;

    /** Up to here, all that are wanted are found at once. */
    private static final int LARGEST_FIRST_ROUND = 4096;

    private static final int GROWTH = 16;

    private final GraphAccess access;
    private final IndexDefinition index;

    public record Found(Element element, double score) {}

    private Searches(GraphAccess access, IndexDefinition index) {
        this.access = access;
        this.index = index;
    }

    public static Searches of(Graph graph, String name, IndexType type) {
        GraphAccess access = GraphAccess.of(graph);
        Transaction transaction = access.transaction();
        for (IndexDefinition index : transaction.indexes()) {
            if (index.type() == type && index.name().equals(name)) {
                return new Searches(access, index);
            }
        }
        transaction.noteIndexes();
        String noun = type.name().toLowerCase(Locale.ROOT);
        List<String> declared = transaction.declaredIndexes().stream()
                .filter(index -> index.type() == type)
                .map(IndexDefinition::name)
                .toList();
        // Frameworks look for these words to learn that they must create it.
        throw new IllegalArgumentException(
                declared.contains(name)
                        ? "The " + noun + " index " + name
                                + " is built when its transaction commits, and can be searched after that"
                        : "There is no such " + noun + " schema index: " + name
                                + (declared.isEmpty() ? "" : ". There are " + declared));
    }

    public Kind kind() {
        return index.kind();
    }

    /**
     * The best first. It has begun to search when it returns, so a bad query fails here.
     *
     * @param among the only elements that may be found, if there are such
     */
    public Iterator<Found> find(SearchQuery query, long skip, long limit, @Nullable Collection<?> among) {
        Transaction transaction = access.transaction();
        LongSet refs = among == null
                ? null
                : new LongOpenHashSet(among.stream()
                        .mapToLong(element -> access.refOf(transaction, index.kind(), element))
                        .filter(ref -> ref != GraphView.NONE)
                        .toArray());
        long end = limit > NO_LIMIT - skip ? NO_LIMIT : skip + limit;
        int first = end == NO_LIMIT
                ? FIRST_ROUND
                : (int) Math.max(
                        1, Math.min(end, query instanceof SearchQuery.Near ? Integer.MAX_VALUE : LARGEST_FIRST_ROUND));
        RankedCursor hits = new RankedCursor(
                request -> round(transaction, request),
                new SearchRequest(query, first, refs, SearchRequest.Meter.NONE),
                count -> GROWTH * count);
        LongPredicate addedLater = transaction.addedLater(index.kind());
        boolean any = hits.next();
        return new Iterator<>() {
            private long passed;
            private boolean ready = any;

            /** A later round also finds what the reader has added since the first. */
            private boolean advance() {
                while (hits.next()) {
                    if (!addedLater.test(hits.ref())) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public boolean hasNext() {
                for (; passed < end && (ready || advance()); passed++) {
                    ready = passed >= skip && !transaction.hasRemoved(index.kind(), hits.ref());
                    if (ready) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public Found next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                ready = false;
                passed++;
                return new Found(access.element(transaction, index.kind(), hits.ref()), hits.score());
            }
        };
    }

    private List<Hit> round(Transaction transaction, SearchRequest request) {
        try (Reservation memory = access.reserveMemory()) {
            Reservation.Account held = memory.account("The search of the index " + index.name());
            return transaction.search(
                    index,
                    new SearchRequest(request.query(), request.count(), request.among(), new SearchRequest.Meter() {
                        @Override
                        public void checkInterrupt() {
                            Interrupts.check();
                        }

                        @Override
                        public void hold(long bytes) {
                            held.resize(Math.max(held.bytes(), bytes));
                        }
                    }));
        }
    }
}
