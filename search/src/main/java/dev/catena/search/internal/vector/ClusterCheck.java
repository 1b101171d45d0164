package dev.catena.search.internal.vector;

import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.tree.KeyCursor;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** Each vector of one length, and each cluster but the top one, is in one cluster, with the code that it calls for. */
final class ClusterCheck {
    private final Clusters clusters;
    private final Consumer<String> problems;
    private long vectors;

    /** The head is one. */
    private long cells = 1;

    ClusterCheck(Clusters clusters, Consumer<String> problems) {
        this.clusters = clusters;
        this.problems = problems;
    }

    /** @param entries those of this length */
    void run(KeyCursor entries, ToLongFunction<byte[]> refOf) {
        Clusters.Head head = clusters.head();
        check(head.top(), head.root());
        long listed = 0;
        for (; entries.next(); listed++) {
            long ref = refOf.applyAsLong(entries.copy());
            if (clusters.tree.cell(clusters.placeKey(0, ref)) == null) {
                problems.accept("has record " + ref + " in no cluster");
            }
        }
        if (vectors != listed || head.vectors() != listed) {
            problems.accept("has " + listed + " vectors, but counts " + head.vectors() + " and has " + vectors
                    + " in clusters");
        }
        long present = 0;
        for (IndexTree.Cells all = clusters.tree.cells(clusters.prefix().toArray(), false); all.next(); ) {
            present++;
        }
        if (present != cells) {
            problems.accept("has " + present + " cells, and its clusters need " + cells);
        }
    }

    private void check(int level, int cluster) {
        float[] centre = clusters.centre(cluster);
        cells++;
        int place = 0;
        for (IndexTree.Cells chunk = clusters.chunks(cluster, false); chunk.next(); cells++) {
            if (place % clusters.codesPerChunk != 0
                    || !Arrays.equals(chunk.key(), clusters.chunkKey(cluster, place / clusters.codesPerChunk))) {
                problems.accept("has a gap in cluster " + cluster);
            }
            for (byte[] code : clusters.unpack(chunk.bytes())) {
                place++;
                cells++;
                long member = Code.member(code, 0);
                if (clusters.placeOf(level, member) != cluster
                        || !Arrays.equals(code, new Code(clusters.pointOf(level, member), centre).of(member))) {
                    problems.accept("has a wrong code or place for " + (level == 0 ? "record " : "cluster ") + member);
                } else if (level > 0) {
                    check(level - 1, (int) member);
                }
                vectors += level == 0 ? 1 : 0;
            }
        }
    }
}
