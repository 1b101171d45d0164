package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Unique indexes, and indexes built while others write. The checker compares each with the data afterwards. */
class IndexConcurrencyTest extends DiskStoreFixture {
    private static final IndexDefinition UNIQUE =
            new IndexDefinition("unique", VERTEX, ANY, List.of(FIRST), true, false);

    private static long add(Transaction tx, Object value) {
        long vertex = tx.addVertex(null, NO_LABELS);
        tx.set(VERTEX, vertex, FIRST, value);
        return vertex;
    }

    @Test
    void aVisibleDuplicateIsNotRetryable() {
        run(tx -> tx.createIndex(UNIQUE));
        run(tx -> add(tx, 1));
        assertThatThrownBy(() -> run(tx -> add(tx, 1.0)))
                .isInstanceOf(DuplicateException.class)
                .hasMessageContaining("k0 = 1");
        assertThatThrownBy(() -> run(tx -> List.of(2, 2L).forEach(value -> add(tx, value))))
                .isInstanceOf(DuplicateException.class);
        assertThat(Stores.count(store, VERTEX)).isEqualTo(1);
    }

    @Test
    void oneTransactionMaySwapOrHandOverUniqueValues() {
        run(tx -> tx.createIndex(UNIQUE));
        long one = call(tx -> add(tx, 1));
        long two = call(tx -> add(tx, 2));
        run(tx -> {
            tx.set(VERTEX, one, FIRST, 2);
            tx.set(VERTEX, two, FIRST, 1);
        });
        long heir = call(tx -> {
            tx.remove(VERTEX, one);
            return add(tx, 2);
        });
        run(tx -> assertThat(Stores.refs(tx.seek(UNIQUE, KeyRange.ALL, false))).containsExactly(two, heir));
    }

    @Test
    void valuesThatOnlyShareTheirKeyBytesAreNoDuplicates() {
        run(tx -> tx.createIndex(UNIQUE));
        // "Aa" and "BB" have one hash code.
        run(tx -> List.of("Aa", "BB").forEach(end -> add(tx, "x".repeat(1000) + end)));
        assertThat(Stores.count(store, VERTEX)).isEqualTo(2);
    }

    @Test
    void aUniqueIndexOverDuplicatesIsRefusedAndLeavesNothing() {
        run(tx -> IntStream.range(0, 3000).forEach(i -> add(tx, i % 2999)));
        assertThatThrownBy(() -> run(tx -> tx.createIndex(UNIQUE)))
                .isInstanceOf(DuplicateException.class)
                .hasMessageContaining("k0 = 0");
        assertThat(((Engine) store).core().snapshots().latest().schema().indexes())
                .isEmpty();
        run(tx -> {
            tx.remove(VERTEX, 0);
            tx.createIndex(UNIQUE);
        });
        assertThat(call(Transaction::indexes)).containsExactly(UNIQUE);
    }

    @Test
    void aTransactionOlderThanAUniqueIndexIsBoundByIt() {
        run(tx -> add(tx, 1));
        try (Transaction old = store.begin()) {
            add(old, 1);
            run(tx -> tx.createIndex(UNIQUE));
            assertThatThrownBy(old::commit).hasMessageContaining("unique index");
        }
    }

    @Test
    void eachKeyGoesToExactlyOneOfEightRivals() {
        run(tx -> tx.createIndex(UNIQUE));
        AtomicInteger wins = new AtomicInteger();
        Threads.run(
                8,
                thread -> IntStream.range(0, 100).forEach(value -> {
                    Throwable failure = catchThrowable(() -> run(tx -> add(tx, value)));
                    if (failure == null) {
                        wins.incrementAndGet();
                    } else {
                        assertThat(failure).isInstanceOfAny(ConflictException.class, DuplicateException.class);
                    }
                }));
        assertThat(wins).hasValue(100);
        assertThat(Stores.count(store, VERTEX)).isEqualTo(100);
    }

    @Test
    void indexesBuiltUnderWritersMissNothingAndAbortNobody() {
        int writers = 4;
        long hub = Stores.vertex(store);
        List<Long> spokes = Stores.addSpokes(store, hub, FIRST, 6000);
        run(tx -> spokes.forEach(edge -> tx.set(VERTEX, tx.source(edge), FIRST, edge)));
        AtomicLong nextValue = new AtomicLong(spokes.size());
        AtomicLong commitsDuringABuild = new AtomicLong();
        List<List<Long>> owned = IntStream.range(0, writers)
                .<List<Long>>mapToObj(writer -> new ArrayList<>(
                        spokes.stream().filter(edge -> edge % writers == writer).toList()))
                .toList();
        List<IndexDefinition> indexes = List.of(
                UNIQUE,
                new IndexDefinition("edges", EDGE, FIRST, List.of(FIRST, SECOND), false, false),
                new IndexDefinition("hubs", EDGE, FIRST, List.of(FIRST), false, true));
        Threads.beside(
                writers,
                writer -> {
                    run(tx -> churn(tx, hub, owned.get(writer), nextValue.incrementAndGet()));
                    boolean building = ((Engine) store)
                            .core().snapshots().latest().schema().indexes().stream()
                                    .anyMatch(index -> !index.ready());
                    commitsDuringABuild.addAndGet(building ? 1 : 0);
                },
                () -> {
                    do {
                        run(tx -> indexes.forEach(index -> tx.dropIndex(index.name())));
                        run(tx -> indexes.forEach(tx::createIndex));
                    } while (commitsDuringABuild.get() < 10);
                });
        run(tx -> assertThat(Stores.refs(tx.seek(UNIQUE, KeyRange.ALL, false))).hasSameSizeAs(spokes));
        run(tx -> assertThat(Stream.of(KeyRange.ALL, KeyRange.ABSENT)
                        .flatMap(range -> Stores.refs(tx.seek(indexes.get(2), hub, Side.IN, range, false)).stream()))
                .hasSameSizeAs(spokes));
    }

    private static void churn(Transaction tx, long hub, List<Long> edges, long value) {
        int place = (int) (value * 7919 % edges.size());
        long leaf = tx.source(edges.get(place));
        if (value % 2 == 0) {
            tx.set(VERTEX, leaf, FIRST, value);
        } else {
            tx.remove(VERTEX, leaf);
            edges.set(place, tx.addEdge(null, add(tx, value), FIRST, hub));
        }
        tx.set(EDGE, edges.get(place), FIRST, value);
    }
}
