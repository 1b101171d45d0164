package dev.catena.storage;

import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains and hubs. Costs are records read, never time. */
class HubTest extends DiskStoreFixture {
    private static final int[] TYPE = {FIRST};

    @Override
    protected StoreOptions options() {
        return super.options().cacheBytes(16 << 20);
    }

    private long hub(int degree) {
        long hub = Stores.vertex(store);
        Stores.addSpokes(store, hub, FIRST, degree);
        return hub;
    }

    private long cost(Consumer<Transaction> work) {
        return call(tx -> {
            work.accept(tx);
            return tx.recordsRead();
        });
    }

    private long costOfCountAndFirstFive(long hub, long degree) {
        return cost(tx -> {
            assertThat(tx.degree(hub, Side.IN, TYPE)).isEqualTo(degree);
            EdgeCursor edges = tx.edges(hub, Side.IN, TYPE);
            IntStream.range(0, 5).forEach(i -> assertThat(edges.next()).isTrue());
        });
    }

    @Test
    void aWalkAlongTheGroupsEndsAtTheWantedOneAndIsNotRepeated() {
        long hub = hub(100);
        int[] types = IntStream.range(0, 40)
                .map(i -> store.types().intern("many" + i))
                .toArray();
        Arrays.stream(types).forEach(type -> Stores.addSpokes(store, hub, type, 1));
        int[] last = {types[39]};
        assertThat(cost(tx -> tx.expansionCost(hub, Side.IN, TYPE))).isEqualTo(2);
        long sizing = cost(tx -> tx.expansionCost(hub, Side.IN, last));
        assertThat(cost(tx -> {
                    assertThat(tx.expansionCost(hub, Side.IN, last)).isOne();
                    assertThat(Stores.refs(tx.edges(hub, Side.IN, last))).hasSize(1);
                }))
                .isEqualTo(sizing + 3);
    }

    @Test
    void aListThatManyReadersWantIsReadOnceUntilTheTransactionWrites() {
        long vertex = hub(2);
        Stores.addSpokes(store, vertex, store.types().intern("other"), 3);
        Stores.run(store, tx -> {
            ToIntFunction<Transaction> degree = reading -> {
                AdjacencyReader reader = reading.adjacency(Side.IN, TYPE, false);
                reader.open(new long[] {vertex}, null, new int[1], 0, 1, false);
                return reader.read(new int[9], new long[9], new long[9], 0, 9);
            };
            IntStream.range(0, 8).forEach(i -> assertThat(degree.applyAsInt(tx)).isEqualTo(2));
            long before = tx.recordsRead();
            assertThat(degree.applyAsInt(tx)).isEqualTo(2);
            assertThat(tx.recordsRead() - before).isEqualTo(2);
            tx.addEdge(null, vertex, FIRST, vertex);
            assertThat(degree.applyAsInt(tx)).isEqualTo(3);
        });
    }

    @Test
    void countingAndTakingFiveDoNotGrowWithDegree() {
        long small = hub(100);
        long large = hub(20_000);
        // A group that starts at the edge of a leaf takes a second descent, whatever its size.
        int oneDescent = 2;
        assertThat(costOfCountAndFirstFive(large, 20_000))
                .isLessThanOrEqualTo(costOfCountAndFirstFive(small, 100) + oneDescent)
                .isLessThan(20);
    }

    private long mergeCostPerEdge(int leaves) {
        long hub = Stores.vertex(store);
        List<Long> sources = call(tx -> Stream.generate(() -> tx.addVertex(null, NO_LABELS))
                .limit(leaves)
                .toList());
        Consumer<Transaction> mergeAll = tx -> sources.forEach(leaf -> {
            if (!tx.edgesBetween(leaf, Side.OUT, TYPE, hub).next()) {
                tx.guardAbsent(new Probe.Edge(new Probe.At(leaf), Side.OUT, FIRST, Map.of(), new Probe.At(hub)));
                tx.addEdge(null, leaf, FIRST, hub);
            }
        });
        long cost = cost(mergeAll.andThen(mergeAll)) + cost(mergeAll);
        assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(leaves);
        return cost / leaves;
    }

    @Test
    void mergingAnEdgeFromEachLeafTwiceCostsTheSameForEach() {
        assertThat(mergeCostPerEdge(4000)).isEqualTo(mergeCostPerEdge(200));
    }

    private long costOfLookingUpAndAdding(int times) {
        String id = "hub " + times;
        run(tx -> tx.addVertex(id, NO_LABELS));
        return cost(tx -> IntStream.range(0, times).forEach(i -> {
            long hub = tx.find(VERTEX, id);
            assertThat(tx.degree(hub, Side.IN, TYPE)).isEqualTo(i);
            tx.addEdge(null, tx.addVertex(null, NO_LABELS), FIRST, hub);
        }));
    }

    @Test
    void twiceTheAdditionsInOneTransactionAreTwiceTheWork() {
        assertThat((double) costOfLookingUpAndAdding(4000) / costOfLookingUpAndAdding(2000))
                .isBetween(1.9, 2.1);
    }

    @ParameterizedTest(name = "beside {0} other edges")
    @ValueSource(ints = {0, 100})
    void removingTheFirstMiddleLastAndOnlyEdgeKeepsBothEndsRight(int others) {
        long hub = hub(others);
        long leaf = Stores.vertex(store);
        for (long target : new long[] {leaf, hub}) {
            List<Long> edges = new ArrayList<>(call(tx -> Stream.generate(() -> tx.addEdge(null, hub, SECOND, target))
                    .limit(5)
                    .toList()));
            for (int place : new int[] {0, 1, 2, 1, 0}) {
                run(tx -> tx.remove(EDGE, edges.remove(place)));
                assertThat(Stores.degree(store, hub, Side.OUT)).isEqualTo(edges.size());
                assertThat(Stores.degree(store, target, Side.IN))
                        .isEqualTo(edges.size() + (target == hub ? others : 0));
                run(tx -> assertThat(Stores.refs(tx.edges(target, Side.IN, new int[] {SECOND})))
                        .isEqualTo(edges));
                Stores.assertClean(store);
            }
        }
    }

    @Test
    void aHubEmptiedAndGivenOneEdgeHasDegreeZeroAndThenOne() {
        long hub = hub(200);
        run(tx -> Stores.refs(tx.edges(hub, Side.IN, TYPE)).forEach(edge -> tx.remove(EDGE, edge)));
        assertThat(Stores.degree(store, hub, Side.BOTH)).isZero();
        Stores.addSpokes(store, hub, FIRST, 1);
        reopen();
        assertThat(Stores.degree(store, hub, Side.BOTH)).isEqualTo(1);
    }

    @Test
    void aCursorVisitsEveryEdgeWhileOtherTransactionsDropThem() {
        long hub = hub(10_000);
        try (Transaction reader = store.begin()) {
            List<Long> batch = new ArrayList<>();
            for (EdgeCursor edge = reader.edges(hub, Side.IN, TYPE); edge.next(); ) {
                batch.add(edge.ref());
                if (batch.size() == 100) {
                    run(tx -> batch.forEach(ref -> tx.remove(EDGE, ref)));
                    batch.clear();
                }
            }
        }
        assertThat(Stores.count(store, EDGE)).isZero();
    }

    @Test
    void aCursorOfACommittedTransactionFailsClearlyAndNeverEndsShort() {
        long hub = hub(10_000);
        Transaction tx = store.begin();
        EdgeCursor edge = tx.edges(hub, Side.IN, TYPE);
        for (int i = 0; i < 100 && edge.next(); i++) {
            tx.remove(EDGE, edge.ref());
        }
        tx.commit();
        assertThatThrownBy(edge::next)
                .isInstanceOf(TransactionClosedException.class)
                .hasMessageContaining("Finish iterating");
        assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(9900);
    }

    @ParameterizedTest(name = "degree {0}")
    @ValueSource(ints = {49, 500})
    void aPausedReaderSeesItsSnapshotExactly(int degree) {
        long hub = hub(degree);
        long elsewhere = Stores.vertex(store);
        List<Long> expected = call(tx -> Stores.refs(tx.edges(hub, Side.IN, TYPE)));
        try (Transaction reader = store.begin()) {
            EdgeCursor paused = reader.edges(hub, Side.IN, TYPE);
            IntStream.range(0, 10).forEach(i -> paused.next());
            run(tx -> expected.subList(degree - 45, degree).forEach(edge -> tx.remove(EDGE, edge)));
            store.checkpoint();
            Stores.addSpokes(store, elsewhere, FIRST, 50);
            store.checkpoint();
            assertThat(Stores.refs(paused)).isEqualTo(expected.subList(10, degree));
        }
    }

    @Test
    void aCursorSeesEarlierWritesAndNotThoseMadeWhileItRuns() {
        long hub = hub(60);
        run(tx -> {
            tx.addEdge(null, hub, FIRST, hub);
            for (EdgeCursor edge = tx.edges(hub, Side.IN, TYPE); edge.next(); ) {
                tx.addEdge(null, edge.neighbour(), FIRST, hub);
            }
        });
        assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(2 * 61);
    }
}
