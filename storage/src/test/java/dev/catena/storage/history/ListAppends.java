package dev.catena.storage.history;

import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.Stores;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Each transaction appends its number to two lists, so every read shows the order of the commits before it. */
final class ListAppends implements Workload {
    static final int LISTS = 4;

    /** @param acknowledged how many commits had returned before the read began */
    record Read(int acknowledged, List<List<?>> lists) {}

    final List<Integer> committed = Collections.synchronizedList(new ArrayList<>());
    final List<Read> reads = Collections.synchronizedList(new ArrayList<>());

    @Override
    public void setUp(Transaction tx) {
        IntStream.range(0, LISTS).forEach(i -> tx.set(VERTEX, tx.addVertex(i, Stores.NO_LABELS), KEY, List.of()));
    }

    @Override
    public void write(Store store, Random random, int number) {
        if (Workload.attempt(
                store,
                random.nextInt(8) == 0,
                tx -> random.ints(0, LISTS).distinct().limit(2).forEach(i -> {
                    List<Object> longer = new ArrayList<>(list(tx, i));
                    longer.add(number);
                    tx.set(VERTEX, tx.find(VERTEX, i), KEY, longer);
                }))) {
            committed.add(number);
        }
    }

    private static List<?> list(Transaction tx, int number) {
        return (List<?>) tx.value(VERTEX, tx.find(VERTEX, number), KEY);
    }

    @Override
    public void read(Store store) {
        int acknowledged = committed.size();
        reads.add(new Read(
                acknowledged,
                Stores.call(
                        store,
                        tx -> IntStream.range(0, LISTS)
                                .peek(i -> Thread.yield())
                                .<List<?>>mapToObj(i -> list(tx, i))
                                .toList())));
    }

    @Override
    public Set<Anomaly> judge() {
        Set<Anomaly> found = EnumSet.noneOf(Anomaly.class);
        Read last = reads.get(reads.size() - 1);
        Set<Integer> allCommitted = new HashSet<>(committed);
        for (Read read : reads) {
            Map<Object, Integer> times = new HashMap<>();
            for (int i = 0; i < read.lists().size(); i++) {
                List<?> list = read.lists().get(i);
                List<?> whole = last.lists().get(i);
                list.forEach(number -> times.merge(number, 1, Integer::sum));
                if (list.size() > whole.size() || !whole.subList(0, list.size()).equals(list)) {
                    found.add(Anomaly.LOST_UPDATE);
                }
            }
            if (!allCommitted.containsAll(times.keySet())) {
                found.add(Anomaly.DIRTY_READ);
            }
            if (times.values().stream().anyMatch(count -> count != 2)) {
                found.add(Anomaly.TORN_READ);
            }
            if (!times.keySet().containsAll(committed.subList(0, read.acknowledged()))) {
                found.add(read == last ? Anomaly.LOST_UPDATE : Anomaly.STALE_READ);
            }
        }
        return found;
    }
}
