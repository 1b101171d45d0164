package dev.catena.engine.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.LimitException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class MemoryPoolTest {
    private static final long MEGABYTE = 1 << 20;

    private final MemoryPool pool = new MemoryPool(8 * MEGABYTE);

    @Test
    void anAllowanceIsNotCountedAndARefusalCountsNothing() {
        try (Reservation query = pool.newReservation()) {
            query.add(pool.allowance(), "A sort");
            assertThat(pool.used()).isZero();
            assertThatThrownBy(() -> query.add(Long.MAX_VALUE, "A sort"))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContainingAll("A sort", "catena.query.bytes");
            query.add(4 * MEGABYTE, "A sort");
            assertThat(pool.used()).isEqualTo(4 * MEGABYTE);
            query.add(-3 * MEGABYTE, "A sort");
            assertThat(pool.used()).isEqualTo(MEGABYTE);
        }
        assertThat(pool.used()).isZero();
    }

    @Test
    void theLargestRunningHolderFailsAndNotTheOneThatAsks() throws InterruptedException {
        CountDownLatch holding = new CountDownLatch(1);
        CompletableFuture<Void> hog = CompletableFuture.runAsync(() -> {
            try (Reservation large = pool.newReservation()) {
                large.add(7 * MEGABYTE, "The hog");
                holding.countDown();
                for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1); System.nanoTime() < end; ) {
                    large.checkNotRevoked("The hog");
                }
            }
        });
        holding.await();
        try (Reservation smaller = pool.newReservation()) {
            smaller.add(3 * MEGABYTE, "The neighbour");
        }
        assertThatThrownBy(hog::join).hasCauseInstanceOf(LimitException.class).hasMessageContaining("The hog");
    }

    @Test
    void aCacheGetsOnlyTheFirstHalfAndClosingEmptiesEveryAccount() {
        Reservation query = pool.newReservation();
        Reservation.Account cache = query.account("A cache");
        assertThat(cache.resizeIfSpare(3 * MEGABYTE)).isTrue();
        assertThat(cache.resizeIfSpare(5 * MEGABYTE)).isFalse();
        query.close();
        cache.resize(0);
        assertThat(query.bytes()).isZero();
        assertThat(pool.used()).isZero();
    }
}
