package dev.catena.storage.cache;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** One open transaction, whose readers live on through its own writes and others' commits, and are compared at random. */
final class RandomReader implements AutoCloseable {
    private static final int[][] TYPES = {ALL_TYPES, {0}, {0}, {1, 2}, {NameTable.UNKNOWN}};
    private static final int[] OF_EDGES = {ColumnReader.TYPE, ColumnReader.SOURCE, ColumnReader.TARGET};

    final Set<ColumnReader.Form> forms = EnumSet.noneOf(ColumnReader.Form.class);

    private final Transaction tx;
    private final Random random;
    private final RandomChanges changes;
    private final boolean writes;

    /** Refs that once were this transaction's, and may have been removed by it since. */
    private final List<Long> vertices = new ArrayList<>();

    private final List<Long> edges = new ArrayList<>();
    private AdjacencyComparison adjacency;
    private ColumnComparison column;

    RandomReader(Transaction tx, Random random, RandomChanges changes, boolean writes) {
        this.tx = tx;
        this.random = random;
        this.changes = changes;
        this.writes = writes;
        vertices.addAll(Stores.refs(tx.scan(VERTEX, ANY)));
        edges.addAll(Stores.refs(tx.scan(EDGE, ANY)));
    }

    void step() {
        if (adjacency == null || random.nextInt(3) == 0) {
            Side side = Side.values()[random.nextInt(3)];
            adjacency = new AdjacencyComparison(
                    tx, side, TYPES[random.nextInt(TYPES.length)], random.nextBoolean(), random);
            column = newColumn();
        }
        if (writes) {
            write(changes.pick(tx, VERTEX));
        }
        LongConsumer meanwhile = writes && random.nextBoolean() ? new Interruptions() : vertex -> {};
        long[] starts = refs(VERTEX, 1 + random.nextInt(60));
        switch (random.nextInt(5)) {
            case 0, 1 -> adjacency.batches(starts, null, rows(starts), meanwhile);
            case 2 -> probe(starts, meanwhile);
            case 3 -> adjacency.degrees(starts, rows(starts));
            default -> Arrays.stream(starts).limit(30).forEach(vertex -> adjacency.cursor(vertex, meanwhile));
        }
        long[] refs = refs(column.kind, 1 + random.nextInt(random.nextBoolean() ? 4 : 300));
        for (long ref : refs) {
            if (tx.hasRemoved(column.kind, ref) == tx.unrecorded().exists(column.kind, ref)) {
                throw new AssertionError("hasRemoved is wrong about " + column.kind + " " + ref);
            }
        }
        refs[random.nextInt(refs.length)] = NONE;
        forms.add(column.values(refs, rows(refs)));
        if (random.nextInt(20) == 0) {
            scanInBatches();
        }
    }

    /** A few writes at the very vertex that is being read. */
    private final class Interruptions implements LongConsumer {
        private int left = 4;

        @Override
        public void accept(long vertex) {
            if (left > 0 && random.nextInt(3) == 0 && tx.exists(VERTEX, vertex)) {
                left--;
                write(vertex);
            }
        }
    }

    private void write(long vertex) {
        long before = tx.writeCount();
        long elements = tx.count(VERTEX, ANY) + tx.count(EDGE, ANY);
        changes.writeAt(tx, vertex);
        boolean cameOrWent = elements != tx.count(VERTEX, ANY) + tx.count(EDGE, ANY);
        assertThat(tx.writeCount()).isGreaterThanOrEqualTo(cameOrWent ? before + 1 : before);
        vertices.add(0, vertex);
    }

    private ColumnComparison newColumn() {
        Kind kind = random.nextBoolean() ? VERTEX : EDGE;
        int key = random.nextInt(RandomWrites.KEYS + 2) - 1;
        int builtIn = kind == VERTEX ? ColumnReader.LABELS : OF_EDGES[random.nextInt(OF_EDGES.length)];
        return new ColumnComparison(tx, kind, key == RandomWrites.KEYS ? builtIn : key);
    }

    /** Runs of questions about one vertex are what its bits of neighbours are set for. */
    private void probe(long[] starts, LongConsumer meanwhile) {
        long[] others = refs(VERTEX, starts.length);
        for (int i = 0; i < starts.length; i++) {
            starts[i] = i > 0 && random.nextInt(12) > 0 ? starts[i - 1] : starts[i];
            others[i] = random.nextInt(8) == 0 ? starts[i] : others[i];
        }
        adjacency.batches(starts, others, rows(starts), meanwhile);
    }

    private void scanInBatches() {
        int label = random.nextInt(RandomWrites.LABELS);
        long[] batch = new long[2 + random.nextInt(100)];
        List<Long> found = new ArrayList<>();
        RefCursor scan = tx.scan(VERTEX, label);
        for (int free = batch.length; free == batch.length; ) {
            free = scan.read(batch, 1, batch.length);
            Arrays.stream(batch, 1, free).forEach(found::add);
        }
        assertThat(found).isEqualTo(Stores.refs(tx.scan(VERTEX, label)));
    }

    private long[] refs(Kind kind, int count) {
        List<Long> known = kind == VERTEX ? vertices : edges;
        long[] refs = new long[count];
        Arrays.setAll(
                refs,
                i -> random.nextBoolean()
                        ? changes.pick(tx, kind)
                        : known.get(random.nextInt(random.nextInt(4) == 0 ? 30 : known.size())));
        return refs;
    }

    private int[] rows(long[] refs) {
        boolean all = random.nextBoolean();
        return IntStream.range(0, refs.length)
                .filter(row -> all || row == 0 || random.nextBoolean())
                .toArray();
    }

    @Override
    public void close() {
        tx.close();
    }
}
