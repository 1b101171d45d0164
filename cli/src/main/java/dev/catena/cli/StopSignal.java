package dev.catena.cli;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt of the command's thread, and keeps the process alive while that thread
 * rolls back and closes its store. If it takes too long the process ends anyway, which a store survives.
 */
final class StopSignal implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 10;

    private static volatile boolean stoodDown;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int exitCode = Exit.INTERRUPTED.code();

    private StopSignal() {}

    static StopSignal interruptThisThread(PrintWriter err) {
        StopSignal signal = new StopSignal();
        Thread command = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> signal.stop(command, err), "catena-stop"));
        return signal;
    }

    /** For a command that no interrupt can reach, and that leaves nothing to roll back or sees to that itself. */
    static void standDown() {
        stoodDown = true;
    }

    /** Notes how the command ended. */
    int exitCode(int code) {
        exitCode = code;
        return code;
    }

    private void stop(Thread command, PrintWriter err) {
        if (stoodDown || finished.getCount() == 0) {
            return;
        }
        command.interrupt();
        try {
            if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                err.println("catena: Interrupted. The store tidies up when it is next opened.");
                err.flush();
            } else if (exitCode == 0) {
                // The work was done after all, and a script must not take it for undone.
                Runtime.getRuntime().halt(0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        finished.countDown();
    }
}
