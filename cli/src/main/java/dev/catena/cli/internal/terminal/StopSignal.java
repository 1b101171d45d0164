package dev.catena.cli.internal.terminal;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt of the command's thread, and keeps the process alive while that thread
 * rolls back and closes its store. If it takes too long the process ends anyway, which a store survives.
 */
public final class StopSignal implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 10;

    /** Null while the signal interrupts the command. */
    private static volatile @Nullable BooleanSupplier mayHaveWritten;

    private static volatile boolean received;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int exitCode = Exit.INTERRUPTED.code();

    private StopSignal() {}

    public static StopSignal interruptThisThread(PrintWriter err) {
        StopSignal signal = new StopSignal();
        Thread command = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> signal.stop(command, err), "catena-stop"));
        return signal;
    }

    /** For a command that no interrupt can reach, and that leaves nothing to roll back or sees to that itself. */
    public static void standDown() {
        standDown(() -> false);
    }

    /** @param writes whether the command may have sent a write, whose outcome it would then never learn */
    public static void standDown(BooleanSupplier writes) {
        mayHaveWritten = writes;
    }

    /** For a command that takes other interrupts too. */
    public static boolean isReceived() {
        return received;
    }

    /** Undoes {@link #standDown}. */
    public static void resume() {
        mayHaveWritten = null;
    }

    /** Notes how the command ended. */
    public int exitCode(int code) {
        exitCode = code;
        return code;
    }

    private void stop(Thread command, PrintWriter err) {
        BooleanSupplier writes = mayHaveWritten;
        if (finished.getCount() == 0) {
            return;
        } else if (writes != null) {
            if (writes.getAsBoolean()) {
                err.println("catena: Interrupted. " + Failures.MAY_BE_STORED);
                err.flush();
                Runtime.getRuntime().halt(Exit.UNKNOWN_OUTCOME.code());
            }
            return;
        }
        received = true;
        command.interrupt();
        try {
            if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                err.println("catena: Interrupted. A commit that had begun may be stored. The store tidies up when it"
                        + " is next opened.");
                err.flush();
            } else if (exitCode == 0 || exitCode == Exit.UNKNOWN_OUTCOME.code()) {
                // The work was done after all, or may be, and a script must not take it for undone.
                Runtime.getRuntime().halt(exitCode);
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
