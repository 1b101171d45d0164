package dev.catena.storage.internal.apply;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;

/**
 * One transaction's changes as bytes, for the log. Each is a code and then its arguments in the order of {@link
 * Changes}: numbers as varints, a kind as a byte, a label set in a change plus one, patches and values sized.
 */
public final class ChangeCodec implements Changes {
    private static final int ADD_VERTEX = 1;
    private static final int ADD_EDGE = 2;
    private static final int CHANGE = 3;
    private static final int REMOVE = 4;
    private static final int RESERVE_SERIALS = 5;
    private static final int SET_VARIABLE = 6;
    private static final int DEFINE_OUTDATED_INDEX = 7;
    private static final int FILL_INDEX = 8;
    private static final int FINISH_INDEX = 9;
    private static final int DROP_INDEX = 10;
    private static final int DEFINE_INDEX = 11;
    private static final int UPGRADE_INDEX = 12;
    private static final int STAMP = 32;
    private static final int SET_USER = 33;
    private static final int LOOKAHEAD_EDGES = 16;
    private static final int MIN_LOOKAHEAD_BYTES = 64;
    private static final Kind[] KINDS = Kind.values();

    private final ByteWriter out = new ByteWriter();

    public ByteWriter bytes() {
        return out;
    }

    public static void replay(ByteReader in, Changes target) {
        int announcedEnd = 0;
        while (in.hasMore()) {
            if (in.position() >= announcedEnd
                    && in.remaining() > MIN_LOOKAHEAD_BYTES
                    && in.array()[in.position()] == ADD_EDGE) {
                announcedEnd = announceEdges(new ByteReader().reset(in.array(), in.position(), in.remaining()), target);
            }
            int code = in.readByte();
            switch (code) {
                case ADD_VERTEX -> target.addVertex(in.readVarint(), in.readCount(), in.readSized());
                case ADD_EDGE ->
                    target.addEdge(in.readVarint(), in.readVarint(), in.readCount(), in.readVarint(), in.readSized());
                case CHANGE -> target.change(KINDS[in.readByte()], in.readVarint(), in.readCount() - 1, in.readSized());
                case REMOVE -> target.remove(KINDS[in.readByte()], in.readVarint());
                case STAMP -> target.stamp(in.readLong(), in.readVarint());
                case SET_USER -> target.setUser(in.readText());
                case RESERVE_SERIALS -> target.reserveSerials(in.readVarint());
                case SET_VARIABLE -> target.setVariable(in.readText(), in.readSized());
                case DEFINE_INDEX, DEFINE_OUTDATED_INDEX ->
                    target.defineIndex(in.readVarint(), StoredIndex.readDefinition(in), code != DEFINE_INDEX);
                case UPGRADE_INDEX -> target.upgradeIndex(in.readVarint());
                case FILL_INDEX -> target.fillIndex(in.readVarint(), in.readVarint(), in.readVarint());
                case FINISH_INDEX -> target.finishIndex(in.readVarint());
                case DROP_INDEX -> target.dropIndex(in.readVarint());
                default -> throw new IllegalStateException("The log has a change of the unknown kind " + code);
            }
        }
    }

    /** Whether the rest of a frame is the commit's stamp. It reads nothing. */
    public static boolean isOnlyStamp(ByteReader rest) {
        return rest.remaining() > 1
                && rest.array()[rest.position()] == rest.remaining() - 1
                && rest.array()[rest.position() + 1] == STAMP;
    }

    /** Tells the target the ends of the next few edges, and returns where those stop. */
    private static int announceEdges(ByteReader ahead, Changes target) {
        long[] ends = new long[2 * LOOKAHEAD_EDGES];
        int count = 0;
        while (count < ends.length && ahead.hasMore() && ahead.readByte() == ADD_EDGE) {
            ahead.readVarint();
            ends[count++] = ahead.readVarint();
            ahead.readVarint();
            ends[count++] = ahead.readVarint();
            ahead.skip(ahead.readCount());
        }
        target.expectEdges(ends, count);
        return ahead.position();
    }

    @Override
    public void addVertex(long handle, int labelSet, byte[] patch) {
        out.writeByte(ADD_VERTEX).writeVarint(handle).writeVarint(labelSet).writeSized(patch);
    }

    @Override
    public void addEdge(long handle, long source, int type, long target, byte[] patch) {
        out.writeByte(ADD_EDGE).writeVarint(handle);
        out.writeVarint(source).writeVarint(type).writeVarint(target).writeSized(patch);
    }

    @Override
    public void change(Kind kind, long ref, int labelSet, byte[] patch) {
        out.writeByte(CHANGE).writeByte(kind.ordinal()).writeVarint(ref);
        out.writeVarint(labelSet + 1L).writeSized(patch);
    }

    @Override
    public void remove(Kind kind, long ref) {
        out.writeByte(REMOVE).writeByte(kind.ordinal()).writeVarint(ref);
    }

    @Override
    public void stamp(long nonce, long timeMillis) {
        out.writeByte(STAMP).writeLong(nonce).writeVarint(timeMillis);
    }

    @Override
    public void setUser(String name) {
        out.writeByte(SET_USER).writeText(name);
    }

    @Override
    public void reserveSerials(long next) {
        out.writeByte(RESERVE_SERIALS).writeVarint(next);
    }

    @Override
    public void setVariable(String name, byte[] value) {
        out.writeByte(SET_VARIABLE).writeText(name).writeSized(value);
    }

    @Override
    public void defineIndex(long id, IndexDefinition definition, boolean outdated) {
        out.writeByte(outdated ? DEFINE_OUTDATED_INDEX : DEFINE_INDEX).writeVarint(id);
        StoredIndex.writeDefinition(out, definition);
    }

    @Override
    public void upgradeIndex(long id) {
        out.writeByte(UPGRADE_INDEX).writeVarint(id);
    }

    @Override
    public void fillIndex(long id, long from, long to) {
        out.writeByte(FILL_INDEX).writeVarint(id).writeVarint(from).writeVarint(to);
    }

    @Override
    public void finishIndex(long id) {
        out.writeByte(FINISH_INDEX).writeVarint(id);
    }

    @Override
    public void dropIndex(long id) {
        out.writeByte(DROP_INDEX).writeVarint(id);
    }
}
