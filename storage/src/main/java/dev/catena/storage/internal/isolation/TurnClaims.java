package dev.catena.storage.internal.isolation;

import dev.catena.storage.internal.Footprint;

/** How claims reach the {@link Turns}: directly, or in a cluster through the shared log to every member's. */
public interface TurnClaims {
    /** Joins the queue. For a ticket that is there already, it renews the lease and keeps the place. */
    void claim(long ticket, Footprint footprint, long leaseNanos);

    void release(long ticket);
}
