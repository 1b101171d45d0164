package dev.catena.storage.process;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.CheckReport;
import dev.catena.storage.ChildJvm;
import dev.catena.storage.LimitException;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import dev.catena.storage.Stores;
import dev.catena.storage.Threads;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.StoreMetrics;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each program runs in a heap of its own with default settings, and dies at the first OutOfMemoryError. */
class HeapTest {
    private static final int MILLION = 1_000_000;
    private static final int[] NO_LABELS = Stores.NO_LABELS;

    @TempDir
    Path directory;

    private static Store open(String directory) {
        Store store = directory.isEmpty()
                ? StoreFactory.inMemory(new StoreOptions())
                : StoreFactory.open(Path.of(directory), new StoreOptions());
        RandomWrites.internNames(store);
        return store;
    }

    private static void inBatches(Store store, int count, int batch, ObjLongConsumer<Transaction> step) {
        for (int start = 0; start < count; start += batch) {
            int from = start;
            Stores.run(store, tx -> LongStream.range(from, from + batch).forEach(i -> step.accept(tx, i)));
        }
    }

    @Test
    void aStoreTenTimesTheHeapLoadsAnswersAndChecks() throws IOException {
        ChildJvm.run(24, LargeStore.class, directory.toString());
        assertThat(Files.size(directory.resolve("catena.pages"))).isGreaterThan(10L * (24 << 20));
    }

    static final class LargeStore {
        private static final int VERTICES = 120_000;
        private static final IndexDefinition INDEX = new IndexDefinition("n", VERTEX, ANY, List.of(0), true, false);

        // A method for each opening: a closed store that a variable still holds keeps its cache.
        public static void main(String[] arguments) {
            load(arguments[0]);
            answer(arguments[0]);
            CheckReport report = StoreTools.check(Path.of(arguments[0]), new StoreOptions(), System.out::println);
            assertThat(report.problems()).isZero();
            assertThat(report.edges()).isEqualTo(2 * VERTICES);
        }

        private static void load(String directory) {
            try (Store store = open(directory)) {
                inBatches(store, VERTICES, 200, (tx, i) -> {
                    long vertex = tx.addVertex(null, NO_LABELS);
                    tx.set(VERTEX, vertex, 0, i);
                    tx.set(VERTEX, vertex, 1, text(i));
                    tx.addEdge(null, vertex, 0, 0);
                    tx.addEdge(null, vertex, 1, vertex / 2);
                });
                Stores.run(store, tx -> tx.createIndex(INDEX));
            }
        }

        private static void answer(String directory) {
            try (Store store = open(directory);
                    Transaction tx = store.begin()) {
                assertThat(tx.degree(0, Side.IN, new int[] {0})).isEqualTo(VERTICES);
                for (long i = 0; i < VERTICES; i += 7) {
                    List<Long> hits = Stores.refs(tx.seek(INDEX, KeyRange.equalTo(i), false));
                    assertThat(tx.value(VERTEX, hits.get(0), 1)).isEqualTo(text(i));
                }
            }
        }

        private static String text(long number) {
            return Long.toString(MILLION + number).repeat(280);
        }
    }

    @Test
    void aHubWithAMillionEdgesGoesAtOnceIn256MegabytesAndStaysGoneAfterAKill() throws IOException {
        Process child = ChildJvm.start(256, DropHub.class, directory.toString());
        try (BufferedReader lines = child.inputReader()) {
            String line = lines.readLine();
            ChildJvm.kill(child);
            assertThat(line)
                    .as(() -> lines.lines().collect(Collectors.joining("\n")))
                    .isEqualTo("dropped");
        }
        ChildJvm.run(256, FindHubGone.class, directory.toString());
    }

    static final class DropHub {
        public static void main(String[] arguments) {
            Store store = open(arguments[0]);
            long hub = Stores.call(store, tx -> tx.addVertex("hub", NO_LABELS));
            long bystander = Stores.vertex(store);
            inBatches(store, MILLION, 20_000, (tx, i) -> tx.addEdge(null, tx.addVertex(null, new int[] {0}), 0, hub));
            Semaphore written = new Semaphore(0);
            Threads.beside(
                    1,
                    thread -> {
                        Stores.run(
                                store,
                                tx -> assertThat(tx.count(EDGE, 0)).isEqualTo(tx.exists(VERTEX, hub) ? MILLION : 0));
                        Stores.run(store, tx -> tx.addEdge(null, bystander, 1, bystander));
                        written.release();
                    },
                    () -> Stores.run(store, tx -> {
                        tx.remove(VERTEX, hub);
                        written.drainPermits();
                        written.acquireUninterruptibly(3);
                    }));
            System.out.println("dropped");
            ChildJvm.hang();
        }
    }

    static final class FindHubGone {
        public static void main(String[] arguments) {
            try (Store store = open(arguments[0]);
                    Transaction tx = store.begin()) {
                assertThat(tx.find(VERTEX, "hub")).isEqualTo(NONE);
                assertThat(tx.count(EDGE, 0)).isZero();
                assertThat(tx.count(EDGE, 1)).isGreaterThanOrEqualTo(3);
                long isolated = 0;
                for (RefCursor leaf = tx.scan(VERTEX, 0); leaf.next(); ) {
                    isolated += tx.degree(leaf.ref(), Side.BOTH, ALL_TYPES) == 0 ? 1 : 0;
                }
                assertThat(isolated).isEqualTo(MILLION);
                Stores.assertClean(store);
            }
        }
    }

    @Test
    void aMillionNewEdgesFitOneTransactionInAGigabyteAndRollBackWithoutAWrite() throws IOException {
        ChildJvm.run(1024, MillionEdges.class, directory.toString());
    }

    static final class MillionEdges {
        public static void main(String[] arguments) {
            try (Store store = open(arguments[0])) {
                long hub = Stores.vertex(store);
                Stores.addSpokes(store, hub, 0, 1000);
                Consumer<Transaction> addMillion = tx -> {
                    IntStream.range(0, MILLION)
                            .forEach(i -> tx.set(EDGE, tx.addEdge(null, 1 + i % 1000, 1, hub), 0, i));
                    assertThat(tx.degree(hub, Side.IN, new int[] {1})).isEqualTo(MILLION);
                };
                StoreMetrics before;
                try (Transaction tx = store.begin()) {
                    addMillion.accept(tx);
                    Stores.addSpokes(store, hub, 0, 1);
                    before = store.metrics();
                }
                assertThat(store.metrics().logBytes()).isEqualTo(before.logBytes());
                assertThat(store.metrics().pagesWritten()).isZero();
                assertThat(Stores.count(store, EDGE)).isEqualTo(1001);
                Stores.run(store, addMillion);
                assertThat(Stores.count(store, EDGE)).isEqualTo(MILLION + 1001);
            }
        }
    }

    @Test
    void aTransactionWithoutEndMeetsItsBudgetAndNotTheEndOfTheHeap() throws IOException {
        ChildJvm.run(48, EndlessTransactions.class, directory.toString());
    }

    static final class EndlessTransactions {
        public static void main(String[] arguments) {
            IndexDefinition index = new IndexDefinition("index", VERTEX, ANY, List.of(0), true, false);
            List<ObjLongConsumer<Transaction>> steps = List.of(
                    (tx, i) -> tx.addEdge(null, 0, 0, 0),
                    (tx, i) -> tx.degree(
                            tx.source(tx.addEdge(null, tx.addVertex(null, NO_LABELS), 0, 0)), Side.OUT, ALL_TYPES),
                    (tx, i) -> tx.addVertex("vertex " + i, NO_LABELS),
                    (tx, i) -> {
                        tx.set(VERTEX, tx.addVertex(null, NO_LABELS), 0, i);
                        tx.seek(index, KeyRange.equalTo(i), false);
                    },
                    (tx, i) -> tx.set(VERTEX, tx.addVertex(null, NO_LABELS), 1, new byte[100_000]),
                    (tx, i) -> tx.set(VERTEX, tx.addVertex(null, NO_LABELS), 1, new byte[12 << 20]),
                    (tx, i) -> tx.guardAbsent(new Probe.Vertex(NO_LABELS, Map.of(0, "x".repeat(10_000) + i))),
                    (tx, i) -> tx.guardAbsent(new Probe.Vertex(NO_LABELS, Map.of(0, i, 1, i, 2, i, 3, i))));
            try (Store store = open(arguments[0])) {
                Stores.vertex(store);
                Stores.run(store, tx -> tx.createIndex(index));
                for (ObjLongConsumer<Transaction> step : steps) {
                    System.out.println("Kind " + steps.indexOf(step));
                    // What did fit must also commit.
                    Stores.run(
                            store,
                            tx -> assertThatThrownBy(() ->
                                            LongStream.range(0, Long.MAX_VALUE).forEach(i -> step.accept(tx, i)))
                                    .isInstanceOf(LimitException.class)
                                    .hasMessageContaining("catena.transaction.bytes"));
                }
            }
        }
    }

    @ParameterizedTest(name = "in memory: {0}")
    @ValueSource(booleans = {false, true})
    void forgottenSnapshotsMeetTheirBudgetAndNotTheEndOfTheHeap(boolean inMemory) throws IOException {
        ChildJvm.run(48, ForgottenSnapshots.class, inMemory ? "" : directory.toString());
    }

    static final class ForgottenSnapshots {
        public static void main(String[] arguments) {
            try (Store store = open(arguments[0])) {
                inBatches(store, 1000, 100, (tx, i) -> tx.addVertex(null, NO_LABELS));
                List<Transaction> forgotten = new ArrayList<>();
                for (int round = 0; round < 20; round++) {
                    inBatches(store, 1000, 100, (tx, i) -> tx.set(VERTEX, i, 0, new byte[4000]));
                    forgotten.add(store.begin());
                }
                assertThatThrownBy(() -> forgotten.get(0).value(VERTEX, 0, 0))
                        .isInstanceOf(LimitException.class)
                        .hasMessageContaining("catena.snapshot.bytes");
                assertThat(forgotten.get(18).value(VERTEX, 0, 0)).isEqualTo(new byte[4000]);
            }
        }
    }
}
