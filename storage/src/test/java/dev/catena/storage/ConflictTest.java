package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every conflict there is, and the near misses that are none: in both orders, on a sparse vertex and a dense one. */
class ConflictTest {
    private static final int KEY = 0;
    private static final int OTHER_KEY = 1;
    private static final int[] LABEL = {0};
    private static final Probe.Vertex SEVEN = new Probe.Vertex(LABEL, Map.of(KEY, 7));

    // Hub has the edges to Ann and to Bob, and perhaps many more. Zed has none.
    private static final Step SET = step("set the hub's key", tx -> tx.set(VERTEX, vertex(tx, "hub"), KEY, 1));
    private static final Step SET_OTHER =
            step("set the hub's other key", tx -> tx.set(VERTEX, vertex(tx, "hub"), OTHER_KEY, 1));
    private static final Step UNSET = step("unset the hub's key", tx -> tx.unset(VERTEX, vertex(tx, "hub"), KEY));
    private static final Step RELABEL = step("relabel the hub", tx -> tx.setLabels(vertex(tx, "hub"), new int[] {1}));
    private static final Step SET_ANN = step("set Ann's key", tx -> tx.set(VERTEX, vertex(tx, "ann"), KEY, 1));
    private static final Step REMOVE_HUB = step("remove the hub", tx -> tx.remove(VERTEX, vertex(tx, "hub")));
    private static final Step REMOVE_ANN = step("remove Ann", tx -> tx.remove(VERTEX, vertex(tx, "ann")));
    private static final Step LINK_IN =
            step("link Zed to the hub", tx -> tx.addEdge(null, vertex(tx, "zed"), 0, vertex(tx, "hub")));
    private static final Step LINK_OUT =
            step("link the hub to Zed", tx -> tx.addEdge(null, vertex(tx, "hub"), 0, vertex(tx, "zed")));
    private static final Step GROW =
            step("add 60 edges to the hub", tx -> IntStream.range(0, 60).forEach(i -> LINK_OUT.work.accept(tx)));
    private static final Step SET_EDGE =
            step("set the edge's key", tx -> tx.set(EDGE, tx.find(EDGE, "to ann"), KEY, 1));
    private static final Step SET_EDGE_OTHER =
            step("set the edge's other key", tx -> tx.set(EDGE, tx.find(EDGE, "to ann"), OTHER_KEY, 1));
    private static final Step REMOVE_EDGE = step("remove the edge", tx -> tx.remove(EDGE, tx.find(EDGE, "to ann")));
    private static final Step REMOVE_NEXT_EDGE =
            step("remove the next edge", tx -> tx.remove(EDGE, tx.find(EDGE, "to bob")));
    private static final Step VARIABLE = step("set a variable", tx -> tx.setVariable("v", 1));
    private static final Step READ_ALL = step(
            "read all, then write",
            tx -> tx.setVariable("seen", ModelGraph.read(tx).toString()));
    private static final Step GUARD = step("guard the hub", tx -> {
        tx.guard(vertex(tx, "hub"));
        tx.setVariable("guarded", true);
    });
    private static final Step MERGE_VERTEX = step("merge a vertex", tx -> {
        tx.guardAbsent(SEVEN);
        tx.set(VERTEX, tx.addVertex(null, LABEL), KEY, 7);
    });
    private static final Step MERGE_EDGE = step("merge an edge", tx -> {
        tx.guardAbsent(new Probe.Edge(
                new Probe.At(vertex(tx, "zed")), Side.OUT, 0, Map.of(), new Probe.At(vertex(tx, "hub"))));
        LINK_IN.work.accept(tx);
    });

    record Step(String name, Consumer<Transaction> work) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Step step(String name, Consumer<Transaction> work) {
        return new Step(name, work);
    }

    private static long vertex(Transaction tx, String id) {
        return tx.find(VERTEX, id);
    }

    private static Step take(Object id) {
        return step("take the id " + id, tx -> tx.addVertex(id, LABEL));
    }

    private static Step takeUnique(Object value) {
        return step("take the unique " + value, tx -> tx.set(VERTEX, tx.addVertex(null, LABEL), 2, value));
    }

    private static Step createIndex(String name, int key) {
        return step(
                "index key " + key + " as " + name,
                tx -> tx.createIndex(new IndexDefinition(name, VERTEX, ANY, List.of(key), false, false)));
    }

    static Stream<Arguments> conflicts() {
        return Stream.of(
                Arguments.of(SET, SET, "vertex 'hub' had its property 'k0' changed"),
                Arguments.of(SET, UNSET, "vertex 'hub' had its property 'k0' changed"),
                Arguments.of(SET_EDGE, SET_EDGE, "edge 'to ann' had its property 'k0' changed"),
                Arguments.of(RELABEL, RELABEL, "vertex 'hub' had its labels changed"),
                Arguments.of(SET, REMOVE_HUB, "vertex 'hub'"),
                Arguments.of(RELABEL, REMOVE_HUB, "vertex 'hub'"),
                Arguments.of(REMOVE_HUB, REMOVE_HUB, "vertex 'hub' was removed"),
                Arguments.of(SET_EDGE, REMOVE_EDGE, "edge 'to ann'"),
                Arguments.of(REMOVE_EDGE, REMOVE_EDGE, "edge 'to ann' was removed"),
                Arguments.of(SET_EDGE, REMOVE_HUB, "edge 'to ann'|vertex 'hub'"),
                Arguments.of(SET_EDGE, REMOVE_ANN, "edge 'to ann'|vertex 'ann'"),
                Arguments.of(LINK_IN, REMOVE_HUB, "vertex 'hub'"),
                Arguments.of(LINK_OUT, REMOVE_HUB, "vertex 'hub'"),
                Arguments.of(take("new"), take("new"), "vertex 'new' was created"),
                Arguments.of(take(500), take(500.0), "vertex 500.* was created"),
                Arguments.of(takeUnique(5), takeUnique(5.0), "unique index unique .* k2 = 5"),
                Arguments.of(MERGE_VERTEX, MERGE_VERTEX, "vertex \\d+ now matches"),
                Arguments.of(MERGE_EDGE, MERGE_EDGE, "edge \\d+ now matches"),
                Arguments.of(createIndex("same", KEY), createIndex("same", OTHER_KEY), "index same"),
                Arguments.of(createIndex("one", KEY), createIndex("two", KEY), "index (one|two)"));
    }

    static Stream<Arguments> nearMisses() {
        return Stream.of(
                Arguments.of(SET, SET_OTHER),
                Arguments.of(SET, RELABEL),
                Arguments.of(SET, SET_ANN),
                Arguments.of(SET, LINK_IN),
                Arguments.of(SET, GROW),
                Arguments.of(SET, REMOVE_EDGE),
                Arguments.of(SET, SET_EDGE),
                Arguments.of(SET, REMOVE_ANN),
                Arguments.of(SET, READ_ALL),
                Arguments.of(SET, createIndex("one", KEY)),
                Arguments.of(RELABEL, GROW),
                Arguments.of(SET_EDGE, SET_EDGE_OTHER),
                Arguments.of(SET_EDGE, REMOVE_NEXT_EDGE),
                Arguments.of(SET_EDGE, GROW),
                Arguments.of(LINK_IN, LINK_IN),
                Arguments.of(LINK_OUT, REMOVE_NEXT_EDGE),
                Arguments.of(LINK_OUT, REMOVE_ANN),
                Arguments.of(GROW, GROW),
                Arguments.of(GROW, REMOVE_EDGE),
                Arguments.of(REMOVE_EDGE, REMOVE_NEXT_EDGE),
                Arguments.of(REMOVE_HUB, REMOVE_ANN),
                Arguments.of(REMOVE_HUB, SET_ANN),
                Arguments.of(REMOVE_HUB, READ_ALL),
                Arguments.of(VARIABLE, VARIABLE),
                Arguments.of(take("one"), take("two")),
                Arguments.of(takeUnique(5), takeUnique("5")),
                Arguments.of(takeUnique(1L << 53), takeUnique((1L << 53) + 1)),
                Arguments.of(MERGE_VERTEX, SET),
                Arguments.of(MERGE_EDGE, LINK_OUT),
                Arguments.of(GUARD, GUARD),
                Arguments.of(GUARD, SET_ANN),
                Arguments.of(createIndex("one", KEY), createIndex("two", OTHER_KEY)));
    }

    static Stream<Step> whatAGuardNotices() {
        return Stream.of(SET, UNSET, RELABEL, REMOVE_HUB, LINK_IN, LINK_OUT, SET_EDGE, REMOVE_EDGE, REMOVE_ANN);
    }

    @ParameterizedTest(name = "{0} / {1}")
    @MethodSource("conflicts")
    void theLaterCommitConflicts(Step one, Step other, String message) {
        race(one, other, message);
        race(other, one, message);
    }

    @ParameterizedTest(name = "{0} / {1}")
    @MethodSource("nearMisses")
    void bothCommit(Step one, Step other) {
        race(one, other, null);
        race(other, one, null);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("whatAGuardNotices")
    void aGuardConflictsWithAnEarlierCommitAndHindersNoLaterOne(Step change) {
        race(change, GUARD, "vertex 'hub' is guarded");
        race(GUARD, change, null);
    }

    @Test
    void removingAnEdgeConflictsOnlyIfItsEndWentFirst() {
        race(REMOVE_HUB, REMOVE_EDGE, "edge 'to ann' was removed");
        race(REMOVE_EDGE, REMOVE_HUB, null);
    }

    @Test
    void writeSkewCommitsOnlyUnderSnapshotIsolationAndUnguarded() {
        Step annReadsTheHub = step(
                "Ann reads the hub",
                tx -> tx.set(VERTEX, vertex(tx, "ann"), KEY, tx.value(VERTEX, vertex(tx, "hub"), KEY)));
        race(SET, annReadsTheHub, null, Isolation.SNAPSHOT);
        race(SET, annReadsTheHub, "read the property 'k0' of vertex 'hub'", Isolation.SERIALIZABLE);
        race(annReadsTheHub, SET, null);
        race(SET, step("Ann guards the hub", GUARD.work.andThen(SET_ANN.work)), "vertex 'hub' is guarded");
    }

    /** Writes conflict alike under both isolations. Steps that read what the other writes need one of their own. */
    private static void race(Step first, Step second, String conflict) {
        race(first, second, conflict, Isolation.SNAPSHOT);
        if (second != READ_ALL) {
            race(first, second, conflict, Isolation.SERIALIZABLE);
        }
    }

    private static void race(Step first, Step second, String conflict, Isolation isolation) {
        for (int moreEdges : new int[] {0, 80}) {
            try (Store store = populated(moreEdges);
                    Transaction late = store.begin()) {
                late.setIsolation(isolation);
                second.work.accept(late);
                Stores.run(store, first.work);
                ModelGraph between = Stores.call(store, ModelGraph::read);
                if (conflict == null) {
                    late.commit();
                } else {
                    assertThatThrownBy(late::commit)
                            .isInstanceOf(ConflictException.class)
                            .hasMessageFindingMatch(conflict);
                    assertThat(Stores.call(store, ModelGraph::read).sameAs(between))
                            .as("the loser changed nothing")
                            .isTrue();
                }
                assertThat(store.metrics().conflicts()).isEqualTo(conflict == null ? 0 : 1);
                Stores.assertClean(store);
            }
        }
    }

    private static Store populated(int moreEdges) {
        Store store = StoreFactory.inMemory(new StoreOptions());
        RandomWrites.internNames(store);
        Stores.run(store, tx -> {
            long hub = tx.addVertex("hub", LABEL);
            tx.set(VERTEX, hub, KEY, 0);
            tx.addVertex("zed", LABEL);
            tx.set(EDGE, tx.addEdge("to ann", hub, 0, tx.addVertex("ann", LABEL)), KEY, 0);
            tx.addEdge("to bob", hub, 0, tx.addVertex("bob", LABEL));
            IntStream.range(0, moreEdges).forEach(i -> tx.addEdge(null, hub, 0, vertex(tx, "bob")));
            tx.createIndex(new IndexDefinition("unique", VERTEX, 0, List.of(2), true, false));
        });
        return store;
    }
}
