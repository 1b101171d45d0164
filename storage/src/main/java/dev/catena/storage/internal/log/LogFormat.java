package dev.catena.storage.internal.log;

import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A segment is named after its first commit, in hex. It holds a header, frames of consecutive commits, and then zeros.
 *
 * <pre>
 * header   0  8  magic "CATENALG"       frame   0  8  commit number
 *          8 16  store id                       8  8  last commit known to be synced when this was written
 *         24  4  CRC-32C of the above          16  4  payload length
 *                                              20  4  CRC-32C of the payload
 *                                              24  4  CRC-32C of the above, XOR the salt
 *                                              28     payload
 * </pre>
 *
 * The salt is the low 32 bits of the store id XOR those of the frame's offset, so that bytes inside a user's value, or
 * left from elsewhere, do not pass for a frame.
 */
public final class LogFormat {
    public static final String KEPT_ASIDE_PREFIX = "catena-dropped-";

    static final int HEADER_BYTES = 28;
    static final int HEADER_CHECKED_BYTES = 24;

    public static final int FRAME_BYTES = 28;
    static final int FRAME_SYNCED = 8;
    static final int FRAME_LENGTH = 16;
    static final int FRAME_PAYLOAD_CHECKSUM = 20;

    private static final int FRAME_CHECKSUM = 24;
    private static final long MAGIC = 0x434154454E414C47L;
    private static final String PREFIX = "catena-";
    private static final Pattern NAME = Pattern.compile("catena-[0-9a-f]{16}\\.log");

    private LogFormat() {}

    /** Oldest first. */
    public static List<String> segments(Disk disk) throws IOException {
        return disk.list().stream().filter(LogFormat::isSegment).sorted().toList();
    }

    public static boolean isSegment(String name) {
        return NAME.matcher(name).matches();
    }

    static String name(long firstCommit) {
        return PREFIX + HexFormat.of().toHexDigits(firstCommit) + ".log";
    }

    static String keptAsideName(long firstCommit, int checksum) {
        return KEPT_ASIDE_PREFIX + firstCommit + "-" + HexFormat.of().toHexDigits(checksum) + ".bin";
    }

    public static long firstCommit(String name) {
        return HexFormat.fromHexDigitsToLong(name, PREFIX.length(), PREFIX.length() + 16);
    }

    static byte[] header(UUID storeId) {
        ByteWriter out = new ByteWriter(HEADER_BYTES)
                .writeLong(MAGIC)
                .writeLong(storeId.getMostSignificantBits())
                .writeLong(storeId.getLeastSignificantBits());
        return out.writeInt(Bytes.checksum(out.array(), 0, HEADER_CHECKED_BYTES))
                .toArray();
    }

    /** Fills in the first {@link #FRAME_BYTES} of a frame whose payload is already there. */
    static void seal(byte[] frame, int length, long commit, long synced, UUID storeId, long offset) {
        Bytes.putLong(frame, 0, commit);
        Bytes.putLong(frame, FRAME_SYNCED, synced);
        Bytes.putInt(frame, FRAME_LENGTH, length - FRAME_BYTES);
        Bytes.putInt(frame, FRAME_PAYLOAD_CHECKSUM, Bytes.checksum(frame, FRAME_BYTES, length - FRAME_BYTES));
        Bytes.putInt(frame, FRAME_CHECKSUM, frameChecksum(frame, 0, storeId, offset));
    }

    static boolean startsFrame(byte[] bytes, int at, UUID storeId, long offset) {
        return Bytes.getLong(bytes, at) > 0
                && Bytes.getInt(bytes, at + FRAME_CHECKSUM) == frameChecksum(bytes, at, storeId, offset);
    }

    private static int frameChecksum(byte[] bytes, int at, UUID storeId, long offset) {
        return Bytes.checksum(bytes, at, FRAME_CHECKSUM) ^ (int) storeId.getLeastSignificantBits() ^ (int) offset;
    }
}
