package dev.catena.storage.internal.isolation;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Kind;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Tries again at once after one loss, takes a turn for what the lost attempts relied on after the second, and if it
 * loses even so, takes one against all commits. Each further loss lengthens the lease.
 */
public final class PriorityBackoff implements Backoff {
    private static final int LOSSES_BEFORE_A_TURN = 2;
    private static final int LOSSES_BEFORE_STOPPING_ALL = 5;
    private static final long MIN_LEASE_NANOS = 250_000_000;

    private final Turns turns;
    private final TurnClaims claims;
    private final Footprint reliedOn = new Footprint();
    private long attemptStartNanos = System.nanoTime();
    private long longestAttemptNanos;
    private long ticket;
    private int losses;

    public PriorityBackoff(Turns turns, TurnClaims claims) {
        this.turns = turns;
        this.claims = claims;
    }

    @Override
    public void after(ConflictException conflict) throws InterruptedException {
        longestAttemptNanos = Math.max(longestAttemptNanos, System.nanoTime() - attemptStartNanos);
        Footprint lost = conflict.reliedOn();
        if (lost != null) {
            reliedOn.addAll(lost);
        }
        if (++losses >= LOSSES_BEFORE_STOPPING_ALL) {
            reliedOn.add(Footprint.Aspect.ANYTHING, Kind.VERTEX);
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        } else if (losses >= LOSSES_BEFORE_A_TURN) {
            ticket = ticket != 0 ? ticket : ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
            claims.claim(
                    ticket, new Footprint().addAll(reliedOn), losses * (MIN_LEASE_NANOS + 2 * longestAttemptNanos));
            turns.awaitTurn(ticket);
        }
        attemptStartNanos = System.nanoTime();
    }

    @Override
    public void close() {
        try {
            if (ticket != 0) {
                claims.release(ticket);
            }
        } catch (StoreException | VirtualMachineError e) {
            // The turn lapses by itself, and the work's own outcome must not be hidden.
        }
    }
}
