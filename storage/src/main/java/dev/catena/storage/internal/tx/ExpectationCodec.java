package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.isolation.ReadCodec;
import dev.catena.storage.internal.value.ValueCodec;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Objects;
import java.util.function.LongPredicate;

/**
 * Expectations as bytes, for replicas. After the snapshot's number, each is a code and its arguments in the order of
 * {@link Expectations}. A probe is followed by the matches that the snapshot had.
 */
public final class ExpectationCodec implements Expectations {
    private static final int PRESENT = 1;
    private static final int END_PRESENT = 2;
    private static final int ID_FREE = 3;
    private static final int VERSION = 4;
    private static final int DEGREE = 5;
    private static final int LABELS = 6;
    private static final int PROPERTY = 7;
    private static final int PROPERTIES = 8;
    private static final int ABSENT = 9;
    private static final int READS = 10;

    private final ByteWriter out = new ByteWriter();
    private final ProbeSearch snapshot;

    ExpectationCodec(SnapshotView snapshot, long snapshotNumber) {
        this.snapshot = new ProbeSearch(snapshot, -1);
        out.writeVarint(snapshotNumber);
    }

    /** Where the reads go, which come last. */
    ByteWriter beginReads() {
        return out.writeByte(READS);
    }

    byte[] toArray() {
        return out.toArray();
    }

    public static void check(byte[] encoded, StoredGraph now, Schema schema) {
        ByteReader in = new ByteReader(encoded);
        Expectations target = new Validator(now, schema, in.readVarint());
        while (in.hasMore()) {
            int code = in.readByte();
            switch (code) {
                case PRESENT -> target.present(kind(in), in.readVarint());
                case END_PRESENT -> target.endPresent(in.readVarint());
                case ID_FREE ->
                    target.idFree(
                            kind(in),
                            SuppliedIds.canonical(
                                    Objects.requireNonNull(ValueCodec.OPAQUE.read(in)), ValueCodec.OPAQUE),
                            in.readSigned());
                case VERSION -> target.version(in.readVarint(), in.readInt(), Stake.values()[in.readByte()]);
                case DEGREE -> target.degree(in.readVarint(), in.readVarint());
                case LABELS -> target.labels(in.readVarint(), in.readCount());
                case PROPERTY -> target.property(kind(in), in.readVarint(), in.readCount(), in.readSized());
                case PROPERTIES -> target.properties(in.readVarint(), in.readSized());
                case ABSENT -> target.absent(ProbeCodec.read(in), refs(in)::contains);
                case READS -> ReadCodec.validate(in, now, schema);
                default -> throw new IllegalStateException("An entry has an expectation of the unknown kind " + code);
            }
        }
    }

    private static Kind kind(ByteReader in) {
        return Kind.values()[in.readByte()];
    }

    private static LongOpenHashSet refs(ByteReader in) {
        LongOpenHashSet refs = new LongOpenHashSet();
        for (long ref = in.readSigned(); ref != GraphView.NONE; ref = in.readSigned()) {
            refs.add(ref);
        }
        return refs;
    }

    @Override
    public void present(Kind kind, long ref) {
        out.writeByte(PRESENT).writeByte(kind.ordinal()).writeVarint(ref);
    }

    @Override
    public void endPresent(long vertex) {
        out.writeByte(END_PRESENT).writeVarint(vertex);
    }

    @Override
    public void idFree(Kind kind, Object canonicalId, long formerHolder) {
        ValueCodec.OPAQUE.write(out.writeByte(ID_FREE).writeByte(kind.ordinal()), canonicalId);
        out.writeSigned(formerHolder);
    }

    @Override
    public void version(long vertex, int version, Stake stake) {
        out.writeByte(VERSION).writeVarint(vertex).writeInt(version).writeByte(stake.ordinal());
    }

    @Override
    public void degree(long vertex, long degree) {
        out.writeByte(DEGREE).writeVarint(vertex).writeVarint(degree);
    }

    @Override
    public void labels(long vertex, int labelSet) {
        out.writeByte(LABELS).writeVarint(vertex).writeVarint(labelSet);
    }

    @Override
    public void property(Kind kind, long ref, int key, byte[] fingerprint) {
        out.writeByte(PROPERTY)
                .writeByte(kind.ordinal())
                .writeVarint(ref)
                .writeVarint(key)
                .writeSized(fingerprint);
    }

    @Override
    public void properties(long edge, byte[] fingerprint) {
        out.writeByte(PROPERTIES).writeVarint(edge).writeSized(fingerprint);
    }

    @Override
    public void absent(Probe probe, LongPredicate matchedBefore) {
        ProbeCodec.write(out.writeByte(ABSENT), probe);
        snapshot.first(probe, ref -> {
            out.writeSigned(ref);
            return false;
        });
        out.writeSigned(GraphView.NONE);
    }
}
