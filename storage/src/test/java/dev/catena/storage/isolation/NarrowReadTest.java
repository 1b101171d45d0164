package dev.catena.storage.isolation;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.Isolation;
import dev.catena.storage.LoneReplica;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.internal.tx.Coarsening;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of read, the change that it conflicts with and in what words, and the nearest change that it lets pass. */
class NarrowReadTest {
    private static final int KEY = 0;
    private static final int OTHER = 1;
    private static final int[] FIRST = {0};
    private static final IndexDefinition INDEX = new IndexDefinition("by k0", VERTEX, 0, List.of(KEY), false, false);

    @TempDir
    Path root;

    private record Case(
            String name,
            Consumer<Transaction> read,
            Consumer<Transaction> harmless,
            Consumer<Transaction> harmful,
            String words) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static long v(Transaction tx, Object id) {
        return tx.find(VERTEX, id);
    }

    private static void add(Transaction tx, String id, int label, int value) {
        tx.set(VERTEX, tx.addVertex(id, new int[] {label}), KEY, value);
    }

    private static Consumer<Transaction> link(String id, String from, int type) {
        return tx -> tx.addEdge(id, v(tx, from), type, v(tx, "hub"));
    }

    private static Consumer<Transaction> set(String id, int key, int value) {
        return tx -> tx.set(VERTEX, v(tx, id), key, value);
    }

    private static ValueFilter filter(Object value, boolean ofNeighbour) {
        return new ValueFilter(List.of(ValueFilter.Condition.of(KEY, List.of(value), ofNeighbour)));
    }

    static Stream<Arguments> cases() {
        return Stream.of(
                        new Case(
                                "a key",
                                tx -> tx.value(VERTEX, v(tx, "hub"), KEY),
                                set("hub", OTHER, 1).andThen(link("e", "a", 0)),
                                set("hub", KEY, 9),
                                "the property 'k0' of vertex 'hub', and another transaction has since changed vertex 'hub'"),
                        new Case(
                                "a label",
                                tx -> tx.hasLabel(v(tx, "a"), 0),
                                tx -> tx.setLabels(v(tx, "a"), new int[] {0, 1}),
                                tx -> tx.setLabels(v(tx, "a"), new int[] {1}),
                                "the labels of vertex 'a'"),
                        new Case(
                                "existence",
                                tx -> v(tx, "a"),
                                set("a", KEY, 9),
                                tx -> tx.remove(VERTEX, v(tx, "a")),
                                "whether vertex 'a' exists, and another transaction has since removed vertex 'a'"),
                        new Case(
                                "a missing id",
                                tx -> v(tx, "x"),
                                tx -> add(tx, "y", 0, 0),
                                tx -> add(tx, "x", 0, 0),
                                "that no vertex has the id 'x', and another transaction has since added vertex 'x'"),
                        new Case(
                                "a group",
                                tx -> tx.edges(v(tx, "hub"), Side.IN, FIRST),
                                link("e", "a", 1),
                                link("f", "a", 0),
                                "the 'T0' edges to vertex 'hub', and another transaction has since added edge 'f'"),
                        new Case(
                                "a degree",
                                tx -> tx.degree(v(tx, "hub"), Side.IN, FIRST),
                                link("e", "a", 1),
                                link("f", "a", 0),
                                "the number of 'T0' edges to vertex 'hub', and another transaction has since added edge 'f'"),
                        new Case(
                                "a pair",
                                tx -> tx.edgesBetween(v(tx, "a"), Side.OUT, FIRST, v(tx, "hub")),
                                link("e", "b", 0),
                                link("f", "a", 0),
                                "the 'T0' edges from vertex 'a' to vertex 'hub'"),
                        new Case(
                                "a filtered group",
                                tx -> FilteredEdges.of(tx, v(tx, "hub"), Side.IN, FIRST, filter(1, true)),
                                link("e", "b", 0),
                                link("f", "a", 0),
                                "where the property 'k0' of the other end is 1"),
                        new Case(
                                "a range",
                                tx -> Stores.refs(tx.seek(INDEX, KeyRange.ALL.between(5, 7), false)),
                                tx -> add(tx, "y", 0, 8),
                                tx -> add(tx, "x", 0, 6),
                                "a range of the index by k0, and another transaction has since added vertex 'x'"),
                        new Case(
                                "the start of a range",
                                tx -> tx.seek(INDEX, KeyRange.ALL, false).next(),
                                tx -> add(tx, "y", 0, 8),
                                tx -> add(tx, "x", 0, -1),
                                "has since added vertex 'x'"),
                        new Case(
                                "a label's scan",
                                tx -> Stores.refs(tx.scan(VERTEX, 0)),
                                tx -> add(tx, "y", 1, 0),
                                tx -> add(tx, "x", 0, 0),
                                "the 'L0' vertices, and another transaction has since added vertex 'x'"),
                        new Case(
                                "a filtered scan",
                                tx -> Stores.refs(tx.scan(VERTEX, ANY, filter(7L, false))),
                                tx -> add(tx, "y", 0, 8),
                                set("b", KEY, 7),
                                "the vertices where the property 'k0' is 7, and another transaction has since changed vertex 'b'"),
                        new Case(
                                "a count",
                                tx -> tx.count(VERTEX, 0),
                                tx -> add(tx, "y", 1, 0),
                                tx -> add(tx, "x", 0, 0),
                                "the number of 'L0' vertices, and another transaction has since added vertex 'x'"),
                        new Case(
                                "a rule with no exception",
                                tx -> tx.keyOnlyOn(VERTEX, FIRST, KEY),
                                tx -> add(tx, "y", 0, 0),
                                tx -> add(tx, "x", 1, 0),
                                "which labels go with the property 'k0'"),
                        new Case(
                                "more than can be listed",
                                tx -> IntStream.range(0, 100_000).forEach(i -> tx.value(VERTEX, i % 3, KEY)),
                                set("a", OTHER, 1).andThen(link("e", "a", 0)),
                                set("a", KEY, 9),
                                "the property 'k0' of too many vertices to list, and another transaction has since changed vertex 'a'"))
                .flatMap(each -> Stream.of(
                        Arguments.of(each, 0, false), Arguments.of(each, 100, false), Arguments.of(each, 100, true)));
    }

    @ParameterizedTest(name = "{0}, with {1} spokes, in a cluster: {2}")
    @MethodSource("cases")
    void aReadConflictsOnlyWithWhatChangesIt(Case test, int spokes, boolean replica) {
        try (Store store =
                replica ? LoneReplica.start(root, new StoreOptions()) : StoreFactory.inMemory(new StoreOptions())) {
            RandomWrites.internNames(store);
            Stores.run(store, tx -> {
                add(tx, "hub", 0, 0);
                add(tx, "a", 0, 1);
                add(tx, "b", 0, 2);
                tx.createIndex(INDEX);
            });
            Stores.addSpokes(store, Stores.call(store, tx -> v(tx, "hub")), 0, spokes);
            commitAfter(store, test.read, test.harmless);
            assertThatThrownBy(() -> commitAfter(store, test.read, test.harmful))
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining(test.words);
        }
    }

    private static void commitAfter(Store store, Consumer<Transaction> read, Consumer<Transaction> rival) {
        try (Transaction tx = store.begin();
                Transaction onlyReads = store.begin()) {
            read.accept(tx);
            read.accept(onlyReads);
            Stores.run(store, rival);
            onlyReads.commit();
            tx.setVariable("written", true);
            tx.commit();
        }
    }

    @Test
    void aHugeGroupIsValidatedWithoutBeingWalked() {
        try (Store store = StoreFactory.inMemory(new StoreOptions())) {
            RandomWrites.internNames(store);
            Stores.run(store, tx -> List.of("hub", "a").forEach(id -> add(tx, id, 0, 0)));
            long hub = Stores.call(store, tx -> v(tx, "hub"));
            List<Long> spokes = Stores.addSpokes(store, hub, 0, 70_000);
            Consumer<Transaction> read = tx -> tx.edges(hub, Side.IN, FIRST).next();
            try (Transaction tx = store.begin()) {
                read.accept(tx);
                Stores.run(store, link("e", "a", 1));
                tx.setVariable("written", true);
                tx.commit();
                assertThat(tx.recordsRead()).isLessThan(100);
            }
            Consumer<Transaction> swap = link("f", "a", 0).andThen(tx -> tx.remove(EDGE, spokes.get(5)));
            assertThatThrownBy(() -> commitAfter(store, read, swap)).isInstanceOf(ConflictException.class);
        }
    }

    @Test
    void aHandleThatWasNotFoundIsStillAReadWhenReadsGrowCoarse() {
        try (Store store = StoreFactory.inMemory(new StoreOptions());
                Transaction tx = store.begin();
                Transaction rival = store.begin()) {
            long handle = rival.handle(VERTEX, rival.addVertex(null, new int[0]));
            assertThat(tx.resolve(VERTEX, handle)).isEqualTo(GraphView.NONE);
            Coarsening.force(tx);
            rival.commit();
            tx.setVariable("written", true);
            assertThatThrownBy(tx::commit).isInstanceOf(ConflictException.class);
        }
    }

    @Test
    void oneTransactionMayChooseItsIsolation() {
        try (Store store = StoreFactory.inMemory(new StoreOptions())) {
            RandomWrites.internNames(store);
            Consumer<Transaction> count = tx -> tx.count(VERTEX, ANY);
            Consumer<Transaction> relaxed = tx -> tx.setIsolation(Isolation.SNAPSHOT);
            commitAfter(store, relaxed.andThen(count), tx -> add(tx, "a", 0, 0));
            assertThatThrownBy(() -> Stores.run(
                            store,
                            relaxed.andThen(tx -> v(tx, "a")).andThen(tx -> tx.setIsolation(Isolation.SERIALIZABLE))))
                    .hasMessageContaining("before its first read");
        }
    }
}
