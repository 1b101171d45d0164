package dev.catena.search.internal.vector;

import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexTreeWriter;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds and removes one vector. A member joins the cluster with the nearest centre. A cluster that outgrows its size is
 * split, and each of its members then goes to whichever centre is nearest by now, so that early choices are mended as the
 * data grows. One that dwindles is dissolved. The index is therefore never rebuilt.
 */
final class ClusterWriter {
    private static final int DWINDLED_IS_ONE_IN = 16;

    private final IndexTreeWriter tree;
    private final Clusters clusters;
    private Clusters.Head head;

    ClusterWriter(IndexTreeWriter tree, int dimensions) {
        this.tree = tree;
        this.clusters = new Clusters(tree, dimensions);
        this.head = clusters.head();
    }

    void add(long ref) {
        if (head.vectors() == 0) {
            newCluster(new float[clusters.rotation.width]);
        }
        add(0, ref, clusters.pointOf(0, ref));
        save(+1);
    }

    void remove(long ref) {
        if (head.vectors() == 1) {
            tree.removeCells(clusters.prefix().toArray());
        } else {
            remove(0, ref);
            save(-1);
        }
    }

    private void save(int more) {
        tree.put(
                clusters.headKey(),
                new Clusters.Head(head.vectors() + more, head.top(), head.root(), head.nextCluster()).encode());
    }

    private int newCluster(float[] centre) {
        int cluster = head.nextCluster();
        head = new Clusters.Head(head.vectors(), head.top(), head.root(), Math.incrementExact(cluster));
        byte[] bytes = new byte[Float.BYTES * centre.length];
        Bytes.floats(bytes, 0, centre.length).put(centre);
        tree.put(clusters.centreKey(cluster), bytes);
        return cluster;
    }

    private List<Neighbour> nearestClusters(int level, float[] point, int count) {
        return level == head.top()
                ? List.of(new Neighbour(head.root(), 0))
                : new Probe(clusters, head, point, level + 1, count, SearchRequest.Meter.NONE).nearestClusters();
    }

    private void add(int level, long member, float[] point) {
        int cluster = (int) nearestClusters(level, point, 1).get(0).member();
        if (append(level, cluster, member, point) > clusters.maxMembers) {
            split(level, cluster);
        }
    }

    /** Returns the cluster's new size. */
    private int append(int level, int cluster, long member, float[] point) {
        int size = clusters.size(cluster);
        byte[] key = clusters.chunkKey(cluster, size / clusters.codesPerChunk);
        List<byte[]> chunk = size % clusters.codesPerChunk == 0 ? new ArrayList<>() : codes(key);
        chunk.add(new Code(point, clusters.centre(cluster)).of(member));
        tree.put(key, clusters.pack(chunk));
        tree.put(
                clusters.placeKey(level, member),
                new ByteWriter(Integer.BYTES).writeInt(cluster).toArray());
        return size + 1;
    }

    private List<byte[]> codes(byte[] chunkKey) {
        return clusters.unpack(clusters.required(chunkKey));
    }

    private void split(int level, int cluster) {
        LongList members = clusters.members(cluster);
        List<float[]> points = members.longStream()
                .mapToObj(member -> clusters.pointOf(level, member))
                .toList();
        boolean[] sides = Bisection.of(points);
        List<float[]> centres = List.of(Bisection.centre(points, sides, false), Bisection.centre(points, sides, true));
        int[] halves = {newCluster(centres.get(0)), newCluster(centres.get(1))};
        boolean wasRoot = level == head.top();
        if (wasRoot) {
            int root = newCluster(Points.mean(centres));
            head = new Clusters.Head(head.vectors(), level + 1, root, head.nextCluster());
        }
        add(level + 1, halves[0], centres.get(0));
        add(level + 1, halves[1], centres.get(1));
        discard(level, cluster, !wasRoot);
        for (int i = 0; i < sides.length; i++) {
            int side = sides[i] ? 1 : 0;
            Neighbour best = nearestClusters(level, points.get(i), 1).get(0);
            // Only a strictly nearer centre draws it away, so equal points stay divided. The limit ends a landslide.
            boolean moves = best.distance() < Points.distance(points.get(i), centres.get(side))
                    && clusters.size((int) best.member()) < clusters.maxMembers + clusters.maxMembers / 2;
            append(level, moves ? (int) best.member() : halves[side], members.getLong(i), points.get(i));
        }
        for (int half : halves) {
            if (clusters.size(half) == 0) {
                discard(level, half, true);
            }
        }
    }

    private void discard(int level, int cluster, boolean hasParent) {
        for (int chunk = (clusters.size(cluster) - 1) / clusters.codesPerChunk; chunk >= 0; chunk--) {
            tree.put(clusters.chunkKey(cluster, chunk), Bytes.EMPTY);
        }
        if (hasParent) {
            remove(level + 1, cluster);
        }
        tree.put(clusters.centreKey(cluster), Bytes.EMPTY);
    }

    private void remove(int level, long member) {
        int cluster = clusters.placeOf(level, member);
        LongList members = clusters.members(cluster);
        int place = members.indexOf(member);
        if (place < 0) {
            throw clusters.damaged("lacks " + member + " in cluster " + cluster);
        }
        int last = members.size() - 1;
        byte[] lastKey = clusters.chunkKey(cluster, last / clusters.codesPerChunk);
        List<byte[]> lastChunk = codes(lastKey);
        byte[] moved = lastChunk.remove(lastChunk.size() - 1);
        tree.put(lastKey, clusters.pack(lastChunk));
        if (place != last) {
            byte[] key = clusters.chunkKey(cluster, place / clusters.codesPerChunk);
            List<byte[]> chunk = codes(key);
            chunk.set(place % clusters.codesPerChunk, moved);
            tree.put(key, clusters.pack(chunk));
        }
        tree.put(clusters.placeKey(level, member), Bytes.EMPTY);
        if (last <= clusters.maxMembers / DWINDLED_IS_ONE_IN && level < head.top()) {
            dissolve(level, cluster);
        }
    }

    /** The only cluster of its level stays. */
    private void dissolve(int level, int cluster) {
        if (nearestClusters(level, clusters.centre(cluster), 2).size() == 2) {
            LongList members = clusters.members(cluster);
            discard(level, cluster, true);
            for (long member : members) {
                add(level, member, clusters.pointOf(level, member));
            }
        }
    }
}
