package dev.catena.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.Side;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Queries are cancelled by interrupts, which must close no file and leave no commit in doubt. */
class InterruptTest extends DiskStoreFixture {
    @Override
    protected StoreOptions options() {
        return super.options().cacheBytes(16 << 10).checkpointBytes(4096).syncCommits(true);
    }

    @Test
    void anInterruptedThreadDoesEverythingAndKeepsItsFlag() {
        long hub = Stores.vertex(store);
        Threads.start(() -> {
                    Thread.currentThread().interrupt();
                    Stores.addSpokes(store, hub, FIRST, 1000);
                    store.checkpoint();
                    store.backup(directory.resolve("copy"));
                    Stores.addSpokes(store, hub, FIRST, 1);
                    reopen();
                    assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(1001);
                    assertThat(Thread.currentThread().isInterrupted()).isTrue();
                })
                .join();
        Stores.addSpokes(store, hub, FIRST, 1);
        assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(1002);
    }

    @Test
    void aStormOfInterruptsHarmsNobody() {
        long read = Stores.vertex(store);
        long written = Stores.vertex(store);
        Stores.addSpokes(store, read, FIRST, 1000);
        Set<Thread> victims = ConcurrentHashMap.newKeySet();
        AtomicLong noticed = new AtomicLong();
        Threads.beside(
                1,
                storm -> {
                    victims.forEach(Thread::interrupt);
                    Thread.yield();
                },
                () -> Threads.run(6, thread -> {
                    if (thread < 4) {
                        victims.add(Thread.currentThread());
                    }
                    for (int i = 0; i < 100; i++) {
                        assertThat(Stores.degree(store, read, Side.IN)).isEqualTo(1000);
                        Stores.addSpokes(store, written, FIRST, 1);
                        noticed.addAndGet(Thread.interrupted() ? 1 : 0);
                    }
                }));
        assertThat(noticed.get()).isPositive();
        reopen();
        assertThat(Stores.degree(store, written, Side.IN)).isEqualTo(600);
    }
}
