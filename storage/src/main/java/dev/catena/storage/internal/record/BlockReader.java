package dev.catena.storage.internal.record;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;

/**
 * Steps through a property block, which packs all of an element's properties, one entry to a key:
 *
 * <pre>
 * varint key + 2;  varint 2 * length, + 1 if the bytes are a pointer to a blob;  the bytes
 * </pre>
 *
 * The bytes are a payload (see {@link Payloads}). A <b>patch</b> has the same form, with no pointers, and there an
 * empty payload removes its key.
 */
public final class BlockReader {
    /** The hidden key of a supplied id. Its payload is one value. */
    public static final int ID_KEY = -2;

    public static final int ABSENT = -1;
    public static final int TAKES_A_READER = -2;

    private final ByteReader bytes = new ByteReader();
    private int key;
    private int entryStart;
    private int payloadStart;
    private int payloadLength;
    private boolean inBlob;

    public BlockReader reset(byte[] block) {
        bytes.reset(block, 0, block.length);
        return this;
    }

    ByteReader bytes() {
        return bytes;
    }

    public boolean next() {
        if (!bytes.hasMore()) {
            return false;
        }
        entryStart = bytes.position();
        key = bytes.readCount() + ID_KEY;
        long header = bytes.readVarint();
        inBlob = (header & 1) != 0;
        payloadLength = (int) (header >>> 1);
        payloadStart = bytes.skip(payloadLength);
        return true;
    }

    /** Steps on to a key. */
    public boolean find(int wanted) {
        while (next()) {
            if (key == wanted) {
                return true;
            }
        }
        return false;
    }

    /**
     * Where a key's payload starts in a block, or -1 if the key is absent; or -2 if that takes a reader, because the
     * payload is in a blob or an entry's head is longer than two bytes. It keeps to local variables, for speed.
     */
    static int payloadStart(byte[] block, int start, int end, int wanted) {
        for (int at = start; at < end; at += 2 + (block[at + 1] >> 1)) {
            if ((block[at] | block[at + 1]) < 0) {
                return TAKES_A_READER;
            } else if (block[at] + ID_KEY == wanted) {
                return (block[at + 1] & 1) == 0 ? at + 2 : TAKES_A_READER;
            }
        }
        return ABSENT;
    }

    public int key() {
        return key;
    }

    int entryStart() {
        return entryStart;
    }

    public boolean removes() {
        return payloadLength == 0;
    }

    public boolean inBlob() {
        return inBlob;
    }

    public byte[] array() {
        return bytes.array();
    }

    public int payloadStart() {
        return payloadStart;
    }

    public int payloadLength() {
        return payloadLength;
    }

    public ByteReader payload(ByteReader into, Blobs blobs) {
        return inBlob ? blobs.read(array(), payloadStart, into) : into.reset(array(), payloadStart, payloadLength);
    }

    /** What is left of the block, as it is stored. */
    public byte[] rest() {
        return bytes.read(bytes.remaining());
    }

    public void copyEntry(ByteWriter out) {
        out.write(array(), entryStart, payloadStart + payloadLength - entryStart);
    }

    public static void writeEntry(ByteWriter out, int key, byte[] payload, int length, boolean isBlobPointer) {
        out.writeVarint(key - ID_KEY).writeVarint(2L * length + (isBlobPointer ? 1 : 0));
        out.write(payload, 0, length);
    }
}
