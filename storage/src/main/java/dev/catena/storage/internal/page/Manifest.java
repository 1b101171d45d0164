package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;

/**
 * What a checkpoint holds, stored as a chain of pages that each start with the address of the next, or zero.
 *
 * <pre>
 * for each space: varint count, then the addresses of that many table pages
 * varint length, then the engine's state
 * </pre>
 *
 * A table page lists the addresses of consecutive pages of its space, with zero for a page never written.
 */
record Manifest(long[][] tablePages, byte[] state) {
    static Manifest empty() {
        return new Manifest(new long[PageStore.SPACES][0], Bytes.EMPTY);
    }

    /** Returns the address of the first page. */
    long write(int pageBytes, ToLongFunction<byte[]> pageWriter) {
        ByteWriter out = new ByteWriter();
        for (long[] addresses : tablePages) {
            out.writeVarint(addresses.length);
            for (long address : addresses) {
                out.writeLong(address);
            }
        }
        out.writeSized(state);
        int room = pageBytes - Long.BYTES;
        long next = 0;
        for (int from = (out.length() - 1) / room * room; from >= 0; from -= room) {
            byte[] page = new byte[pageBytes];
            Bytes.putLong(page, 0, next);
            System.arraycopy(out.array(), from, page, Long.BYTES, Math.min(room, out.length() - from));
            next = pageWriter.applyAsLong(page);
        }
        return next;
    }

    static Manifest read(PageFile file, long first, LongConsumer eachAddress) {
        ByteWriter all = new ByteWriter();
        for (long address = first; address != 0; ) {
            eachAddress.accept(address);
            byte[] page = file.read(address);
            all.write(page, Long.BYTES, page.length - Long.BYTES);
            address = Bytes.getLong(page, 0);
        }
        ByteReader in = new ByteReader(all.array());
        long[][] tablePages = new long[PageStore.SPACES][];
        for (int space = 0; space < tablePages.length; space++) {
            tablePages[space] = new long[in.readCount()];
            for (int i = 0; i < tablePages[space].length; i++) {
                tablePages[space][i] = in.readLong();
            }
        }
        return new Manifest(tablePages, in.readSized());
    }
}
