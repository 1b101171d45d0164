package dev.catena.storage.isolation;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.LoneReplica;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.internal.tx.Coarsening;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A read's coarse form must cover the read. Each kind of read meets each kind of write, both under names that are in
 * use and under names that the writer is the first to use.
 */
class CoarseReadTest {
    private static final int[] FIRST = {0};
    private static final IndexDefinition INDEX = new IndexDefinition("by k0", VERTEX, 0, List.of(0), false, false);
    private static final Map<String, BiFunction<Transaction, Tokens, Object>> READS = new LinkedHashMap<>();
    private static final Map<String, BiConsumer<Transaction, Tokens>> WRITES = new LinkedHashMap<>();

    // The refs in a new store, so that no look-up adds a read of its own.
    private static final long A = 0;
    private static final long B = 1;
    private static final long BARE = 2;
    private static final long A_TO_B = 0;

    @TempDir
    Path root;

    private record Tokens(int label, int type, int key) {
        static Tokens find(Store store, boolean fresh) {
            return fresh
                    ? new Tokens(
                            store.labels().find("new"),
                            store.types().find("new"),
                            store.keys().find("new"))
                    : new Tokens(0, 0, 0);
        }

        static Tokens intern(Store store, boolean fresh) {
            Stream.of(store.labels(), store.types(), store.keys()).forEach(names -> names.intern("new"));
            return find(store, fresh);
        }

        int[] labels() {
            return new int[] {label};
        }

        int[] types() {
            return new int[] {type};
        }
    }

    static {
        READS.put("id", (tx, names) -> List.of(tx.find(VERTEX, "b"), tx.find(VERTEX, "added")));
        READS.put("label", (tx, names) -> tx.hasLabel(BARE, names.label));
        READS.put("labels", (tx, names) -> Arrays.toString(tx.labels(BARE)));
        READS.put("keys", (tx, names) -> Arrays.toString(tx.keys(VERTEX, BARE)));
        READS.put("value", (tx, names) -> tx.value(VERTEX, A, names.key));
        READS.put("edge's value", (tx, names) -> tx.value(EDGE, A_TO_B, names.key));
        READS.put("scan", (tx, names) -> Stores.refs(tx.scan(VERTEX, names.label)));
        READS.put("scan's start", (tx, names) -> tx.scan(VERTEX, names.label).next());
        READS.put("scan of edges", (tx, names) -> Stores.refs(tx.scan(EDGE, names.type)));
        READS.put(
                "filtered scan",
                (tx, names) -> passing(tx.scan(VERTEX, names.label, isOne(0, false)), ref -> isOne(tx, ref, 0)));
        READS.put(
                "scan for a value",
                (tx, names) ->
                        passing(tx.scan(VERTEX, ANY, isOne(names.key, false)), ref -> isOne(tx, ref, names.key)));
        READS.put("count", (tx, names) -> tx.count(VERTEX, names.label));
        READS.put("count of edges", (tx, names) -> tx.count(EDGE, names.type));
        READS.put("count with a label", (tx, names) -> tx.countWithKey(VERTEX, names.label, 0));
        READS.put("count with a key", (tx, names) -> tx.countWithKey(VERTEX, 0, names.key));
        READS.put("edges", (tx, names) -> Stores.refs(tx.edges(A, Side.OUT, names.types())));
        READS.put("degree", (tx, names) -> tx.degree(A, Side.BOTH, names.types()));
        READS.put("pair", (tx, names) -> Stores.refs(tx.edgesBetween(A, Side.OUT, names.types(), BARE)));
        READS.put("groups", (tx, names) -> tx.groups(A));
        READS.put(
                "filtered edges",
                (tx, names) -> passing(
                        FilteredEdges.of(tx, B, Side.IN, ALL_TYPES, isOne(names.key, true)),
                        edge -> isOne(tx, tx.source(edge), names.key)));
        READS.put("range", (tx, names) -> Stores.refs(tx.seek(INDEX, KeyRange.equalTo(1), false)));

        WRITES.put("add a vertex", (tx, names) -> tx.set(VERTEX, tx.addVertex("added", names.labels()), names.key, 1));
        WRITES.put("remove a neighbour", (tx, names) -> tx.remove(VERTEX, B));
        WRITES.put("give a label", (tx, names) -> tx.setLabels(BARE, names.labels()));
        WRITES.put("change a label", (tx, names) -> tx.setLabels(B, names.label == 0 ? new int[] {1} : names.labels()));
        WRITES.put("take all labels", (tx, names) -> List.of(A, B).forEach(ref -> tx.setLabels(ref, Stores.NO_LABELS)));
        WRITES.put("set a value", (tx, names) -> tx.set(VERTEX, A, names.key, 1));
        WRITES.put("add a key", (tx, names) -> tx.set(VERTEX, BARE, names.key, 1));
        WRITES.put("remove a key", (tx, names) -> tx.unset(VERTEX, B, 0));
        WRITES.put("add an edge", (tx, names) -> tx.addEdge(null, A, names.type, BARE));
        WRITES.put("remove an edge", (tx, names) -> tx.remove(EDGE, A_TO_B));
        WRITES.put("change an edge", (tx, names) -> tx.set(EDGE, A_TO_B, names.key, 1));
    }

    private static ValueFilter isOne(int key, boolean ofNeighbour) {
        return new ValueFilter(List.of(ValueFilter.Condition.of(key, List.of(1), ofNeighbour)));
    }

    private static boolean isOne(Transaction tx, long vertex, int key) {
        return Integer.valueOf(1).equals(tx.unrecorded().value(VERTEX, vertex, key));
    }

    private static List<Long> passing(RefCursor cursor, LongPredicate test) {
        return Stores.refs(cursor).stream().filter(test::test).toList();
    }

    private static Store filled(Store store) {
        RandomWrites.internNames(store);
        Stores.run(store, tx -> {
            long a = tx.addVertex("a", FIRST);
            long b = tx.addVertex("b", FIRST);
            tx.addVertex("bare", Stores.NO_LABELS);
            tx.set(VERTEX, a, 0, 0);
            tx.set(VERTEX, b, 0, 1);
            tx.addEdge(null, a, 0, b);
            tx.createIndex(INDEX);
        });
        return store;
    }

    static Stream<Arguments> reads() {
        return READS.keySet().stream()
                .flatMap(read -> Stream.of(false, true)
                        .flatMap(
                                fresh -> Stream.of(Arguments.of(read, fresh, false), Arguments.of(read, fresh, true))));
    }

    @ParameterizedTest(name = "{0}, new names: {1}, in a fork: {2}")
    @MethodSource("reads")
    void whateverChangesAnAnswerConflicts(String read, boolean fresh, boolean forked) {
        List<String> changing = WRITES.keySet().stream()
                .filter(write -> isStale(READS.get(read), write, fresh, forked))
                .toList();
        assertThat(changing).isNotEmpty();
    }

    /** Fails unless a stale read conflicts. */
    private static boolean isStale(
            BiFunction<Transaction, Tokens, Object> read, String write, boolean fresh, boolean forked) {
        try (Store store = filled(StoreFactory.inMemory(new StoreOptions().pageBytes(512)));
                Transaction tx = store.begin();
                Transaction fork = tx.forkRecording()) {
            Object answer = read.apply(forked ? fork : tx, Tokens.find(store, fresh));
            tx.join(fork);
            Coarsening.force(tx);
            Tokens names = Tokens.intern(store, fresh);
            Stores.run(store, rival -> WRITES.get(write).accept(rival, names));
            if (answer.equals(Stores.call(store, again -> answerOrGone(read, again, names)))) {
                return false;
            }
            tx.setVariable("written", true);
            assertThatThrownBy(tx::commit, "No conflict with: %s", write).isInstanceOf(ConflictException.class);
            return true;
        }
    }

    private static Object answerOrGone(BiFunction<Transaction, Tokens, Object> read, Transaction tx, Tokens names) {
        try {
            return read.apply(tx, names);
        } catch (ElementRemovedException removed) {
            return "gone";
        }
    }

    @Test
    void aReplicaSeesAVertexGainALabelThatWasUnknown() {
        try (Store store = filled(LoneReplica.start(root, new StoreOptions()));
                Transaction tx = store.begin()) {
            assertThat(tx.scan(VERTEX, NameTable.UNKNOWN).next()).isFalse();
            Coarsening.force(tx);
            int[] labels = Tokens.intern(store, true).labels();
            Stores.run(store, rival -> rival.setLabels(rival.find(VERTEX, "a"), labels));
            tx.setVariable("written", true);
            assertThatThrownBy(tx::commit).isInstanceOf(ConflictException.class);
        }
    }
}
