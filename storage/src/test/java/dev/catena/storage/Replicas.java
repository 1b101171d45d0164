package dev.catena.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.catalog.RecordReuse;
import dev.catena.storage.internal.catalog.ReplicaState;
import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.replica.SharedLog;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** Replicas in one process, whose shared log applies each entry to all of them as it is offered. */
final class Replicas implements AutoCloseable {
    final List<Replica> all = new CopyOnWriteArrayList<>();

    private final Path folder;
    private final Duration timeout;
    private final StoreOptions options;
    private final Set<Integer> silent = ConcurrentHashMap.newKeySet();
    private long index;

    Replicas(Path folder, StoreOptions options, Duration timeout) {
        this.folder = folder;
        this.options = options;
        this.timeout = timeout;
        IntStream.range(0, 3).forEach(member -> all.add(open(member)));
        all.forEach(Replica::sayHello);
        RandomWrites.internNames(all.get(0));
    }

    private Replica open(int member) {
        SharedLog log = new SharedLog() {
            @Override
            public void offer(byte[] entry) {
                if (!silent.contains(member)) {
                    applyEverywhere(entry);
                }
            }

            /** Twice, as a leader may merge what was sent again. */
            @Override
            public void offerToMerge(byte[] entry) {
                offer(Replica.merge(List.of(entry, entry)));
            }

            @Override
            public void beforeRead() {
                awaitEntry();
            }

            @Override
            public int maxEntryBytes() {
                return 32 << 20;
            }
        };
        return new Replica(folder.resolve("m" + member), options, "north", "m" + member, log, timeout);
    }

    private synchronized void applyEverywhere(byte[] entry) {
        try {
            for (Replica replica : all) {
                replica.apply(new Replica.Position(1, index), entry, () -> true);
            }
            index++;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the number of entries, once all have them. */
    synchronized long awaitEntry() {
        return index;
    }

    Replica get(int member) {
        return all.get(member);
    }

    /** A silent member hears every entry, and gets none of its own through. */
    void setSilent(int member, boolean isSilent) {
        if (isSilent) {
            silent.add(member);
        } else {
            silent.remove(member);
        }
    }

    void restart(int member) {
        synchronized (this) {
            all.get(member).close();
            all.set(member, open(member));
        }
        all.get(member).sayHello();
    }

    RecordReuse reuse() {
        awaitEntry();
        return ReplicaState.of(get(0).engine().core().snapshots().latest().schema()).reuse;
    }

    void assertSameAndClean() {
        ModelGraph first = Stores.call(get(0), ModelGraph::read);
        for (Replica replica : all) {
            Stores.assertClean(replica.engine());
            assertThat(Stores.call(replica, ModelGraph::read).sameAs(first)).isTrue();
        }
    }

    @Override
    public synchronized void close() {
        silent.addAll(List.of(0, 1, 2));
        all.forEach(Replica::close);
        all.clear();
    }
}
