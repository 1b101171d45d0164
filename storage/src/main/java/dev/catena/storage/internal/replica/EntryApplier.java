package dev.catena.storage.internal.replica;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.apply.ChangeCodec;
import dev.catena.storage.internal.apply.RuleViolation;
import dev.catena.storage.internal.apply.UniqueViolation;
import dev.catena.storage.internal.catalog.ReplicaState;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.commit.RefAllocator;
import dev.catena.storage.internal.commit.StagedRemoval;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.isolation.StaleRead;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tx.Clash;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.ExpectationCodec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies one entry as one commit. It depends on nothing but the entry and the store, so all replicas agree. */
final class EntryApplier {
    /** Serial numbers cost nothing, so a process gets all that it could ever use at once. */
    private static final long SERIALS_PER_SESSION = 1L << 36;

    private static final int SERIALS = 2;

    /** The answer to a proposal, or why it was refused. */
    record Outcome(long answer, @Nullable RuntimeException failure) {}

    /** An entry as requests. Its outcomes can be read once they have been committed. */
    record Prepared(List<LogEntry> entries, long index, List<CommitRequest> requests, long[] answers) {
        void commit(Committer committer, SharedRemovals removals, long horizon) {
            try (StagedRemoval staged = removals.find(requests.get(0).changes, horizon)) {
                requests.get(0).staged = staged;
                committer.commitTogether(requests, EntryApplier::isVerdict);
            }
        }

        void tell(Proposer proposer) {
            int first = 0;
            for (LogEntry entry : entries) {
                proposer.applied(
                        entry,
                        IntStream.range(first, first + entry.proposals().size())
                                .mapToObj(i ->
                                        new Outcome(answers[i], requests.get(i).refusal()))
                                .toList());
                first += entry.proposals().size();
            }
        }
    }

    /** @param horizon the oldest snapshot that may commit */
    private record Expected(byte[] expectations, long horizon) implements CommitRequest.Owner {
        @Override
        public long snapshotNumber() {
            return -1;
        }

        @Override
        public void validate(StoredGraph now, Schema schema) {
            if (new ByteReader(expectations).readVarint() < horizon) {
                throw RefAllocator.tooOld();
            }
            ExpectationCodec.check(expectations, now, schema);
        }

        @Override
        public void committed() {
            // Its transaction is elsewhere, and learns of it from its own replica.
        }
    }

    private EntryApplier() {}

    static Prepared prepare(
            List<LogEntry> entries, ReplicaState state, Core core, SharedRemovals removals, Recycler recycler) {
        Snapshot latest = core.snapshots().latest();
        List<Proposal> proposals = new ArrayList<>();
        List<String> senders = new ArrayList<>();
        for (LogEntry entry : entries) {
            proposals.addAll(entry.proposals());
            senders.addAll(Collections.nCopies(entry.proposals().size(), entry.member()));
        }
        long[] answers = new long[proposals.size()];
        List<CommitRequest> requests = new ArrayList<>();
        for (int i = 0; i < answers.length; i++) {
            Proposal proposal = proposals.get(i);
            ChangeCodec changes = new ChangeCodec();
            switch (proposal.type()) {
                case HELLO -> {
                    answers[i] = lease(state, SERIALS, latest.roots()[Layout.NEXT_SERIAL], SERIALS_PER_SESSION);
                    removals.forget(senders.get(i));
                    // Whoever was building it may have been that member's last process.
                    latest.schema().indexes().stream()
                            .filter(index -> !index.ready())
                            .forEach(index -> changes.dropIndex(index.id()));
                }
                case NAME -> core.names().accept(proposal.first()[0], proposal.second());
                case LEASE -> {
                    Kind kind = Kind.values()[proposal.first()[0]];
                    answers[i] = lease(
                            state,
                            kind.ordinal(),
                            latest.roots()[Layout.limitRoot(Layout.space(kind))],
                            RefAllocator.LEASE_RECORDS);
                }
                case TURN -> SharedTurns.apply(proposal, core.concurrency().turns());
                case STAMP ->
                    changes.stamp(Bytes.getLong(proposal.first(), 0), Bytes.getLong(proposal.first(), Long.BYTES));
                case STAGE -> removals.begin(proposal, senders.get(i), core);
                case STAGED -> removals.notePrepared(proposal, senders.get(i));
                case ADVANCE -> Recycler.advance(proposal, state, core);
                case DRAINED -> recycler.noteReport(proposal, senders.get(i));
                case RECYCLE -> {
                    ByteReader in = new ByteReader(proposal.first());
                    answers[i] = state.reuse.lease(in.readCount(), in.readVarint(), in.readVarint());
                }
                case COMMIT -> changes.bytes().write(proposal.second());
            }
            boolean validated = proposal.type() == Proposal.Type.COMMIT && proposal.first().length > 0;
            requests.add(new CommitRequest(
                    changes.bytes(), validated ? new Expected(proposal.first(), state.reuse.horizon) : null));
        }
        if (proposals.stream().noneMatch(proposal -> proposal.type() == Proposal.Type.STAMP)) {
            // An entry of 0.1.0. Left to itself, each replica's committer would choose another stamp.
            requests.add(CommitRequest.housekeeping(changes -> changes.stamp(latest.commit() + 1, 0)));
        }
        state.commit = latest.commit() + 1;
        requests.add(CommitRequest.housekeeping(changes -> changes.setVariable(Schema.REPLICA_STATE, state.encode())));
        return new Prepared(entries, state.index, requests, answers);
    }

    private static long lease(ReplicaState state, int what, long used, long count) {
        long first = Math.max(state.leased[what], used);
        state.leased[what] = first + count;
        return first;
    }

    private static boolean isVerdict(RuntimeException failure) {
        return failure instanceof Clash
                || failure instanceof StaleRead
                || failure instanceof ConflictException
                || failure instanceof UniqueViolation
                || failure instanceof RuleViolation
                || failure instanceof LimitException;
    }
}
