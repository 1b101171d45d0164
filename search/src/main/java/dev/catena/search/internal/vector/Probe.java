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
    private static final int LEAST_CLUSTERS = 4;

    /**
     * Or this many, while the next centre is within {@link #RIVAL_DISTANCE} times the nearest one's squared distance. The
     * order of such centres says little about where the neighbours are.
     */
    private static final int LEAST_AMONG_RIVALS = 32;

    private static final double RIVAL_DISTANCE = 1.5;

    /** So many more members than are wanted count as finds, which makes a run of bad luck unlikely. */
    private static final int SPARE_FINDS = 8;

    private static final int FIRST_CLUSTERS = 16;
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

    /** Never read. It keeps the touching of chunks from being compiled away. */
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
                    if (hasSeenEnough(level == 0
                            && cluster.distance() < RIVAL_DISTANCE * near.get(0).distance())) {
                        return;
                    }
                    scan((int) cluster.member(), admits);
                }
            }
            if (near.size() < wanted) {
                return;
            }
        }
    }

    private boolean hasSeenEnough(boolean amongRivals) {
        long least = (long) (amongRivals ? LEAST_AMONG_RIVALS : LEAST_CLUSTERS) * clusters.maxMembers;
        return bounds.size() == finds && read >= Math.max(least, PATIENCE * readAtLastFind);
    }

    private void scan(int cluster, LongPredicate admits) {
        meter.checkInterrupt();
        meter.hold((long) BYTES_PER_CANDIDATE * (candidates.size() + clusters.maxMembers));
        Code query = new Code(point, clusters.centre(cluster));
        // Finding all the chunks, and then touching them, lets the waits for memory overlap.
        List<ByteReader> chunks = new ArrayList<>();
        for (IndexTree.Cells chunk = clusters.chunks(cluster, false); chunk.next(); ) {
            chunks.add(chunk.bytes());
        }
        for (ByteReader chunk : chunks) {
            touched += Bytes.touch(
                    chunk.array(),
                    chunk.position(),
                    chunk.position() + chunk.remaining() / clusters.codeBytes * clusters.frontBytes);
        }
        long before = read;
        boolean found = false;
        for (ByteReader chunk : chunks) {
            found |= scan(query, chunk, admits);
        }
        readAtLastFind = found ? read : readAtLastFind;
        clusters.tree.countRecords((read - before) / CODES_PER_RECORD);
    }

    private boolean scan(Code query, ByteReader chunk, LongPredicate admits) {
        byte[] codes = chunk.array();
        int members = chunk.remaining() / clusters.codeBytes;
        int front = clusters.frontBytes;
        int rests = chunk.position() + members * front;
        boolean found = false;
        for (int place = 0, at = chunk.position(); place < members; place++, at += front) {
            if (query.roughLower(codes, at) < reach && admits.test(Code.member(codes, at))) {
                query.bound(codes, at, rests + place * (clusters.codeBytes - front));
                if (query.lower < reach) {
                    candidates.add(new Neighbour(Code.member(codes, at), query.lower));
                    found |= tighten(query.upper);
                }
            }
        }
        read += members;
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
