package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What a checkpoint holds, stored as a chain of pages that each start with the {@link Address} of the next, or zeros.
 *
 * <pre>
 * for each space: varint count, then the addresses of that many table pages
 * varint length, then the engine's state
 * </pre>
 *
 * A table page lists the addresses of consecutive pages of its space, with zeros for a page never written.
 */
record Manifest(Address[][] tablePages, byte[] state) {
    static Manifest withoutTables(byte[] state) {
        return new Manifest(new Address[Spaces.COUNT][0], state);
    }

    /** Returns the address of the first page. */
    Address write(int pageBytes, Function<PackedPage, Address> pageWriter) {
        ByteWriter out = new ByteWriter();
        for (Address[] addresses : tablePages) {
            out.writeVarint(addresses.length);
            for (Address address : addresses) {
                address.write(out);
            }
        }
        out.writeSized(state);
        int room = pageBytes - Address.BYTES;
        Address next = Address.NONE;
        for (int from = (out.length() - 1) / room * room; from >= 0; from -= room) {
            ByteWriter page = new ByteWriter(pageBytes);
            next.write(page);
            page.write(out.array(), from, Math.min(room, out.length() - from));
            next = pageWriter.apply(PackedPage.of(Arrays.copyOf(page.array(), pageBytes), Spaces.NO_FIXED_SIZE));
        }
        return next;
    }

    static Manifest read(PageFile file, Header header, Consumer<Address> eachAddress) {
        ByteWriter all = new ByteWriter();
        for (Address address = header.manifest(); address.exists(); ) {
            ByteReader page = new ByteReader(file.read(address));
            eachAddress.accept(address);
            address = Address.read(page, header.version());
            all.write(page.array(), page.position(), page.remaining());
        }
        ByteReader in = new ByteReader(all.array());
        Address[][] tablePages = new Address[Spaces.COUNT][];
        for (int space = 0; space < tablePages.length; space++) {
            tablePages[space] = new Address[in.readCount()];
            for (int i = 0; i < tablePages[space].length; i++) {
                tablePages[space][i] = Address.read(in, header.version());
            }
        }
        return new Manifest(tablePages, in.readSized());
    }
}
