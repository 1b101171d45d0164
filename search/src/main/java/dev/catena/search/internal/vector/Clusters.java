package dev.catena.search.internal.vector;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.VectorSimilarity;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexTree;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * The cells of the vectors of one length. Clusters of level 0 have elements as members, and those of a higher level have
 * the clusters below, by their centres. The top level is one cluster. Each key starts with the length (2):
 *
 * <pre>
 * 0                           the head: varints for the number of vectors, the top level, its cluster, the next free number
 * 1, cluster (4)              its centre, as floats
 * 2, cluster (4), chunk (2)   {@link Code}s of its members: the front of each, then the rest of each.
 *                             Only the last chunk is not full
 * 3, level (1), member (5)    the member's cluster (4)
 * </pre>
 */
final class Clusters {
    private static final int HEAD = 0;
    private static final int CENTRE = 1;
    private static final int CHUNK = 2;
    private static final int PLACE = 3;

    /** A page of the usual size, so that it is read in place. */
    private static final int CHUNK_BYTES = 4096;

    record Head(long vectors, int top, int root, int nextCluster) {
        static final Head EMPTY = new Head(0, 0, 0, 0);

        byte[] encode() {
            return new ByteWriter()
                    .writeVarint(vectors)
                    .writeVarint(top)
                    .writeVarint(root)
                    .writeVarint(nextCluster)
                    .toArray();
        }
    }

    final IndexTree tree;
    final VectorSimilarity similarity;
    final Rotation rotation;
    final int codeBytes;
    final int frontBytes;
    final int codesPerChunk;

    /** A cluster of more is split. That reads all its vectors in one commit, so long ones get smaller clusters. */
    final int maxMembers;

    private final int dimensions;

    Clusters(IndexTree tree, int dimensions) {
        this.tree = tree;
        this.dimensions = dimensions;
        this.similarity = VectorSimilarity.of(tree.index);
        this.rotation = Rotation.forDimensions(dimensions);
        this.codeBytes = Code.bytes(rotation.width);
        this.frontBytes = Code.frontBytes(rotation.width);
        this.codesPerChunk = CHUNK_BYTES / codeBytes;
        this.maxMembers = tree.index.ranking().config().get(VectorKind.CLUSTER_SIZE) instanceof Long size
                ? size.intValue()
                : dimensions <= 512 ? 512 : 256;
    }

    static int dimensionsOf(byte[] key) {
        return Bytes.getUnsignedShort(key, 0);
    }

    /** What entries and cells of one length start with. */
    static ByteWriter prefix(int dimensions) {
        return new ByteWriter(16).writeByte(dimensions >>> Byte.SIZE).writeByte(dimensions);
    }

    ByteWriter prefix() {
        return prefix(dimensions);
    }

    byte[] headKey() {
        return prefix().writeByte(HEAD).toArray();
    }

    byte[] centreKey(int cluster) {
        return prefix().writeByte(CENTRE).writeInt(cluster).toArray();
    }

    byte[] chunkKey(int cluster, int chunk) {
        return prefix().writeByte(CHUNK)
                .writeInt(cluster)
                .writeByte(chunk >>> Byte.SIZE)
                .writeByte(chunk)
                .toArray();
    }

    byte[] placeKey(int level, long member) {
        return prefix().writeByte(PLACE).writeByte(level).writeRef(member).toArray();
    }

    Head head() {
        ByteReader head = tree.cell(headKey());
        return head == null
                ? Head.EMPTY
                : new Head(head.readVarint(), head.readCount(), head.readCount(), head.readCount());
    }

    float[] centre(int cluster) {
        ByteReader cell = required(centreKey(cluster));
        float[] centre = new float[rotation.width];
        Bytes.floats(cell.array(), cell.position(), centre.length).get(centre);
        return centre;
    }

    int placeOf(int level, long member) {
        return required(placeKey(level, member)).readInt();
    }

    ByteReader required(byte[] key) {
        ByteReader cell = tree.cell(key);
        if (cell == null) {
            throw damaged("lacks the cell " + HexFormat.of().formatHex(key));
        }
        return cell;
    }

    StoreException damaged(String how) {
        return new CorruptStoreException(
                "The index " + tree.index.name() + " " + how + ". Drop it and create it again");
    }

    IndexTree.Cells chunks(int cluster, boolean descending) {
        return tree.cells(prefix().writeByte(CHUNK).writeInt(cluster).toArray(), descending);
    }

    int size(int cluster) {
        IndexTree.Cells last = chunks(cluster, true);
        if (!last.next()) {
            return 0;
        }
        byte[] key = last.key();
        return Bytes.getUnsignedShort(key, key.length - Short.BYTES) * codesPerChunk
                + last.bytes().remaining() / codeBytes;
    }

    LongList members(int cluster) {
        LongList members = new LongArrayList();
        for (IndexTree.Cells chunk = chunks(cluster, false); chunk.next(); ) {
            ByteReader codes = chunk.bytes();
            for (int left = codes.remaining() / codeBytes; left > 0; left--) {
                members.add(Code.member(codes.array(), codes.skip(frontBytes)));
            }
        }
        return members;
    }

    List<byte[]> unpack(ByteReader chunk) {
        List<byte[]> codes = new ArrayList<>();
        for (int left = chunk.remaining() / codeBytes; left > 0; left--) {
            codes.add(Arrays.copyOf(chunk.read(frontBytes), codeBytes));
        }
        codes.forEach(code -> System.arraycopy(
                chunk.array(), chunk.skip(codeBytes - frontBytes), code, frontBytes, codeBytes - frontBytes));
        return codes;
    }

    /** Most codes are ruled out by their fronts, and reading is limited by memory. */
    byte[] pack(List<byte[]> codes) {
        ByteWriter chunk = new ByteWriter(codes.size() * codeBytes);
        codes.forEach(code -> chunk.write(code, 0, frontBytes));
        codes.forEach(code -> chunk.write(code, frontBytes, codeBytes - frontBytes));
        return chunk.toArray();
    }

    float[] vector(long ref) {
        float[] vector = tree.elements.vector(ref);
        if (vector == null || vector.length != dimensions) {
            throw damaged("has record " + ref + ", which has no such vector");
        }
        return vector;
    }

    float[] pointOf(int level, long member) {
        return level == 0 ? rotation.pointOf(vector(member), similarity) : centre((int) member);
    }
}
