package dev.catena.storage.internal.history;

import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.value.ValueCodec;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row of the change feed as bytes, sized. It keeps the element as it was and the patch, from which the rest follows.
 *
 * <pre>
 * a byte of flags: 1 an edge, 2 it was there before, 4 it is there after
 * the user as text, empty for none
 * the id as a value; for an edge, also those of its source and its target
 * with flag 2: the label set or type as a varint, and the property block, sized
 * with flag 4: the label set or type as a varint, and the patch, sized
 * </pre>
 */
record RowCodec(Names names, ValueCodec values) {
    private static final int EDGE = 1;
    private static final int BEFORE = 2;
    private static final int AFTER = 4;

    /**
     * @param owner a vertex's label set, or an edge's type
     * @param block a property block or a patch, with no blob pointers
     */
    record Content(int owner, byte[] block) {}

    static void write(
            ByteWriter out,
            Kind kind,
            byte[] userText,
            ByteWriter ids,
            @Nullable Content before,
            @Nullable Content patch) {
        out.writeByte((kind == Kind.EDGE ? EDGE : 0) | (before == null ? 0 : BEFORE) | (patch == null ? 0 : AFTER));
        out.write(userText).write(ids.array(), 0, ids.length());
        if (before != null) {
            out.writeVarint(before.owner()).writeSized(before.block());
        }
        if (patch != null) {
            out.writeVarint(patch.owner()).writeSized(patch.block());
        }
    }

    static byte[] patched(byte[] block, byte[] patch) {
        Int2ObjectLinkedOpenHashMap<byte[]> payloads = new Int2ObjectLinkedOpenHashMap<>();
        for (byte[] entries : List.of(block, patch)) {
            for (BlockReader entry = new BlockReader().reset(entries); entry.next(); ) {
                if (entry.removes()) {
                    payloads.remove(entry.key());
                } else {
                    payloads.put(
                            entry.key(),
                            Arrays.copyOfRange(
                                    entries, entry.payloadStart(), entry.payloadStart() + entry.payloadLength()));
                }
            }
        }
        ByteWriter out = new ByteWriter();
        payloads.forEach((key, payload) -> BlockReader.writeEntry(out, key, payload, payload.length, false));
        return out.toArray();
    }

    ElementChange read(Stamp stamp, long number, byte[] row) {
        ByteReader in = new ByteReader(row);
        int flags = in.readByte();
        Kind kind = (flags & EDGE) != 0 ? Kind.EDGE : Kind.VERTEX;
        String user = in.readText();
        Object id = Objects.requireNonNull(values.read(in));
        Object source = kind == Kind.EDGE ? values.read(in) : null;
        Object target = kind == Kind.EDGE ? values.read(in) : null;
        Content before = (flags & BEFORE) == 0 ? null : new Content(in.readCount(), in.readSized());
        Content after = (flags & AFTER) == 0
                ? null
                : new Content(in.readCount(), patched(before == null ? Bytes.EMPTY : before.block(), in.readSized()));
        return new ElementChange(
                new ChangeCursor(stamp.commit(), number, stamp.nonce()),
                Instant.ofEpochMilli(stamp.timeMillis()),
                user.isEmpty() ? null : user,
                kind,
                id,
                before == null ? null : state(kind, before, source, target),
                after == null ? null : state(kind, after, source, target));
    }

    private ElementChange.State state(Kind kind, Content content, @Nullable Object source, @Nullable Object target) {
        int[] owners = kind == Kind.VERTEX ? names.labelSets().labels(content.owner()) : new int[] {content.owner()};
        Map<String, List<ElementChange.Value>> properties = new LinkedHashMap<>();
        for (BlockReader entry = new BlockReader().reset(content.block()); entry.next(); ) {
            if (entry.key() != BlockReader.ID_KEY) {
                ByteReader payload = new ByteReader().reset(entry.array(), entry.payloadStart(), entry.payloadLength());
                properties.put(
                        names.keys().name(entry.key()),
                        kind == Kind.EDGE
                                ? List.of(new ElementChange.Value(values.read(payload), Map.of()))
                                : Payloads.read(payload, values).stream()
                                        .map(this::named)
                                        .toList());
            }
        }
        return new ElementChange.State(
                Arrays.stream(owners).mapToObj(names.owners(kind)::name).toList(), source, target, properties);
    }

    private ElementChange.Value named(VertexValue value) {
        Map<String, @Nullable Object> meta = new LinkedHashMap<>();
        value.meta().forEach((key, metaValue) -> meta.put(names.keys().name(key), metaValue));
        return new ElementChange.Value(value.value(), meta);
    }
}
