package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.record.Layout;
import java.util.Arrays;

/** One cursor's use of {@link PackedEdges}: it reads a list that is there, or records one that is not. */
public final class PackedList {
    private static final long[] NO_WORDS = {};
    private static final int FIRST_RECORDED_EDGES = 16;

    private long[] words = NO_WORDS;
    private int at;
    private int end;
    private int length;

    private long[] recorded = NO_WORDS;
    private int recordedEdges = -1;
    private int directory;
    private long number;
    private long key;
    private long stamp;

    /** Returns whether the list is there. If not, it will be once all its edges have been given to {@link #record}. */
    boolean open(PackedEdges lists, int inDirectory, long ofNumber, long withKey, long withStamp, int edges) {
        long place = lists.place(inDirectory, ofNumber);
        long[] chunk = lists.chunkOf(place);
        int start = lists.offsetOf(place);
        length = edges;
        if (chunk.length > 0 && chunk[start] == withKey && chunk[start + 1] == withStamp) {
            words = chunk;
            at = start + PackedEdges.HEADER_WORDS;
            end = at + edges;
            return true;
        }
        directory = inDirectory;
        number = ofNumber;
        key = withKey;
        stamp = withStamp;
        recordedEdges = 0;
        return false;
    }

    boolean isRecording() {
        return recordedEdges >= 0;
    }

    /** Leaves the list, wherever it is in it. */
    void close() {
        end = at;
        stopRecording();
    }

    void stopRecording() {
        recordedEdges = -1;
    }

    void record(StoredGraph graph, int type, long neighbour, long edge) {
        if (recordedEdges < 0) {
            return;
        }
        if (2 * recordedEdges == recorded.length) {
            // It grows, since the reader may stop after the first edge.
            recorded = Arrays.copyOf(recorded, 2 * Math.min(length, Math.max(FIRST_RECORDED_EDGES, 4 * recordedEdges)));
        }
        recorded[2 * recordedEdges] = (long) type << Layout.REF_BITS | neighbour;
        recorded[2 * recordedEdges + 1] = edge;
        if (++recordedEdges == length) {
            graph.packed.add(directory, number, key, stamp, recorded, length, graph.edges.limit());
            stopRecording();
        }
    }

    /** Keeps only the edges to one neighbour, in a list that is sorted by neighbour. */
    void narrowTo(long neighbour) {
        int low = at;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if ((words[middle] & Layout.REF_MASK) < neighbour) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        while (high < end && (words[high] & Layout.REF_MASK) == neighbour) {
            high++;
        }
        at = low;
        end = high;
    }

    boolean hasMore() {
        return at < end;
    }

    int type() {
        return (int) (words[at] >>> Layout.REF_BITS);
    }

    long neighbour() {
        return words[at] & Layout.REF_MASK;
    }

    long edge() {
        return words[at + length];
    }

    void advance() {
        at++;
    }

    int position() {
        return at;
    }

    /** Copies the next edges of some types to places from one to before another. Returns the first place left free. */
    int copy(int[] types, long[] edges, long[] neighbours, int from, int to) {
        long[] list = words;
        int next = at;
        int free = from;
        for (; next < end && free < to; next++) {
            if (StoredAdjacency.accepts(types, (int) (list[next] >>> Layout.REF_BITS))) {
                edges[free] = list[next + length];
                neighbours[free++] = list[next] & Layout.REF_MASK;
            }
        }
        at = next;
        return free;
    }
}
