package dev.catena.storage.internal.backup;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a backup, oldest first: runs of a full copy and the increments that follow it. Its file is the magic
 * "CATENACH", each {@link Part}, and a CRC-32C. Replacing that file is what adds a part, and it shows if one is gone.
 * A backup that was never added to has no such file.
 */
public record Chain(Path directory, List<Part> parts) {
    static final String FILE = "catena.chain";
    private static final long MAGIC = 0x434154454E414348L;

    /** Whether the directory is a backup that has been added to. */
    public static boolean existsIn(Path directory) {
        return names(directory).stream().anyMatch(name -> name.equals(FILE) || Part.isAddedFile(name));
    }

    private static List<String> names(Path directory) {
        return List.of(Objects.requireNonNullElse(directory.toFile().list(), new String[0]));
    }

    /** Its page file alone would show old data, and a write to it would spoil all that follows. */
    public static void refuseAsStore(String directory, List<String> files) {
        if (files.stream().anyMatch(Part::isAddedFile)) {
            throw new StoreException(directory
                    + " is a backup of several parts, and not a store. Make one of it with `catena restore --db DIR "
                    + directory + "`");
        }
    }

    /** Null if the directory has a page file that is no backup's, or only one of 0.1.0. */
    public static @Nullable Chain read(Path directory) throws IOException {
        Path path = directory.resolve(FILE);
        if (!existsIn(directory)) {
            Part only = FullCopy.describe(directory.resolve(CheckpointFile.NAME));
            return only.source() == 0 || names(directory).stream().anyMatch(LogFormat::isSegment)
                    ? null
                    : new Chain(directory, List.of(only));
        } else if (!Files.exists(path)) {
            throw new CorruptStoreException(path + " is missing, which lists the parts of the backup. Put it back");
        }
        byte[] bytes = Files.readAllBytes(path);
        int checked = bytes.length - Integer.BYTES;
        if (checked <= Long.BYTES
                || Bytes.getLong(bytes, 0) != MAGIC
                || Bytes.getInt(bytes, checked) != Bytes.checksum(bytes, 0, checked)) {
            throw new CorruptStoreException(path + " is damaged: it fails its checksum");
        }
        List<Part> parts = new ArrayList<>();
        for (ByteReader in = new ByteReader().reset(bytes, Long.BYTES, checked - Long.BYTES); in.hasMore(); ) {
            parts.add(Part.read(in));
        }
        return new Chain(directory, parts);
    }

    void write(Disk disk) throws IOException {
        ByteWriter out = new ByteWriter().writeLong(MAGIC);
        parts.forEach(part -> part.write(out));
        out.writeInt(Bytes.checksum(out.array(), 0, out.length()));
        String draft = Disk.scratchName("chain");
        try (DiskFile file = disk.open(draft)) {
            file.truncate(0);
            file.write(0, out.array(), 0, out.length());
            file.sync();
        }
        disk.rename(draft, FILE);
        disk.syncDirectory();
    }

    Part last() {
        return parts.get(parts.size() - 1);
    }

    /** An increment without commits only shows that the last part held for longer. */
    Chain with(Part part) {
        List<Part> next = new ArrayList<>(parts);
        if (part.full() || part.commits() > 0) {
            next.add(part);
        } else {
            next.set(next.size() - 1, last().through(part.throughMillis()));
        }
        return new Chain(directory, next);
    }

    public Path pathOf(Part part) {
        return directory.resolve(part.holdsSameAs(parts.get(0)) ? CheckpointFile.NAME : part.addedName());
    }

    List<List<Part>> runs() {
        List<List<Part>> runs = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (part.full()) {
                runs.add(new ArrayList<>());
            }
            boolean nextCommitIsKnown = i + 1 < parts.size()
                    && parts.get(i + 1).full()
                    && parts.get(i + 1).to().commit() == part.to().commit() + 1;
            runs.get(runs.size() - 1)
                    .add(nextCommitIsKnown ? part.through(parts.get(i + 1).to().timeMillis() - 1) : part);
        }
        return runs;
    }

    /**
     * The full copy and the increments that a restore needs. Each is there, and is the file that was listed.
     *
     * @throws StoreException if the backup does not cover that point
     */
    public List<Part> partsFor(Until until) throws IOException {
        List<Part> run = runs().stream()
                .filter(each -> until.includes(each.get(0).from()))
                .reduce((earlier, later) -> later)
                .orElse(List.of());
        List<Part> needed = new ArrayList<>();
        for (Part part : run) {
            needed.add(part);
            if (until.isWithin(part)) {
                break;
            }
        }
        if (!until.equals(Until.END) && needed.stream().noneMatch(until::isWithin)) {
            throw new StoreException(directory + " does not cover " + until + ". It covers " + coverage());
        }
        for (Part part : needed) {
            require(part);
        }
        return needed;
    }

    void require(Part part) throws IOException {
        Path path = pathOf(part);
        String content = part.full()
                ? "the full copy of commit " + part.to().commit()
                : "commits " + (part.from().commit() + 1) + " to " + part.to().commit();
        if (!Files.exists(path)) {
            throw new CorruptStoreException(
                    "The backup has a gap: " + path + " is missing, with " + content + ". Put it back");
        }
        Part found;
        if (part.full()) {
            found = FullCopy.describe(path);
        } else {
            try (Increment increment = Increment.open(path)) {
                found = increment.part;
            }
        }
        if (!found.holdsSameAs(part)) {
            throw new CorruptStoreException(path + " does not hold " + content
                    + " of this backup: it is from another store, or has been written to");
        } else if (!part.full() && Files.size(path) < part.bytes()) {
            throw new CorruptStoreException(path + " is cut short at offset " + Files.size(path));
        }
    }

    /** The commits and times to which it can be restored, in words. */
    public String coverage() {
        return runs().stream()
                .map(run -> {
                    Stamp from = run.get(0).from();
                    Part end = run.get(run.size() - 1);
                    return (from.commit() == end.to().commit() ? "commit " : "commits " + from.commit() + " to ")
                            + end.to().commit() + " (" + Instant.ofEpochMilli(from.timeMillis()) + " to "
                            + Instant.ofEpochMilli(end.throughMillis()) + ")";
                })
                .collect(Collectors.joining(", "));
    }

    /** A commit may bear a time from before the last addition: its clock was behind, or it was on its way through a cluster. */
    Chain followedAt(long nextCommitMillis) {
        Part last = last();
        List<Part> next = new ArrayList<>(parts);
        next.set(
                next.size() - 1,
                new Part(
                        last.full(),
                        last.source(),
                        last.bytes(),
                        last.from(),
                        last.to(),
                        Math.min(last.throughMillis(), nextCommitMillis - 1)));
        return new Chain(directory, next);
    }
}
