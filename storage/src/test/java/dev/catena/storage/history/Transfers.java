package dev.catena.storage.history;

import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.Stores;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/** Money moves between accounts that start at zero. A transaction that will roll back writes an impossible amount. */
final class Transfers implements Workload {
    static final int ACCOUNTS = 6;
    static final long POISON = 1L << 40;

    record Transfer(int from, int to, long amount) {}

    final Queue<Transfer> committed = new ConcurrentLinkedQueue<>();
    final List<long[]> audits = Collections.synchronizedList(new ArrayList<>());

    @Override
    public void setUp(Transaction tx) {
        IntStream.range(0, ACCOUNTS).forEach(i -> tx.set(VERTEX, tx.addVertex(i, Stores.NO_LABELS), KEY, 0L));
    }

    @Override
    public void write(Store store, Random random, int number) {
        boolean rollBack = random.nextInt(8) == 0;
        Transfer transfer =
                new Transfer(random.nextInt(ACCOUNTS), random.nextInt(ACCOUNTS), rollBack ? POISON : number);
        if (Workload.attempt(store, rollBack, tx -> {
            tx.set(VERTEX, tx.find(VERTEX, transfer.from()), KEY, balance(tx, transfer.from()) - transfer.amount());
            tx.set(VERTEX, tx.find(VERTEX, transfer.to()), KEY, balance(tx, transfer.to()) + transfer.amount());
        })) {
            committed.add(transfer);
        }
    }

    private static long balance(Transaction tx, int account) {
        return (Long) tx.value(VERTEX, tx.find(VERTEX, account), KEY);
    }

    @Override
    public void read(Store store) {
        audits.add(Stores.call(
                store,
                tx -> IntStream.range(0, ACCOUNTS)
                        .peek(i -> Thread.yield())
                        .mapToLong(i -> balance(tx, i))
                        .toArray()));
    }

    @Override
    public Set<Anomaly> judge() {
        Set<Anomaly> found = EnumSet.noneOf(Anomaly.class);
        for (long[] balances : audits) {
            if (Arrays.stream(balances).sum() != 0) {
                found.add(Anomaly.TORN_READ);
            }
            if (Arrays.stream(balances).anyMatch(balance -> Math.abs(balance) > POISON / 2)) {
                found.add(Anomaly.DIRTY_READ);
            }
        }
        long[] expected = new long[ACCOUNTS];
        for (Transfer transfer : committed) {
            expected[transfer.from()] -= transfer.amount();
            expected[transfer.to()] += transfer.amount();
        }
        if (!Arrays.equals(expected, audits.get(audits.size() - 1))) {
            found.add(Anomaly.LOST_UPDATE);
        }
        return found;
    }
}
