package dev.catena.storage.internal.commit;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.apply.Applier;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshots;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The {@link StagedRemoval}s that are under way. Any thread may call it. */
public final class Staging {
    private static final long PATIENCE_MILLIS = 5000;

    private final List<StagedRemoval> open = new CopyOnWriteArrayList<>();
    private final StagedRemoval.Appliers appliers;
    private final int threshold;
    private boolean stopped;

    Staging(StagedRemoval.Appliers appliers, int threshold) {
        this.appliers = appliers;
        this.threshold = threshold;
    }

    /** From how many elements on a removal is staged. */
    public int threshold() {
        return threshold;
    }

    StagedRemoval prepare(Removals removals) {
        return new StagedRemoval(removals, appliers, this::forget);
    }

    /** Call with commits held off. Once the store has stopped writing, the removal gets no branch. */
    synchronized StagedRemoval begin(StagedRemoval staged, Snapshots snapshots) {
        if (!stopped) {
            open.add(staged);
            staged.begin(snapshots);
        }
        return staged;
    }

    private synchronized void forget(StagedRemoval staged) {
        open.remove(staged);
        notifyAll();
    }

    /** For the committer, once a batch is published. */
    void follow(List<CommitRequest> batch, PageWriter writer, Applier applier, long work) {
        if (open.isEmpty() || open.stream().allMatch(staged -> staged == batch.get(0).staged)) {
            return;
        }
        StagedRemoval.Published published = new StagedRemoval.Published(
                writer.commit(),
                batch.stream()
                        .filter(request -> request.refusal == null)
                        .map(request -> request.changes)
                        .toList(),
                writer.writtenPages(),
                List.of(applier.freed(Kind.VERTEX), applier.freed(Kind.EDGE)),
                work);
        open.forEach(staged -> staged.follow(published));
    }

    /**
     * Holds a commit back while vertices that it involves are being removed. It would make that removal conflict, so that a hub in use could
     * never go. This only delays, and an interrupt ends the wait.
     */
    public void awaitRemovalOf(Predicate<LongSet> involves) {
        if (open.isEmpty()) {
            return;
        }
        long patienceNanos = TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS);
        try {
            for (StagedRemoval staged : open) {
                while (staged.thread != Thread.currentThread() && staged.holdsUp(involves, patienceNanos)) {
                    awaitClosing(staged);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The caller's loop asks what must not be asked under this monitor.
    private synchronized void awaitClosing(StagedRemoval staged) throws InterruptedException {
        if (open.contains(staged)) {
            wait(PATIENCE_MILLIS / 10);
        }
    }

    /** Returns once no branch can write to the page file any more. */
    void stop() {
        synchronized (this) {
            stopped = true;
        }
        open.forEach(StagedRemoval::close);
    }
}
