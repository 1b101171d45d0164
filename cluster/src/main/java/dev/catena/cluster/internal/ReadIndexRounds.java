package dev.catena.cluster.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.jspecify.annotations.Nullable;

/**
 * Raft's ReadIndex, run by the member that reads: it asks the leader for its commit index, and a majority for their
 * terms. If they are still in the leader's term, no later leader had been elected when the round began, so that index
 * covers every commit acknowledged by then. That is one round trip from any member, writes nothing and trusts no clock.
 *
 * <p>Ratis's own ReadIndex will not do: its leader confirms each commit index only once, so one that was deposed while
 * idle goes on answering. Nor will its lease, since a member that has just restarted votes at once.
 *
 * <p>For one thread.
 */
final class ReadIndexRounds implements ReadBarrier.Rounds {
    /** After this long without an answer, the members that the last round did not need are asked too. */
    private static final long HEDGE_MILLIS = 50;

    private record Answer(String member, @Nullable MemberStatus status) {}

    private final RaftServer.Division local;
    private final StatusClients clients;
    private final Consumer<TermIndex> onCommitted;
    private Set<String> neededLast = Set.of();

    ReadIndexRounds(RaftServer.Division local, StatusClients clients, Consumer<TermIndex> onCommitted) {
        this.onCommitted = onCommitted;
        this.local = local;
        this.clients = clients;
    }

    @Override
    public long run() throws IOException, InterruptedException {
        Round round = new Round();
        long deadlineNanos = System.nanoTime() + StatusClients.REQUEST_TIMEOUT.toNanos();
        round.ask(neededLast);
        long index = round.confirmedIndex();
        while (index == NO_INDEX && round.hear() && deadlineNanos - System.nanoTime() > 0) {
            index = round.confirmedIndex();
        }
        return index;
    }

    private final class Round {
        private final MemberStatus own = MemberStatus.of(local);
        private final Map<String, MemberStatus> answers = new LinkedHashMap<>();
        private final Map<String, RaftPeer> unasked = new LinkedHashMap<>();
        private final BlockingQueue<Answer> arrived = new LinkedBlockingQueue<>();
        private int awaited;

        Round() throws IOException {
            local.getRaftConf()
                    .getAllPeers()
                    .forEach(peer -> unasked.put(peer.getId().toString(), peer));
            unasked.remove(local.getId().toString());
            answers.put(local.getId().toString(), own);
        }

        void ask(Set<String> members) {
            for (String member : members) {
                RaftPeer peer = unasked.remove(member);
                if (peer != null) {
                    clients.ask(peer).whenComplete((status, failure) -> arrived.add(new Answer(member, status)));
                    awaited++;
                }
            }
        }

        /** Waits a little for one more answer. False if there is no use in going on. */
        boolean hear() throws InterruptedException {
            Answer answer = awaited == 0 ? null : arrived.poll(HEDGE_MILLIS, TimeUnit.MILLISECONDS);
            if (answer == null) {
                ask(Set.copyOf(unasked.keySet()));
                // After an election, a new round will do better than a wait for the old leader.
                return awaited > 0 && local.getInfo().getCurrentTerm() == own.term();
            }
            awaited--;
            if (answer.status() != null) {
                answers.put(answer.member(), answer.status());
            }
            return true;
        }

        long confirmedIndex() {
            for (MemberStatus status : answers.values()) {
                if (status.isConfirmedBy(answers)) {
                    neededLast = fewestConfirming(status);
                    if (own.readIndex() == MemberStatus.NOT_LEADING) {
                        onCommitted.accept(TermIndex.valueOf(status.term(), status.readIndex()));
                    }
                    return status.readIndex();
                }
            }
            return NO_INDEX;
        }

        /** The leader, and of the others those that answered first. */
        private Set<String> fewestConfirming(MemberStatus leader) {
            List<String> arrivals = new ArrayList<>(answers.keySet());
            for (int place = arrivals.size() - 1; place > 0; place--) {
                String member = arrivals.get(place);
                MemberStatus status = answers.remove(member);
                if (status != null && (status.equals(leader) || !leader.isConfirmedBy(answers))) {
                    answers.put(member, status);
                }
            }
            return new HashSet<>(answers.keySet());
        }
    }
}
