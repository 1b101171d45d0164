package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edges that were read before come from memory, which must never give one snapshot another's. */
class RepeatedReadTest {
    private static final int VERTICES = 12;

    private record Ends(long source, int type, long target) {}

    private record Reader(Transaction transaction, Map<Long, Ends> edges) {}

    @ParameterizedTest
    @ValueSource(longs = {8192, 65_536, 1 << 24})
    void oldAndNewSnapshotsEachSeeTheirOwnEdges(long cacheBytes) {
        Random random = new Random(cacheBytes);
        try (Store store =
                StoreFactory.inMemory(new StoreOptions().cacheBytes(cacheBytes).denseThreshold(24))) {
            int[] types = {store.types().intern("A"), store.types().intern("B")};
            for (int i = 0; i < VERTICES; i++) {
                Stores.vertex(store);
            }
            Map<Long, Ends> edges = new HashMap<>();
            Deque<Reader> readers = new ArrayDeque<>();
            for (int step = 0; step < 1200; step++) {
                // It grows and shrinks by turns, so that vertices turn dense and sparse, and records are used again.
                boolean adds = edges.isEmpty() || random.nextInt(10) < (step / 300 % 2 == 0 ? 9 : 1);
                Stores.run(store, tx -> change(tx, edges, adds, types, random));
                readers.add(new Reader(store.begin(), Map.copyOf(edges)));
                for (Reader reader : readers) {
                    compare(reader, random.nextInt(3), random.nextInt(VERTICES), Side.values()[random.nextInt(3)]);
                }
                if (readers.size() > 4) {
                    readers.poll().transaction().close();
                }
            }
        }
    }

    @Test
    void outdatedListsDoNotPileUp() {
        try (Store store = StoreFactory.inMemory(new StoreOptions().cacheBytes(1 << 30))) {
            long hub = Stores.vertex(store);
            Stores.addSpokes(store, hub, store.types().intern("A"), 1000);
            int key = store.keys().intern("visits");
            for (int i = 0; i < 1000; i++) {
                int visits = i;
                Stores.run(store, tx -> tx.set(Kind.VERTEX, hub, key, visits));
                assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(1000);
            }
            assertThat(store.metrics().cacheBytes()).isLessThan(1 << 20);
        }
    }

    private static void change(Transaction tx, Map<Long, Ends> edges, boolean adds, int[] types, Random random) {
        if (adds) {
            Ends ends = new Ends(random.nextInt(4), types[random.nextInt(2)], random.nextInt(VERTICES));
            edges.put(tx.addEdge(null, ends.source, ends.type, ends.target), ends);
        } else {
            long edge = List.copyOf(edges.keySet()).get(random.nextInt(edges.size()));
            tx.remove(Kind.EDGE, edge);
            edges.remove(edge);
        }
    }

    private static void compare(Reader reader, long vertex, long other, Side side) {
        List<Long> expected = new ArrayList<>();
        List<Long> expectedToOther = new ArrayList<>();
        reader.edges.forEach((edge, ends) -> {
            for (Side own : List.of(Side.OUT, Side.IN)) {
                if (side != own.opposite() && (own == Side.OUT ? ends.source : ends.target) == vertex) {
                    expected.add(edge);
                    if ((own == Side.OUT ? ends.target : ends.source) == other) {
                        expectedToOther.add(edge);
                    }
                }
            }
        });
        Transaction tx = reader.transaction;
        List<Long> first = Stores.refs(tx.edges(vertex, side, ALL_TYPES));
        assertThat(first).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(inBatches(tx.edges(vertex, side, ALL_TYPES), reader.edges)).isEqualTo(first);
        assertThat(Stores.refs(tx.edgesBetween(vertex, side, ALL_TYPES, other)))
                .containsExactlyInAnyOrderElementsOf(expectedToOther);
    }

    private static List<Long> inBatches(EdgeCursor cursor, Map<Long, Ends> model) {
        List<Long> all = new ArrayList<>();
        long[] edges = new long[6];
        long[] neighbours = new long[6];
        for (int end; (end = cursor.nextOnOneSide(edges, neighbours, 1, 6)) > 1; ) {
            for (int i = 1; i < end; i++) {
                Ends ends = model.get(edges[i]);
                assertThat(neighbours[i]).isEqualTo(cursor.outgoing() ? ends.target : ends.source);
                all.add(edges[i]);
            }
        }
        return all;
    }
}
