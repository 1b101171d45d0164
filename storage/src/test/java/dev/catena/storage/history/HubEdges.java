package dev.catena.storage.history;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.Stores;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pairs of opposite edges come and go between a few hubs, and now and then a hub is replaced by a new one. */
final class HubEdges implements Workload {
    private static final int HUBS = 5;

    /** One of a pair, which share a number. The ends are handles. */
    record Link(int number, long source, long target) {}

    /** @param views the edges as found by a scan, from their sources and from their targets */
    record Read(Set<Long> hubs, List<List<Link>> views, long storedDegrees) {}

    final Map<Integer, Link> added = new ConcurrentHashMap<>();
    final Set<Integer> removed = ConcurrentHashMap.newKeySet();
    final Set<Long> removedHubs = ConcurrentHashMap.newKeySet();
    final List<Read> reads = Collections.synchronizedList(new ArrayList<>());

    @Override
    public void setUp(Transaction tx) {
        IntStream.range(0, HUBS).forEach(i -> tx.addVertex(null, Stores.NO_LABELS));
    }

    @Override
    public void write(Store store, Random random, int number) {
        List<Runnable> notes = new ArrayList<>();
        if (Workload.attempt(store, random.nextInt(8) == 0, tx -> notes.add(change(tx, random, number)))) {
            notes.forEach(Runnable::run);
        }
    }

    /** Returns what to note if it commits. */
    private Runnable change(Transaction tx, Random random, int number) {
        List<Long> hubs = Stores.refs(tx.scan(VERTEX, ANY));
        long one = hubs.get(random.nextInt(HUBS));
        long other = hubs.get(random.nextInt(HUBS));
        Link link = new Link(number, tx.handle(VERTEX, one), tx.handle(VERTEX, other));
        List<Long> between = Stores.refs(tx.edgesBetween(one, Side.BOTH, ALL_TYPES, other));
        int dice = random.nextInt(20);
        if (dice == 0) {
            tx.remove(VERTEX, one);
            tx.addVertex(null, Stores.NO_LABELS);
            return () -> removedHubs.add(link.source());
        } else if (dice < 6 && !between.isEmpty()) {
            int doomed = link(tx, between.get(random.nextInt(between.size()))).number();
            between.stream()
                    .filter(edge -> link(tx, edge).number() == doomed)
                    .toList()
                    .forEach(edge -> tx.remove(EDGE, edge));
            return () -> removed.add(doomed);
        }
        tx.set(EDGE, tx.addEdge(null, one, number % 2, other), KEY, number);
        tx.set(EDGE, tx.addEdge(null, other, number % 2, one), KEY, number);
        return () -> added.put(number, link);
    }

    private static Link link(Transaction tx, long edge) {
        LongFunction<Long> handle = end -> tx.exists(VERTEX, end) ? tx.handle(VERTEX, end) : NONE;
        return new Link(
                (Integer) tx.value(EDGE, edge, KEY), handle.apply(tx.source(edge)), handle.apply(tx.target(edge)));
    }

    @Override
    public void read(Store store) {
        reads.add(Stores.call(store, tx -> {
            List<Long> hubs = Stores.refs(tx.scan(VERTEX, ANY));
            List<List<Link>> views = new ArrayList<>();
            views.add(Stores.refs(tx.scan(EDGE, ANY)).stream()
                    .map(edge -> link(tx, edge))
                    .toList());
            for (Side side : List.of(Side.OUT, Side.IN)) {
                Thread.yield();
                views.add(hubs.stream()
                        .flatMap(hub -> Stores.refs(tx.edges(hub, side, ALL_TYPES)).stream())
                        .map(edge -> link(tx, edge))
                        .toList());
            }
            return new Read(
                    hubs.stream().map(hub -> tx.handle(VERTEX, hub)).collect(Collectors.toSet()),
                    views,
                    hubs.stream()
                            .mapToLong(hub -> tx.degree(hub, Side.BOTH, ALL_TYPES))
                            .sum());
        }));
    }

    @Override
    public Set<Anomaly> judge() {
        Set<Anomaly> found = EnumSet.noneOf(Anomaly.class);
        for (Read read : reads) {
            Map<Integer, Long> scanned = timesByNumber(read.views().get(0));
            for (List<Link> view : read.views()) {
                if (!view.stream()
                        .allMatch(link -> read.hubs().contains(link.source())
                                && read.hubs().contains(link.target()))) {
                    found.add(Anomaly.DANGLING_EDGE);
                }
                if (!timesByNumber(view).equals(scanned) || read.storedDegrees() != 2L * view.size()) {
                    found.add(Anomaly.TORN_READ);
                }
            }
            if (scanned.values().stream().anyMatch(times -> times != 2)) {
                found.add(Anomaly.TORN_READ);
            }
            if (!added.keySet().containsAll(scanned.keySet())) {
                found.add(Anomaly.DIRTY_READ);
            }
        }
        Set<Integer> expected = added.values().stream()
                .filter(link -> !removed.contains(link.number())
                        && !removedHubs.contains(link.source())
                        && !removedHubs.contains(link.target()))
                .map(Link::number)
                .collect(Collectors.toSet());
        if (!expected.equals(
                timesByNumber(reads.get(reads.size() - 1).views().get(0)).keySet())) {
            found.add(Anomaly.LOST_UPDATE);
        }
        return found;
    }

    private static Map<Integer, Long> timesByNumber(List<Link> links) {
        return links.stream().collect(Collectors.groupingBy(Link::number, Collectors.counting()));
    }
}
