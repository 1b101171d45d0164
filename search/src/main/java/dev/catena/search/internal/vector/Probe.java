package dev.catena.search.internal.vector;

import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexTree;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;

/**
 * Finds the members of one level that are nearest to a point. It reads clusters in the order of their centres, which a
 * probe of the next level gives, until it has long gone without finding anything better. So it reads few where the data is
 * clustered, and most where it is not, and nobody need say how many. What the codes cannot rule out is measured exactly.
 */
final class Probe {
    /** It stops when it has read this many times the codes that it had read at its last find. */
    private static final int PATIENCE = 3;

    /** But not before it has read this many full clusters' worth. */
    private static final int LEAST_CLUSTERS = 6;

    /** So many more members than are wanted count as finds, which makes a run of bad luck unlikely. */
    private static final int SPARE_FINDS = 8;

    private static final int FIRST_CLUSTERS = 24;
    private static final int GROWTH = 4;
    private static final int BYTES_PER_CANDIDATE = 96;

    /** Reading this many codes costs about as much as reading a record. */
    private static final int CODES_PER_RECORD = 16;

    private final Clusters clusters;
    private final Clusters.Head head;
    private final float[] point;
    private final int level;
    private final int count;
    private final long finds;
    private final SearchRequest.Meter meter;

    /** The least upper bounds so far, with the greatest of them first. */
    private final PriorityQueue<Float> bounds = new PriorityQueue<>(Comparator.reverseOrder());

    /** With their lower bounds. */
    private final List<Neighbour> candidates = new ArrayList<>();

    private float reach = Float.POSITIVE_INFINITY;
    private long read;
    private long readAtLastFind;
int touched;

    Probe(Clusters clusters, Clusters.Head head, float[] point, int level, int count, SearchRequest.Meter meter) {
        this.clusters = clusters;
        this.head = head;
        this.point = point;
        this.level = level;
        this.count = count;
        this.finds = level == 0 ? count + (long) SPARE_FINDS : count;
        this.meter = meter;
    }

    /** For a level whose members are clusters. */
    List<Neighbour> nearestClusters() {
        return nearest(cluster -> true, cluster -> Points.distance(point, clusters.centre((int) cluster)));
    }

    List<Neighbour> nearest(LongPredicate admits, LongToDoubleFunction distance) {
        if (level == head.top()) {
            scan(head.root(), admits);
        } else {
            scanInOrder(admits);
        }
        candidates.removeIf(candidate -> candidate.distance() > reach);
        candidates.sort(Neighbour.NEAREST_FIRST);
        PriorityQueue<Neighbour> best = new PriorityQueue<>(Neighbour.NEAREST_FIRST.reversed());
        for (Neighbour candidate : candidates) {
            if (best.size() == count && candidate.distance() >= best.element().distance()) {
                break;
            }
            meter.checkInterrupt();
            best.add(new Neighbour(candidate.member(), distance.applyAsDouble(candidate.member())));
            if (best.size() > count) {
                best.remove();
            }
        }
        return best.stream().sorted(Neighbour.NEAREST_FIRST).toList();
    }

    private void scanInOrder(LongPredicate admits) {
        LongSet scanned = new LongOpenHashSet();
        for (int wanted = FIRST_CLUSTERS; ; wanted *= GROWTH) {
            List<Neighbour> near =
                    new Probe(clusters, head, point, level + 1, wanted, SearchRequest.Meter.NONE).nearestClusters();
            for (Neighbour cluster : near) {
                if (scanned.add(cluster.member())) {
                    scan((int) cluster.member(), admits);
                    if (bounds.size() == finds
                            && read
                                    >= Math.max(
                                            (long) LEAST_CLUSTERS * clusters.maxMembers, PATIENCE * readAtLastFind)) {
                        return;
                    }
                }
            }
            if (near.size() < wanted) {
                return;
            }
        }
    }

    private void scan(int cluster, LongPredicate admits) {
        meter.checkInterrupt();
        meter.hold((long) BYTES_PER_CANDIDATE * (candidates.size() + clusters.maxMembers));
        Code query = new Code(point, clusters.centre(cluster));
        long before = read;
        boolean found = false;
        for (IndexTree.Cells chunk = clusters.chunks(cluster, false); chunk.next(); ) {
            found |= scan(query, chunk.bytes(), admits);
        }
        readAtLastFind = found ? read : readAtLastFind;
        clusters.tree.countRecords((read - before) / CODES_PER_RECORD);
    }

    private boolean scan(Code query, ByteReader chunk, LongPredicate admits) {
        byte[] codes = chunk.array();
        int step = clusters.codeBytes;
        int end = chunk.position() + chunk.remaining();
        boolean found = false;
touched += Bytes.touch(codes, chunk.position(), end);
for (int at = chunk.position(); at < end; at += step) {
            if (query.roughLower(codes, at) < reach && admits.test(Code.member(codes, at))) {
                query.bound(codes, at);
                if (query.lower < reach) {
                    candidates.add(new Neighbour(Code.member(codes, at), query.lower));
                    found |= tighten(query.upper);
                }
            }
        }
        read += chunk.remaining() / step;
        return found;
    }

    private boolean tighten(float upper) {
        if (upper >= reach) {
            return false;
        }
        bounds.add(upper);
        if (bounds.size() > finds) {
            bounds.remove();
        }
        reach = bounds.size() == finds ? bounds.element() : reach;
        return true;
    }
}
