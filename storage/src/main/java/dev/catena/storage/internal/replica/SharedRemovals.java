package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.commit.Removals;
import dev.catena.storage.internal.commit.StagedRemoval;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.tx.Core;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Large removals in a cluster. One is announced before its commit, and each replica prepares it as a {@link StagedRemoval} while it goes on applying
 * other entries. A replica that has not done so applies the commit as any other, with the same result.
 */
final class SharedRemovals {
    private static final long POLL_MILLIS = 2;
    private static final long LEAST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** How long a prepared removal waits for its commit, beyond a few times what preparing took. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(15);

    /** @param since a commit no later than the one that its branch began at */
    private record Job(
            String sender, Removals removals, long since, StagedRemoval staged, Set<String> preparedMembers) {}

    private final Map<Long, Job> jobs = new ConcurrentHashMap<>();
    private final Proposer proposer;
    private final Upkeep upkeep;

    SharedRemovals(Proposer proposer, Upkeep upkeep) {
        this.proposer = proposer;
        this.upkeep = upkeep;
    }

    /** Returns when the members have prepared a removal, or have had twice as long as this one took. */
    void stage(Removals removals, Set<String> members) {
        long ticket = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
        ByteWriter head = new ByteWriter().writeVarint(ticket);
        Arrays.stream(removals.vertices()).forEach(head::writeVarint);
        long startNanos = System.nanoTime();
        proposer.propose(new Proposal(Proposal.Type.STAGE, head.toArray(), removals.changes()));
        Job job = jobs.get(ticket);
        if (job != null && job.staged().catchUp()) {
            long deadlineNanos = System.nanoTime() + LEAST_WAIT_NANOS + (System.nanoTime() - startNanos);
            boolean open = true;
            while (open && !job.preparedMembers().containsAll(members) && deadlineNanos - System.nanoTime() > 0) {
                open = upkeep.pause(POLL_MILLIS);
            }
        }
    }

    /** Applies a {@code STAGE}. It may be repeated. */
    void begin(Proposal proposal, String sender, Core core) {
        ByteReader head = new ByteReader(proposal.first());
        long ticket = head.readVarint();
        LongArrayList vertices = new LongArrayList();
        while (head.hasMore()) {
            vertices.add(head.readVarint());
        }
        Removals removals = new Removals(proposal.second(), vertices.toLongArray());
        Job job = new Job(
                sender,
                removals,
                core.snapshots().latest().commit(),
                core.committer().stage(removals),
                ConcurrentHashMap.newKeySet());
        Job earlier = jobs.put(ticket, job);
        if (earlier != null) {
            earlier.staged().close();
        }
        upkeep.start("catena-removal", () -> prepare(ticket, job));
    }

    private void prepare(long ticket, Job job) {
        try (StagedRemoval staged = job.staged()) {
            long startNanos = System.nanoTime();
            boolean useful = staged.catchUp();
            long deadlineNanos = System.nanoTime() + PATIENCE_NANOS + 4 * (System.nanoTime() - startNanos);
            upkeep.tell(Proposal.of(Proposal.Type.STAGED, ticket));
            while (useful && deadlineNanos - System.nanoTime() > 0 && upkeep.pause(POLL_MILLIS)) {
                useful = staged.catchUp();
            }
        } finally {
            jobs.remove(ticket, job);
        }
    }

    /** A member has started again, and will not commit what it announced before. */
    void forget(String sender) {
        jobs.values().stream()
                .filter(job -> job.sender().equals(sender))
                .forEach(job -> job.staged().close());
    }

    /** Applies a {@code STAGED}. */
    void notePrepared(Proposal proposal, String member) {
        Job job = jobs.get(new ByteReader(proposal.first()).readVarint());
        if (job != null) {
            job.preparedMembers().add(member);
        }
    }

    /** The prepared removal that some changes begin with, if any. It waits for one that is under way.
     *
     * @param horizon in a branch that began before it, the same records may by now be other elements
     */
    @Nullable
    StagedRemoval find(ByteWriter changes, long horizon) {
        for (Job job : jobs.values()) {
            if (job.since() >= horizon
                    && job.removals().begin(changes)
                    && job.staged().catchUp()) {
                return job.staged();
            }
        }
        return null;
    }
}
