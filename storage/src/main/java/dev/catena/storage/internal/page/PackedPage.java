package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.Bytes;

/**
 * A page as the file has it: in the fewest sectors that hold it, each an eighth of a page. In all eight it is as it is.
 * In fewer it is packed, by {@link RowPacking} or {@link ZeroPacking}, and zeros follow.
 */
final class PackedPage {
    /** Larger slots are too few in a page to share much. */
    private static final int MIN_SLOTS_TO_PACK_ROWS = 8;

    final byte[] bytes;
    final int sectors;
    final int length;

    private PackedPage(byte[] bytes, int sectors, int pageBytes) {
        this.bytes = bytes;
        this.sectors = sectors;
        this.length = sectors * sectorBytes(pageBytes);
    }

    static int sectorBytes(int pageBytes) {
        return pageBytes / Place.SECTORS_PER_PAGE;
    }

    /** Room to read one into. */
    static PackedPage blank(int sectors, int pageBytes) {
        int bytes = sectors == Place.SECTORS_PER_PAGE ? pageBytes : sectors * sectorBytes(pageBytes) + Long.BYTES;
        return new PackedPage(new byte[bytes], sectors, pageBytes);
    }

    static PackedPage of(byte[] page, int slotBytes) {
        int sectorBytes = sectorBytes(page.length);
        int room = page.length - sectorBytes;
        byte[] out = new byte[room + Long.BYTES];
        boolean hasRows = slotBytes != Spaces.NO_FIXED_SIZE && slotBytes * MIN_SLOTS_TO_PACK_ROWS <= page.length;
        int length = hasRows ? RowPacking.pack(page, slotBytes, out, room) : Integer.MAX_VALUE;
        if (length > room) {
            length = ZeroPacking.pack(page, out, room);
        }
        return length > room
                ? new PackedPage(page, Place.SECTORS_PER_PAGE, page.length)
                : new PackedPage(out, (length + sectorBytes - 1) / sectorBytes, page.length);
    }

    int checksum() {
        return Bytes.checksum(bytes, 0, length);
    }

    byte[] unpack() {
        if (sectors == Place.SECTORS_PER_PAGE) {
            return bytes;
        }
        byte[] page = new byte[length / sectors * Place.SECTORS_PER_PAGE];
        if (Bytes.getUnsignedShort(bytes, 0) == 0) {
            ZeroPacking.unpack(bytes, page);
        } else {
            RowPacking.unpack(bytes, page);
        }
        return page;
    }
}
