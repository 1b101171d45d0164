package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;

/**
 * What points to a stored page. The checksum lies here, and not in the page, so that a lost or misplaced write is caught
 * as well as a flipped bit.
 *
 * <pre>
 * 0  5  its {@link Place}. Format 1 has a slot (4): the number, from 1, of a whole page
 * 5  4  CRC-32C of those sectors
 * </pre>
 */
record Address(long place, int checksum) {
    static final int BYTES = 9;
    static final Address NONE = new Address(Place.NONE, 0);

    static int bytesIn(int formatVersion) {
        return formatVersion == 1 ? Long.BYTES : BYTES;
    }

    static Address read(ByteReader in, int formatVersion) {
        if (formatVersion > 1) {
            return new Address(Bytes.getRef(in.array(), in.skip(Bytes.REF_BYTES)), in.readInt());
        }
        long slot = in.readInt();
        long first = (slot - 1) * Place.SECTORS_PER_PAGE + 1;
        return new Address(slot == 0 ? Place.NONE : Place.of(first, Place.SECTORS_PER_PAGE), in.readInt());
    }

    void write(ByteWriter out) {
        out.writeRef(place).writeInt(checksum);
    }

    boolean exists() {
        return place != Place.NONE;
    }
}
