package dev.catena.cluster.internal;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.replica.Replica;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.RoleInfoProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.storage.FileInfo;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.util.LifeCycle;
import org.jspecify.annotations.Nullable;

/** A replica as Ratis's state machine. */
final class ReplicaMachine extends BaseStateMachine {
    private static final long FETCH_PAUSE_MILLIS = 300;

    /** The store itself is the snapshot, so Ratis is told only its place. */
    private record Checkpointed(TermIndex place) implements SnapshotInfo {
        @Override
        public TermIndex getTermIndex() {
            return place;
        }

        @Override
        public List<FileInfo> getFiles() {
            return List.of();
        }
    }

    private final Replica replica;
    private final StoreTransfer transfer;
    private final ClusterFile file;
    private final AppliedIndex applied;
    final ClientAddresses clientAddresses = new ClientAddresses();
    final CommitNews news;
    final EntryMerger merger;

    private final RaftThreads threads;
    private final ExecutorService transfers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "catena-transfer");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable SnapshotInfo checkpointed;
    private volatile RaftServer.@Nullable Division attached;

    ReplicaMachine(
            Replica replica, StoreTransfer transfer, ClusterFile file, AppliedIndex applied, RaftThreads threads) {
        this.replica = replica;
        this.transfer = transfer;
        this.file = file;
        this.applied = applied;
        this.threads = threads;
        this.merger = new EntryMerger(threads);
        this.news = new CommitNews(replica, applied, threads);
    }

    @Override
    public void initialize(RaftServer server, RaftGroupId group, RaftStorage storage) throws IOException {
        super.initialize(server, group, storage);
        reinitialize();
    }

    @Override
    public void pause() {
        getLifeCycle().transition(LifeCycle.State.PAUSING);
        getLifeCycle().transition(LifeCycle.State.PAUSED);
    }

    @Override
    public void reinitialize() {
        getLifeCycle().startAndTransition(() -> {
            TermIndex place = checkpoint();
            if (place != null) {
                checkpointed = new Checkpointed(place);
                setLastAppliedTermIndex(place);
                applied.advanceTo(place.getIndex());
            }
        });
    }

    private @Nullable TermIndex checkpoint() {
        Replica.Position position = replica.persist();
        return position == null ? null : TermIndex.valueOf(position.term(), position.index());
    }

    @Override
    public @Nullable SnapshotInfo getLatestSnapshot() {
        return checkpointed;
    }

    @Override
    public long takeSnapshot() throws IOException {
        try {
            TermIndex place = checkpoint();
            // A store that was copied from another member may be ahead of the log.
            if (place == null || place.getIndex() > getLastAppliedTermIndex().getIndex()) {
                return -1;
            }
            checkpointed = new Checkpointed(place);
            return place.getIndex();
        } catch (StoreException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public CompletableFuture<Message> applyTransaction(TransactionContext transaction) {
        LogEntryProto entry = transaction.getLogEntry();
        ByteString data = entry.getStateMachineLogEntry().getLogData();
        if (!data.isEmpty() && entry.getIndex() > applied.get()) {
            apply(entry, data.toByteArray());
        }
        updateLastAppliedTermIndex(entry.getTerm(), entry.getIndex());
        RaftServer.Division local = attached;
        if (!data.isEmpty() && local != null && local.getInfo().isLeader()) {
            news.announceBefore(local.getRaftLog().getNextIndex());
        }
        return CompletableFuture.completedFuture(CommitNews.encode(TermIndex.valueOf(entry)));
    }

    void attach(RaftServer.Division local) {
        attached = local;
    }

    private void apply(LogEntryProto entry, byte[] bytes) {
        try {
            while (replica.needsCopyBefore(bytes) && !transfer.fetch(entry.getIndex(), peers())) {
                Thread.sleep(FETCH_PAUSE_MILLIS);
                if (transfers.isShutdown()) {
                    throw new InterruptedException("it was closed");
                }
            }
            replica.apply(new Replica.Position(entry.getTerm(), entry.getIndex()), bytes, transfers::isShutdown);
        } catch (InterruptedException | RuntimeException | Error e) {
            // Skipping the entry would make this member differ from the others. Thrown here, it stops Ratis.
            replica.halt(String.valueOf(e.getMessage()));
            throw new IllegalStateException("Cannot apply entry " + entry.getIndex(), e);
        }
    }

    @Override
    protected boolean updateLastAppliedTermIndex(TermIndex place) {
        boolean changed = super.updateLastAppliedTermIndex(place);
        applied.advanceTo(place.getIndex());
        return changed;
    }

    /** Ratis writes nothing more to a log that has failed, yet its server lives on. */
    @Override
    public void notifyLogFailed(Throwable cause, @Nullable LogEntryProto entry) {
        threads.fail(cause);
    }

    private RaftServer.Division division() throws IOException {
        return getServer().join().getDivision(getGroupId());
    }

    /** The members that Raft knows, or for a member that is still being added, those of its file. */
    private Collection<RaftPeer> peers() {
        try {
            Collection<RaftPeer> current = division().getRaftConf().getCurrentPeers();
            return current.isEmpty() ? file.group().getPeers() : current;
        } catch (IOException closing) {
            return List.of();
        }
    }

    @Override
    public CompletableFuture<@Nullable TermIndex> notifyInstallSnapshotFromLeader(
            RoleInfoProto roles, TermIndex firstInLog) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return transfer.fetch(Math.max(0, firstInLog.getIndex() - 1), peers()) ? checkpoint() : null;
                    } catch (IllegalStateException foreignData) {
                        replica.halt(String.valueOf(foreignData.getMessage()));
                        throw foreignData;
                    }
                },
                transfers);
    }

    /** An empty request asks for the {@link MemberStatus}, one for the {@link ClientAddresses}, one for the {@link EntryMerger}, and any other for a piece of a {@link StoreTransfer}. */
    @Override
    public CompletableFuture<Message> queryStale(Message request, long minIndex) {
        if (request.getContent().equals(ClientAddresses.REQUEST.getContent())) {
            return CompletableFuture.completedFuture(clientAddresses.answer());
        } else if (request.getContent().startsWith(EntryMerger.PREFIX)) {
            return merger.add(
                    request.getContent().substring(EntryMerger.PREFIX.size()).toByteArray());
        } else if (request.getContent().isEmpty()) {
            return status();
        } else if (applied.get() < minIndex) {
            return CompletableFuture.failedFuture(new IOException("This member has not applied entry " + minIndex));
        }
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return transfer.serve(request);
                    } catch (IOException e) {
                        throw new CompletionException(e);
                    }
                },
                transfers);
    }

    private CompletableFuture<Message> status() {
        try {
            return CompletableFuture.completedFuture(Message.valueOf(
                    ByteString.copyFrom(MemberStatus.of(division()).encode())));
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    void stopTransfers() {
        transfers.shutdownNow();
    }
}
