package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.catalog.RecordReuse;
import dev.catena.storage.internal.catalog.ReplicaState;
import dev.catena.storage.internal.commit.Leases;
import dev.catena.storage.internal.commit.RefAllocator;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tx.Core;
import it.unimi.dsi.fastutil.longs.Long2LongAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongSortedMap;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** One replica's part in {@link RecordReuse}: it leases records, begins a round when many lie unused, and sees each round through. */
final class Recycler implements Leases {
    private static final int RECORDS_TO_ONE_UNUSED = 8;

    /** More than the members' present leases account for. */
    private static final long FEWEST_UNUSED = 8L * RefAllocator.LEASE_RECORDS;

    private static final long MAX_POLL_MILLIS = 250;
    private static final int REPORTS_IN_PATIENCE = 6;

    /** The records, by kind, that were free in a snapshot. */
    private record Free(long since, List<Long2LongAVLTreeMap> words) {}

    /** What the members have said of a step. Replicas may differ in it, since it only times the next. */
    private record Reports(long step, Set<String> drained, AtomicLong lastBusyNanos) {}

    private final Supplier<Core> cores;
    private final Proposer proposer;
    private final Upkeep upkeep;
    private final long patienceNanos;

    /** By round: the last whole one, and the one under way. */
    private final ConcurrentSkipListMap<Long, Free> free = new ConcurrentSkipListMap<>();

    private volatile Reports reports = new Reports(-1, Set.of(), new AtomicLong());

    /** @param patience how long a step waits for members that say nothing */
    Recycler(Supplier<Core> cores, Proposer proposer, Upkeep upkeep, Duration patience) {
        this.cores = cores;
        this.proposer = proposer;
        this.upkeep = upkeep;
        this.patienceNanos = patience.toNanos();
    }

    private ReplicaState state() {
        return Objects.requireNonNull(
                ReplicaState.of(cores.get().snapshots().latest().schema()));
    }

    @Override
    public @Nullable Recycled recycled(Kind kind) {
        while (true) {
            ReplicaState state = state();
            RecordReuse reuse = state.reuse;
            Free found = free.get(reuse.round());
            Long2LongSortedMap words =
                    found == null ? new Long2LongAVLTreeMap() : found.words().get(kind.ordinal());
            long cursor = reuse.cursors[kind.ordinal()];
            if (reuse.isBetweenRounds() && isWasteful(kind, state, offered(words.tailMap(cursor), kind, reuse))) {
                proposer.propose(Proposal.of(Proposal.Type.ADVANCE, reuse.step));
            }
            long end = endOfLease(offered(words.tailMap(cursor), kind, reuse));
            long first = end == 0
                    ? -1
                    : proposer.propose(Proposal.of(Proposal.Type.RECYCLE, kind.ordinal(), reuse.round(), end));
            if (found == null || first < 0) {
                return null;
            }
            // Another member may have been given some of them, or all.
            Long2LongAVLTreeMap leased = new Long2LongAVLTreeMap();
            offered(words.subMap(Math.min(first, end), end), kind, reuse)
                    .forEach(word -> leased.put(word.getLongKey(), word.getLongValue()));
            if (!leased.isEmpty()) {
                return new Recycled(leased, found.since());
            }
        }
    }

    private static Stream<Long2LongMap.Entry> offered(Long2LongSortedMap words, Kind kind, RecordReuse reuse) {
        // Of unknown size, since a part of a tree would count itself.
        return StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(
                                words.long2LongEntrySet().iterator(), Spliterator.ORDERED),
                        false)
                .filter(word -> reuse.offers(kind.ordinal(), word.getLongKey()));
    }

    /** The word after enough records, or zero if there are none. */
    private static long endOfLease(Stream<Long2LongMap.Entry> words) {
        long end = 0;
        int records = 0;
        for (Iterator<Long2LongMap.Entry> each = words.iterator();
                each.hasNext() && records < RefAllocator.LEASE_RECORDS; ) {
            Long2LongMap.Entry word = each.next();
            records += Long.bitCount(word.getLongValue());
            end = word.getLongKey() + 1;
        }
        return end;
    }

    @Override
    public long fresh(Kind kind) {
        return proposer.propose(Proposal.of(Proposal.Type.LEASE, kind.ordinal()));
    }

    /** Whether more records lie unused than are still on offer, and many. A round that begins then tends to end before the offer does. */
    private boolean isWasteful(Kind kind, ReplicaState state, Stream<Long2LongMap.Entry> offered) {
        Core core = cores.get();
        Snapshot latest = core.snapshots().pin();
        try {
            StoredGraph graph = new StoredGraph(core.snapshots().reader(latest), core.names());
            long records =
                    Math.max(state.leased[kind.ordinal()], graph.records(kind).limit());
            long unused = records - graph.counter(Counters.elements(kind, GraphView.ANY));
            long mostOnOffer = Math.min(unused / 2, unused - FEWEST_UNUSED - records / RECORDS_TO_ONE_UNUSED);
            long onOffer = 0;
            for (Iterator<Long2LongMap.Entry> each = offered.iterator(); each.hasNext() && onOffer < mostOnOffer; ) {
                onOffer += Long.bitCount(each.next().getLongValue());
            }
            return onOffer < mostOnOffer;
        } finally {
            latest.unpin();
        }
    }

    /** Applies an {@code ADVANCE}, to a state that is about to be committed. */
    static void advance(Proposal proposal, ReplicaState state, Core core) {
        Snapshot latest = core.snapshots().latest();
        if (new ByteReader(proposal.first()).readVarint() != state.reuse.step) {
            return;
        }
        state.reuse.advance(latest.commit() + 1);
        for (Kind kind : Kind.values()) {
            if (state.reuse.endsLeases()) {
                state.reuse.limits[kind.ordinal()] =
                        Math.max(state.leased[kind.ordinal()], latest.root(Layout.limitRoot(Layout.space(kind))));
                core.committer().allocator(kind).endLease();
            }
        }
    }

    /** Applies a {@code DRAINED}. */
    void noteReport(Proposal proposal, String member) {
        ByteReader in = new ByteReader(proposal.first());
        Reports known = reports;
        if (in.readVarint() != known.step()) {
            return;
        }
        if (in.readVarint() == 1) {
            known.drained().add(member);
        } else {
            known.lastBusyNanos().set(System.nanoTime());
        }
    }

    /** Call after each entry, before the next is applied. */
    void follow(ReplicaState state) {
        RecordReuse reuse = state.reuse;
        if (reuse.isBetweenRounds() || reuse.step == reports.step()) {
            return;
        }
        Core core = cores.get();
        // A replica that starts later in the round leases only fresh records, until the next.
        Snapshot marked = reuse.findsFree() && state.commit == reuse.mark
                ? core.committer().exclusively(core.snapshots()::pinForSystem)
                : null;
        Reports heard = new Reports(reuse.step, ConcurrentHashMap.newKeySet(), new AtomicLong(System.nanoTime()));
        upkeep.start("catena-recycler", () -> {
            try {
                if (marked != null) {
                    findFree(core, marked, reuse);
                }
            } finally {
                seeThrough(reuse, heard);
            }
        });
        reports = heard;
    }

    private void findFree(Core core, Snapshot marked, RecordReuse reuse) {
        try {
            StoredGraph graph = new StoredGraph(core.snapshots().reader(marked), core.names());
            free.headMap(reuse.round()).clear();
            free.put(
                    reuse.round() + 1,
                    new Free(
                            reuse.mark,
                            Stream.of(Kind.values())
                                    .map(kind -> RefAllocator.holes(graph, kind, reuse.limits[kind.ordinal()]))
                                    .toList()));
        } finally {
            marked.unpinForSystem();
        }
    }

    private void seeThrough(RecordReuse reuse, Reports heard) {
        boolean toldDrained = false;
        long toldNanos = System.nanoTime();
        for (long pauseMillis = 1;
                upkeep.pause(pauseMillis) && state().reuse.step == reuse.step;
                pauseMillis = Math.min(MAX_POLL_MILLIS, pauseMillis + 1 + pauseMillis / 8)) {
            try {
                if (toldDrained) {
                    if (heard.drained().containsAll(state().members())
                            || System.nanoTime() - heard.lastBusyNanos().get() > patienceNanos) {
                        upkeep.tell(Proposal.of(Proposal.Type.ADVANCE, reuse.step));
                    }
                } else if (oldestSnapshot() >= reuse.mark) {
                    toldDrained = upkeep.tell(Proposal.of(Proposal.Type.DRAINED, reuse.step, 1));
                } else if (System.nanoTime() - toldNanos > patienceNanos / REPORTS_IN_PATIENCE) {
                    toldNanos = System.nanoTime();
                    upkeep.tell(Proposal.of(Proposal.Type.DRAINED, reuse.step, 0));
                }
            } catch (OutOfMemoryError e) {
                // The next turn may find room.
            }
        }
    }

    private long oldestSnapshot() {
        Core core = cores.get();
        return core.committer().exclusively(() -> {
            core.snapshots().sweep(0);
            // Not the history's, which on a quiet member stay until further commits come.
            return core.snapshots().oldestTransactionCommit();
        });
    }
}
