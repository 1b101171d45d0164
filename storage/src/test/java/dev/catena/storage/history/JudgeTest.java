package dev.catena.storage.history;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.tools.StoreFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each judge finds each anomaly that it claims to, in the smallest record that has it. */
class JudgeTest {
    private static final HubEdges.Link FORTH = new HubEdges.Link(1, 10, 20);
    private static final List<HubEdges.Link> PAIR = List.of(FORTH, new HubEdges.Link(1, 20, 10));
    private static final Set<Long> HUBS = Set.of(10L, 20L);

    private static Set<Workload.Anomaly> transfers(long[] during, long[] last) {
        Transfers record = new Transfers();
        record.committed.add(new Transfers.Transfer(0, 1, 5));
        record.audits.add(Arrays.copyOf(during, Transfers.ACCOUNTS));
        record.audits.add(Arrays.copyOf(last, Transfers.ACCOUNTS));
        return record.judge();
    }

    @Test
    void transfers() {
        long[] right = {-5, 5};
        assertThat(transfers(new long[0], right)).isEmpty();
        assertThat(transfers(new long[] {-5, 0}, right)).containsExactly(Workload.Anomaly.TORN_READ);
        assertThat(transfers(new long[] {-Transfers.POISON, Transfers.POISON}, right))
                .containsExactly(Workload.Anomaly.DIRTY_READ);
        assertThat(transfers(right, new long[0])).containsExactly(Workload.Anomaly.LOST_UPDATE);
    }

    private static Set<Workload.Anomaly> appends(int acknowledged, List<?> first, List<?> second, List<?> last) {
        ListAppends record = new ListAppends();
        record.committed.addAll(List.of(1, 2));
        record.reads.add(new ListAppends.Read(acknowledged, List.of(first, second)));
        record.reads.add(new ListAppends.Read(2, List.of(last, last)));
        return record.judge();
    }

    @Test
    void listAppends() {
        List<?> both = List.of(1, 2);
        assertThat(appends(1, List.of(1), List.of(1), both)).isEmpty();
        assertThat(appends(1, both, List.of(1), both)).containsExactly(Workload.Anomaly.TORN_READ);
        assertThat(appends(2, List.of(1), List.of(1), both)).containsExactly(Workload.Anomaly.STALE_READ);
        assertThat(appends(0, List.of(9), List.of(9), both)).contains(Workload.Anomaly.DIRTY_READ);
        assertThat(appends(0, List.of(), List.of(), List.of(2))).containsExactly(Workload.Anomaly.LOST_UPDATE);
        assertThat(appends(0, List.of(2), List.of(2), both)).containsExactly(Workload.Anomaly.LOST_UPDATE);
    }

    private static Set<Workload.Anomaly> edges(
            boolean committed, Set<Long> hubs, List<HubEdges.Link> scanned, List<HubEdges.Link> walked, long degrees) {
        HubEdges record = new HubEdges();
        if (committed) {
            record.added.put(1, FORTH);
        }
        record.reads.add(new HubEdges.Read(hubs, List.of(scanned, walked), degrees));
        return record.judge();
    }

    @Test
    void hubEdges() {
        assertThat(edges(true, HUBS, PAIR, PAIR, 4)).isEmpty();
        assertThat(edges(true, Set.of(10L), PAIR, PAIR, 4)).containsExactly(Workload.Anomaly.DANGLING_EDGE);
        assertThat(edges(true, HUBS, PAIR, PAIR, 3)).containsExactly(Workload.Anomaly.TORN_READ);
        assertThat(edges(true, HUBS, PAIR, List.of(), 4)).containsExactly(Workload.Anomaly.TORN_READ);
        assertThat(edges(true, HUBS, List.of(FORTH), List.of(FORTH), 2)).containsExactly(Workload.Anomaly.TORN_READ);
        assertThat(edges(false, HUBS, PAIR, PAIR, 4)).contains(Workload.Anomaly.DIRTY_READ);
        assertThat(edges(true, HUBS, List.of(), List.of(), 0)).containsExactly(Workload.Anomaly.LOST_UPDATE);
    }

    @Test
    void anOverwriteInARealStoreIsCaught() {
        try (Store store = StoreFactory.inMemory(new StoreOptions())) {
            RandomWrites.internNames(store);
            Transfers record = new Transfers();
            Stores.run(store, record::setUp);
            IntStream.range(1, 20).forEach(number -> record.write(store, new Random(number * 7919L), number));
            // What a writer that began before all those would leave, had nobody stopped it.
            Stores.run(
                    store,
                    tx -> IntStream.range(0, Transfers.ACCOUNTS)
                            .forEach(i -> tx.set(VERTEX, tx.find(VERTEX, i), Workload.KEY, 0L)));
            record.read(store);
            assertThat(record.judge()).containsExactly(Workload.Anomaly.LOST_UPDATE);
        }
    }
}
