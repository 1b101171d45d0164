package dev.catena.storage.internal.backup;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.CursorException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.history.RecordReader;
import dev.catena.storage.internal.history.RecordWriter;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.ReadOnlyFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A file of consecutive commits, as the log had them.
 *
 * <pre>
 *  0  8  magic "CATENAIN"
 *  8 73  its {@link Part}
 * 81  4  CRC-32C of the above
 * 85     the history's records, without rows: one with all of the store's names, then one for each commit
 * </pre>
 *
 * The frames alone would lack a name that a checkpoint saved before any commit used it.
 */
public final class Increment implements Closeable {
    /** Its name until a chain takes it. */
    static final String NAME = "catena.commits";

    private static final long MAGIC = 0x434154454E41494EL;
    private static final int CHECKED_BYTES = 81;
    private static final int HEADER_BYTES = CHECKED_BYTES + Integer.BYTES;

    private final DiskFile file;
    private final RecordReader records;
    final Part part;

    private Increment(DiskFile file, String path) throws IOException {
        byte[] header = new byte[HEADER_BYTES];
        file.read(0, header, 0, HEADER_BYTES);
        ByteReader in = new ByteReader(header);
        if (in.readLong() != MAGIC || Bytes.getInt(header, CHECKED_BYTES) != Bytes.checksum(header, 0, CHECKED_BYTES)) {
            throw new CorruptStoreException(path + " is damaged at offset 0");
        }
        this.file = file;
        this.part = Part.read(in);
        this.records = new RecordReader(file, path, part.bytes());
    }

    static Increment open(Path path) throws IOException {
        DiskFile file = new ReadOnlyFile(path);
        try {
            return new Increment(file, path.toString());
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    /**
     * Writes the commits after a backup's end, as far towards the latest as the history has them.
     *
     * @param history null if the store keeps none
     * @param nowMillis a time at which no later commit had been made
     * @return whether it reaches the latest
     */
    public static boolean write(
            Disk disk, BackupTip tip, Stamp latest, @Nullable History history, Names names, long nowMillis)
            throws IOException {
        try (DiskFile file = disk.open(NAME)) {
            RecordWriter out = new RecordWriter(file, HEADER_BYTES);
            ByteWriter allNames = new ByteWriter();
            names.writeAll(allNames);
            out.write(tip.last(), allNames.toArray());
            Stamp last = tip.last();
            long throughMillis = 0;
            for (boolean more = true; more && last.commit() < latest.commit(); ) {
                History.Frames page = read(history, tip, last);
                for (History.Frame frame : page.frames()) {
                    if (frame.stamp().commit() <= latest.commit()) {
                        out.write(frame.stamp(), frame.payload());
                        last = frame.stamp();
                    }
                }
                Stamp bypass = page.interruption();
                if (bypass != null && bypass.commit() == last.commit() + 1) {
                    throughMillis = bypass.timeMillis() - 1;
                }
                more = bypass == null && !page.frames().isEmpty();
            }
            out.flush();
            boolean whole = last.isSameCommit(latest);
            ByteWriter header = new ByteWriter().writeLong(MAGIC);
            new Part(false, tip.source(), out.end(), tip.last(), last, last.timeMillis())
                    .through(whole ? nowMillis : throughMillis)
                    .write(header);
            file.write(
                    0,
                    header.writeInt(Bytes.checksum(header.array(), 0, CHECKED_BYTES))
                            .array(),
                    0,
                    HEADER_BYTES);
            file.sync();
            return whole;
        }
    }

    /** Where the history fails, a full copy makes up for it. */
    private static History.Frames read(@Nullable History history, BackupTip tip, Stamp after) {
        try {
            if (history != null) {
                return history.frames(after);
            }
        } catch (CursorException e) {
            if (e.isForeign()) {
                throw tip.diverged();
            }
        } catch (StoreException e) {
            System.getLogger(Increment.class.getName())
                    .log(System.Logger.Level.WARNING, "The backup will be a full one. " + e.getMessage());
        }
        return new History.Frames(List.of(), null);
    }

    Names names() throws IOException {
        Names names = new Names();
        names.read(new ByteReader(records.payload(head(HEADER_BYTES))));
        return names;
    }

    /** Hands over each commit in order, for as long as the visitor asks for more. */
    void forEach(Predicate<History.Frame> visitor) throws IOException {
        RecordReader.Head head = head(HEADER_BYTES);
        for (long commit = part.from().commit() + 1; commit <= part.to().commit(); commit++) {
            head = head(head.end());
            if (head.stamp().commit() != commit
                    || (commit == part.to().commit() && !head.stamp().equals(part.to()))) {
                throw records.damaged(head.offset());
            } else if (!visitor.test(new History.Frame(head.stamp(), records.payload(head)))) {
                return;
            }
        }
    }

    private RecordReader.Head head(long offset) throws IOException {
        RecordReader.Head head = records.headAt(offset);
        if (head == null) {
            throw records.damaged(offset);
        }
        return head;
    }

    /** The time of the first commit, of which there must be one. */
    static long firstMillis(Path path) throws IOException {
        try (Increment increment = open(path)) {
            return increment.head(increment.head(HEADER_BYTES).end()).stamp().timeMillis();
        }
    }

    /** Reads a file back, and proves its checksums and that no commit is missing. */
    static Part verify(Path path) throws IOException {
        try (Increment increment = open(path)) {
            increment.names();
            increment.forEach(frame -> true);
            return increment.part;
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
