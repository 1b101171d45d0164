package dev.catena.cypher.internal.run;

import dev.catena.engine.internal.memory.Reservation;

/** Memory that a run holds outside its plan, counted until the run gives it back. Sizes are estimates. */
public final class RunReservation {
    private final CypherDialect dialect;
    private final String activity;
    private final Reservation reservation;
    private final Reservation.Account account;
    private long bytes;

    /** @param activity what an error calls the work */
    public RunReservation(Run run, String activity) {
        this.dialect = run.host().dialect();
        this.activity = activity;
        this.reservation = run.memory();
        this.account = reservation.account(activity);
    }

    public void add(long more) {
        if (more > 0 && more > dialect.memoryBytes() - bytes) {
            throw dialect.overMemoryCap(activity);
        }
        reservation.setPaused(false);
        account.add(more);
        bytes += more;
    }
}
