package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.internal.tx.Core;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit holds exactly, and one step past it is refused with nothing lost. */
class LimitsTest extends DiskStoreFixture {
    private static void assertRefused(Runnable work, String message) {
        assertThatThrownBy(work::run).isInstanceOf(LimitException.class).hasMessageContaining(message);
    }

    @Override
    protected StoreOptions options() {
        return super.options().transactionBytes(2 << 20).snapshotBytes(64 << 10);
    }

    @Test
    void theLengthOfAName() {
        String longest = "\u20ac".repeat(16_384);
        run(tx -> tx.addVertex(null, new int[] {store.labels().intern(longest)}));
        for (NameTable names : List.of(store.labels(), store.types(), store.keys())) {
            assertRefused(() -> names.intern(longest + "x"), "16384 characters");
        }
        reopen();
        run(tx -> assertThat(tx.count(VERTEX, store.labels().find(longest))).isEqualTo(1));
    }

    @Test
    void theNumberOfEdgeLabels() {
        IntStream.range(store.types().size(), 65_535).forEach(i -> store.types().intern("type " + i));
        assertRefused(() -> store.types().intern("one more"), "65535 edge labels");
        long hub = Stores.vertex(store);
        Stores.addSpokes(store, hub, 65_534, 60);
        reopen();
        run(tx -> assertThat(tx.groups(hub)).containsExactly(new Group(65_534, Side.IN, 60)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex labels", "property keys"})
    void theNumberOfOtherNames(String plural) {
        try (Store memory = StoreFactory.inMemory(new StoreOptions())) {
            NameTable names = plural.startsWith("vertex") ? memory.labels() : memory.keys();
            IntStream.range(0, 1_000_000).forEach(i -> names.intern(Integer.toString(i)));
            assertRefused(() -> names.intern("one more"), "1000000 " + plural);
        }
    }

    @Test
    void theSizeAndDepthOfAValue() {
        long vertex = Stores.vertex(store);
        Object deepest =
                Stream.<Object>iterate(1, List::of).skip(64).findFirst().orElseThrow();
        List<Object> endless = new ArrayList<>();
        endless.add(endless);
        run(tx -> {
            tx.set(VERTEX, vertex, FIRST, deepest);
            assertRefused(() -> tx.set(VERTEX, vertex, FIRST, List.of(deepest)), "64 deep");
            assertRefused(() -> tx.set(VERTEX, vertex, FIRST, endless), "contain itself");
            assertRefused(() -> tx.set(VERTEX, vertex, FIRST, new byte[(64 << 20) + 1]), "64 MiB");
            assertThatThrownBy(() -> tx.set(VERTEX, vertex, FIRST, new Object()))
                    .hasMessageContaining("registered with Kryo");
        });
        run(tx -> assertThat(tx.value(VERTEX, vertex, FIRST)).isEqualTo(deepest));
    }

    @Test
    void idsAndIndexedValuesMayBeLongerThanAnIndexKey() {
        IndexDefinition index = new IndexDefinition("index", VERTEX, ANY, List.of(FIRST), false, false);
        String stem = "x".repeat(50_000);
        run(tx -> {
            tx.createIndex(index);
            List.of(stem + 1, stem + 2).forEach(text -> tx.set(VERTEX, tx.addVertex(text, NO_LABELS), FIRST, text));
        });
        run(tx -> assertThat(Stores.refs(tx.seek(index, KeyRange.equalTo(stem + 2), false)))
                .containsExactly(tx.find(VERTEX, stem + 2)));
    }

    @Test
    void theKeysAndCombinationsOfAnIndex() {
        List<Integer> nine = IntStream.range(0, 9).boxed().toList();
        assertThatThrownBy(() -> new IndexDefinition("wide", VERTEX, ANY, nine, false, false))
                .hasMessageContaining("1 to 8");
        run(tx -> tx.createIndex(new IndexDefinition("pairs", VERTEX, ANY, List.of(FIRST, SECOND), false, false)));
        IntConsumer addWith = count -> run(tx -> {
            long vertex = tx.addVertex(null, NO_LABELS);
            List<VertexValue> values = IntStream.range(0, count)
                    .mapToObj(i -> new VertexValue(tx.newValueId(), i, Map.of()))
                    .toList();
            tx.setValues(vertex, FIRST, values);
            tx.setValues(vertex, SECOND, values);
        });
        addWith.accept(100);
        assertRefused(() -> addWith.accept(101), "10000 combinations");
        assertThat(Stores.count(store, VERTEX)).isEqualTo(1);
    }

    @Test
    void theNumberOfRecords() {
        // In memory, since a log takes no commit after one that it never got.
        store.close();
        store = StoreFactory.inMemory(options());
        Core core = ((Engine) store).core();
        PageWriter pages = core.snapshots().writer();
        pages.setRoot(Layout.baseRoot(VERTEX), Layout.REF_MASK - 1);
        core.snapshots().publish(core.snapshots().prepare(pages, Schema.EMPTY));
        Stores.vertex(store);
        assertRefused(() -> Stores.vertex(store), "68719476735 vertex records");
    }

    @Test
    void aTransactionPastItsBudgetCanStillCommitWhatItHasAndStarvesNobody() {
        try (Transaction hog = store.begin()) {
            assertRefused(
                    () -> IntStream.range(0, 100_000).forEach(i -> hog.addVertex(null, NO_LABELS)),
                    "catena.transaction.bytes");
            long added = hog.unrecorded().count(VERTEX, ANY);
            Stores.vertex(store);
            hog.commit();
            assertThat(Stores.count(store, VERTEX)).isEqualTo(added + 1);
        }
        Stores.addSpokes(store, Stores.vertex(store), FIRST, 5000);
    }

    @Test
    void anOldSnapshotPastItsBudgetNeitherReadsNorCommits() {
        long hub = Stores.vertex(store);
        List<Long> edges = Stores.addSpokes(store, hub, FIRST, 3000);
        try (Transaction old = store.begin()) {
            old.set(VERTEX, hub, FIRST, 1);
            run(tx -> edges.forEach(edge -> tx.set(EDGE, edge, FIRST, 1)));
            assertRefused(() -> old.type(edges.get(0)), "catena.snapshot.bytes");
            assertRefused(old::commit, "catena.snapshot.bytes");
        }
        run(tx -> assertThat(tx.keys(VERTEX, hub)).isEmpty());
    }
}
