package dev.catena.cluster.internal;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Member;
import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.CheckReport;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.StoreMetrics;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.replica.SharedLog;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.ratis.proto.RaftProtos.CommitInfoProto;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.util.ExitUtils;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A replica and the Raft server that feeds it. Raft's own files are in the store's directory, under {@code cluster}. */
final class RatisMember implements Member {
    /** Held, since the JDK forgets the level of a logger that nobody holds. */
    private static final java.util.logging.Logger GRPC_LOG =
            java.util.logging.Logger.getLogger("org.apache.ratis.thirdparty.io.grpc");

    private static final Duration IDLE_ROUND_INTERVAL = Duration.ofMillis(500);

    private final Contacts contacts;
    private final Replica replica;
    private final RatisSettings settings;
    private final RaftServer.Division division;
    private final Watchdog watchdog;
    private final SharedLog log;
    private final ArrayDeque<AutoCloseable> parts;

    /** What it needs to tell clients of the others. */
    private record Contacts(ClientAddresses addresses, StatusClients others, Runnable catchUp) {}

    private RatisMember(
            Contacts contacts,
            Replica replica,
            RatisSettings settings,
            RaftServer.Division division,
            Watchdog watchdog,
            SharedLog log,
            ArrayDeque<AutoCloseable> parts) {
        this.contacts = contacts;
        this.replica = replica;
        this.settings = settings;
        this.division = division;
        this.watchdog = watchdog;
        this.log = log;
        this.parts = parts;
    }

    static Member start(ClusterFile file, Path directory, StoreOptions options) {
        Path logDirectory = directory.resolve("cluster").resolve("log");
        RatisSettings settings = RatisSettings.of(file, logDirectory);
        // Ratis would otherwise end the whole JVM over a busy port.
        ExitUtils.disableSystemExit();
        GRPC_LOG.setLevel(java.util.logging.Level.SEVERE);
        ArrayDeque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            try (StatusClients running = new StatusClients(settings)) {
                ReleaseCheck.run(file, running);
            }
            RatisLog log = new RatisLog(settings);
            parts.push(log);
            Replica replica = new Replica(directory, options, file.name(), file.member(), log, file.writeTimeout());
            parts.push(replica);
            AppliedIndex applied = new AppliedIndex();
            RaftThreads threads = new RaftThreads(file.member());
            ReplicaMachine machine = new ReplicaMachine(
                    replica,
                    new StoreTransfer(replica, settings, logDirectory.resolveSibling("transfers")),
                    file,
                    applied,
                    threads);
            Joining joining = new Joining(settings, replica, logDirectory);
            RaftServer server = joining.startServer(machine, threads);
            parts.push(server);
            parts.push(machine::stopTransfers);
            server.start();
            RaftServer.Division division = server.getDivision(file.group().getGroupId());
            StatusClients others = new StatusClients(settings);
            parts.push(others);
            ReadBarrier barrier = new ReadBarrier(
                    new ReadIndexRounds(division, others, machine.news::hear),
                    applied,
                    file.writeTimeout(),
                    IDLE_ROUND_INTERVAL,
                    threads);
            parts.push(barrier);
            Watchdog watchdog = new Watchdog(division, threads, barrier, applied, file.writeTimeout());
            parts.push(watchdog);
            Runnable checkRunning = () -> {
                replica.checkRunning();
                watchdog.checkRunning();
            };
            parts.push(machine.news);
            machine.attach(division);
            parts.push(machine.merger);
            log.attach(division, machine, () -> {
                checkRunning.run();
                if (file.linearizable()) {
                    barrier.await(checkRunning);
                }
            });
            machine.news.start(division, () -> log.offer(new byte[0]));
            machine.merger.start(log::appendHere);
            watchdog.start();
            joining.awaitCluster(checkRunning);
            barrier.start();
            Runnable catchUp = file.linearizable() ? () -> {} : () -> barrier.await(checkRunning);
            return new RatisMember(
                    new Contacts(machine.clientAddresses, others, catchUp),
                    replica,
                    settings,
                    division,
                    watchdog,
                    log,
                    parts);
        } catch (StoreException | IllegalArgumentException e) {
            closeAll(parts);
            throw e;
        } catch (IOException | InterruptedException | RuntimeException e) {
            closeAll(parts);
            throw new StoreException(
                    "Cannot start the member " + file.member() + " at " + file.address() + ": " + rootMessage(e), e);
        }
    }

    private static String rootMessage(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? String.valueOf(failure.getMessage()) : rootMessage(cause);
    }

    private static void closeAll(ArrayDeque<AutoCloseable> parts) {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LoggerFactory.getLogger(RatisMember.class).warn("Cannot close {}", part, e);
            }
        }
    }

    @Override
    public String role() {
        return replica.isHalted() || watchdog.stopReason() != null
                ? "stopped"
                : division.getInfo().getCurrentRole().name().toLowerCase(Locale.ROOT);
    }

    @Override
    public long lag() {
        long committed = division.getCommitInfos().stream()
                .mapToLong(CommitInfoProto::getCommitIndex)
                .max()
                .orElse(0);
        return Math.max(0, committed - division.getInfo().getLastAppliedIndex());
    }

    @Override
    public void announce(String address) {
        contacts.addresses.announce(address);
    }

    @Override
    public List<Peer> peers() {
        return contacts.addresses.ofAll(division, contacts.others);
    }

    @Override
    public void catchUp() {
        contacts.catchUp.run();
    }

    @Override
    public List<SimpleService> services(Graph graph) {
        return List.of(
                new SimpleService(
                        "catena.cluster.members",
                        Map.of(),
                        List.of("member", "address", "leader"),
                        false,
                        call -> members()),
                new SimpleService(
                        "catena.cluster.remove",
                        Map.of("member", "The member's name"),
                        List.of("value"),
                        true,
                        call -> {
                            GraphAccess.of(graph).writing();
                            remove(String.valueOf(call.options().get("member")));
                            return Collections.emptyIterator();
                        }));
    }

    private Iterator<?> members() {
        RaftPeerId leader = division.getInfo().getLeaderId();
        return division.getRaftConf().getCurrentPeers().stream()
                .sorted(Comparator.comparing(peer -> peer.getId().toString()))
                .map(peer -> Map.of(
                        "member",
                        peer.getId().toString(),
                        "address",
                        peer.getAddress(),
                        "leader",
                        peer.getId().equals(leader)))
                .iterator();
    }

    private void remove(String name) {
        RaftGroup group = division.getGroup();
        RaftPeerId member = RaftPeerId.valueOf(name);
        if (group.getPeer(member) == null || member.equals(division.getId())) {
            throw new IllegalArgumentException("'member' must name another member than this one, among "
                    + group.getPeers().stream().map(RaftPeer::getId).toList());
        }
        try {
            new Membership(settings).remove(group, member);
        } catch (IOException e) {
            throw new StoreException("Cannot remove " + name + ": " + rootMessage(e), e);
        }
    }

    @Override
    public Transaction begin() {
        return replica.begin();
    }

    @Override
    public Transaction beginShared() {
        return replica.beginShared();
    }

    @Override
    public Backoff backoff() {
        return replica.backoff();
    }

    @Override
    public NameTable labels() {
        return replica.labels();
    }

    @Override
    public NameTable types() {
        return replica.types();
    }

    @Override
    public NameTable keys() {
        return replica.keys();
    }

    @Override
    public StoreMetrics metrics() {
        return replica.metrics();
    }

    @Override
    public List<Fault> faults() {
        List<Fault> own = replica.faults();
        // A halted replica has stopped the Raft server too, and knows the reason.
        return replica.isHalted()
                ? own
                : Stream.concat(watchdog.faults().stream(), own.stream()).toList();
    }

    @Override
    public void checkpoint() {
        replica.checkpoint();
    }

    @Override
    public CheckReport check(Consumer<String> problems) {
        return replica.check(problems);
    }

    @Override
    public void backup(Path target) {
        log.beforeRead();
        replica.backup(target);
    }

    @Override
    public void backupAfter(String tip, Path target) {
        log.beforeRead();
        replica.backupAfter(tip, target);
    }

    @Override
    public List<ElementChange> changes(@Nullable ChangeCursor after, int limit) {
        return replica.changes(after, limit);
    }

    @Override
    public @Nullable List<ElementChange> latestChanges(int limit) {
        return replica.latestChanges(limit);
    }

    @Override
    public synchronized void close() {
        closeAll(parts);
    }
}
