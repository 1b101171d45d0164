package dev.catena.storage.internal.check;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where findings go. None is kept, so any number of them takes no memory. */
final class Problems {
    private final Consumer<String> sink;
    private long count;
    private boolean badPages;
    private boolean incomplete;
    private @Nullable RuntimeException sinkFailure;

    Problems(Consumer<String> sink) {
        this.sink = sink;
    }

    void add(String problem) {
        count++;
        try {
            sink.accept(problem);
        } catch (RuntimeException e) {
            sinkFailure = e;
            throw e;
        }
    }

    void addBadPage(String problem) {
        badPages = true;
        add(problem);
    }

    /** A problem that keeps the check from seeing what lies behind it. */
    void addBlocking(String problem) {
        incomplete = true;
        add(problem);
    }

    /** Runs a step that damage may derail. False if it did. */
    boolean attempt(Supplier<String> subject, Runnable step) {
        try {
            step.run();
            return true;
        } catch (RuntimeException e) {
            if (e == sinkFailure) {
                throw e;
            }
            incomplete = true;
            // A bad page has been named once, and need not be for every record on it.
            if (!(badPages && e instanceof CorruptStoreException)) {
                add(subject.get() + " cannot be read: " + (e instanceof StoreException ? e.getMessage() : e));
            }
            return false;
        }
    }

    /** Whether everything could be read so far. If not, totals and leaks would only echo the damage already named. */
    boolean sawEverything() {
        return !incomplete;
    }

    long count() {
        return count;
    }
}
