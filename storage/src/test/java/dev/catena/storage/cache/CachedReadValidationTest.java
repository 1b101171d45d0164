package dev.catena.storage.cache;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.Isolation;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.TransactionClosedException;
import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is read through a reader is recorded, from the cache as from the records: if it is stale, it must not commit. */
class CachedReadValidationTest {
    private static final long FIRST_SEED = Long.getLong("catena.test.firstSeed", 0);
    private static final int ROUNDS = 1500;
    private static final int[][] TYPES = {ALL_TYPES, {0}, {1, 2}};

    enum Way {
        /** Too few for the reader to turn to the cache. */
        FEW(6),
        CACHED(60),
        /** So many that the reader records one coarse read for all. */
        MANY(700),
        MANY_BEFORE_A_WRITE(700),
        FORKED(60),
        MANY_FORKED(700);

        final int reads;

        Way(int reads) {
            this.reads = reads;
        }
    }

    private final Store store =
            StoreFactory.inMemory(new StoreOptions().pageBytes(1024).denseThreshold(6));

    @BeforeEach
    void internNames() {
        RandomWrites.internNames(store);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void noStaleReadCommits(Way way) {
        RandomChanges changes = new RandomChanges(new Random(FIRST_SEED));
        Stores.run(store, changes::fill);
        int stale = 0;
        int committed = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
            try (Transaction tx = store.begin();
                    Transaction fork = tx.forkRecording()) {
                if (way == Way.MANY_BEFORE_A_WRITE) {
                    tx.expectWrites();
                }
                Question question = new Question(seed, way.reads, tx, changes);
                List<String> answer = question.ask(way.name().endsWith("FORKED") ? fork : tx);
                tx.join(fork);
                Stores.run(store, rival -> {
                    changes.writeAt(rival, question.vertices[question.vertices.length - 1]);
                    // Keeps the graph from shrinking.
                    if (rival.count(EDGE, ANY) < RandomChanges.VERTICES) {
                        changes.fill(rival);
                    }
                });
                boolean differs = !answer.equals(Stores.call(store, question::ask));
                boolean commits = commits(tx);
                assertThat(differs && commits)
                        .as("a stale read committed, with seed %d", seed)
                        .isFalse();
                stale += differs ? 1 : 0;
                committed += commits ? 1 : 0;
            }
        }
        assertThat(stale).isGreaterThan(ROUNDS / 20);
        assertThat(committed).isGreaterThan(ROUNDS / 5);
    }

    private static boolean commits(Transaction tx) {
        try {
            tx.setVariable("written", true);
            tx.commit();
            return true;
        } catch (ConflictException conflict) {
            return false;
        }
    }

    /** Two batches through one reader. The first repeats one element, so that only the second can show most changes. */
    private static final class Question {
        private static final int LAST_BATCH = 3;

        final long[] vertices;

        private final long[] others;
        private final long[] edges;
        private final int dice;
        private final int key;
        private final Side side;
        private final int[] types;
        private final boolean loopsOnce;

        Question(long seed, int reads, Transaction tx, RandomChanges changes) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            dice = random.nextInt(7);
            key = random.nextInt(RandomWrites.KEYS);
            side = Side.values()[random.nextInt(3)];
            types = TYPES[random.nextInt(TYPES.length)];
            loopsOnce = random.nextBoolean();
            vertices = refs(reads, tx, VERTEX, changes);
            edges = refs(reads, tx, EDGE, changes);
            others = vertices.clone();
            for (int i = reads - LAST_BATCH; i < reads; i++) {
                var near = tx.unrecorded().edges(vertices[i], side, types);
                others[i] = random.nextBoolean() && near.next() ? near.neighbour() : others[i];
            }
        }

        private static long[] refs(int reads, Transaction tx, Kind kind, RandomChanges changes) {
            long repeated;
            do {
                repeated = changes.pick(tx, kind);
            } while (kind == VERTEX && tx.expansionCost(repeated, Side.BOTH, ALL_TYPES) > 8);
            long[] refs = new long[reads];
            Arrays.fill(refs, repeated);
            IntStream.range(reads - LAST_BATCH, reads).forEach(i -> refs[i] = changes.pick(tx, kind));
            return refs;
        }

        List<String> ask(Transaction tx) {
            AdjacencyReader adjacency = tx.adjacency(side, types, loopsOnce);
            ColumnReader column = tx.column(dice == 4 ? EDGE : VERTEX, dice == 5 ? ColumnReader.LABELS : key);
            int split = vertices.length - LAST_BATCH;
            List<String> answer = new ArrayList<>();
            for (int[] rows : List.of(
                    IntStream.range(0, split).toArray(),
                    IntStream.range(split, vertices.length).toArray())) {
                answer.clear();
                switch (dice) {
                    case 0, 1 -> hops(adjacency, dice == 0 ? null : others, rows, answer);
                    case 2 -> {
                        long[] degrees = new long[vertices.length];
                        adjacency.degrees(vertices, rows, rows.length, degrees);
                        answer.add(Arrays.toString(Arrays.copyOfRange(degrees, split, degrees.length)));
                    }
                    case 3 -> {
                        for (int row : rows) {
                            Stores.refs(adjacency.edges(vertices[row], null))
                                    .forEach(edge -> answer.add(row + " " + edge));
                        }
                    }
                    default -> values(column, dice == 4 ? edges : vertices, rows, answer);
                }
            }
            answer.sort(null);
            return answer;
        }

        private void hops(AdjacencyReader reader, long[] ends, int[] rows, List<String> answer) {
            int[] position = new int[1];
            long[] edge = new long[1];
            reader.open(vertices, ends, rows, 0, rows.length, true);
            while (reader.read(position, edge, new long[1], 0, 1) == 1) {
                answer.add(position[0] + " " + edge[0]);
            }
        }

        private static void values(ColumnReader reader, long[] refs, int[] rows, List<String> answer) {
            long[] numbers = new long[refs.length];
            Object[] objects = new Object[refs.length];
            ColumnReader.Form form = reader.read(refs, rows, rows.length, numbers, objects, true);
            for (int row : rows) {
                answer.add(Arrays.deepToString(
                        new Object[] {row, ColumnComparison.decode(form, numbers[row], objects[row])}));
            }
        }
    }

    @Test
    void aForkThatHasEndedCannotBeJoinedSinceItsReadsAreGone() {
        try (Transaction tx = store.begin()) {
            Transaction fork = tx.forkRecording();
            fork.count(VERTEX, ANY);
            fork.close();
            assertThatThrownBy(() -> tx.join(fork)).isInstanceOf(TransactionClosedException.class);
        }
    }

    @Test
    void aTransactionWhoseForkRecordsNothingCannotBecomeSerializable() {
        try (Transaction tx = store.begin()) {
            tx.setIsolation(Isolation.SNAPSHOT);
            try (Transaction fork = tx.forkRecording()) {
                fork.count(VERTEX, ANY);
                assertThatThrownBy(() -> tx.setIsolation(Isolation.SERIALIZABLE))
                        .hasMessageContaining("before its first read");
            }
        }
    }

    @Test
    void norCanOneThatFoundOnlyEmptyListsInTheCache() {
        long[] vertices = new long[40];
        Arrays.fill(vertices, Stores.vertex(store));
        int[] rows = IntStream.range(0, vertices.length).toArray();
        // The first fills the cache.
        for (int round = 0; round < 2; round++) {
            try (Transaction tx = store.begin()) {
                tx.setIsolation(Isolation.SNAPSHOT);
                AdjacencyReader reader = tx.adjacency(Side.OUT, ALL_TYPES, false);
                reader.open(vertices, null, rows, 0, rows.length, true);
                assertThat(reader.read(new int[1], new long[1], new long[1], 0, 1))
                        .isZero();
                assertThatThrownBy(() -> tx.setIsolation(Isolation.SERIALIZABLE))
                        .hasMessageContaining("before its first read");
            }
        }
    }

    @Test
    void aScanThatHasEndedStaysReadToItsEnd() {
        Stores.vertex(store);
        try (Transaction tx = store.begin()) {
            RefCursor scan = tx.scan(VERTEX, ANY);
            assertThat(scan.read(new long[2], 0, 2)).isEqualTo(1);
            assertThat(scan.read(new long[2], 2, 2)).isEqualTo(2);
            Stores.vertex(store);
            assertThat(commits(tx)).isFalse();
        }
    }
}
