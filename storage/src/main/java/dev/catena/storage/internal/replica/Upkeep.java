package dev.catena.storage.internal.replica;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Runs a replica's own work in the background. What it does only saves time or space, so a failure just ends it. */
final class Upkeep {
    private final Proposer proposer;
    private volatile boolean joined;
    private volatile boolean closed;

    Upkeep(Proposer proposer) {
        this.proposer = proposer;
    }

    void start(String name, Runnable work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (RuntimeException | VirtualMachineError e) {
                        System.getLogger(Upkeep.class.getName()).log(System.Logger.Level.DEBUG, name + " ended", e);
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }

    /** False if it has not arrived. Nothing is sent before the replica has announced itself. */
    boolean tell(Proposal proposal) {
        return joined && !closed && proposer.await(proposal).failure() == null;
    }

    /** False once the replica is closed. */
    boolean pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
        return !closed;
    }

    void join() {
        joined = true;
    }

    void close() {
        closed = true;
    }
}
