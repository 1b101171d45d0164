package dev.catena.storage.simulation;

import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A directory in memory that knows what has been synced. Before each call that changes something it tells a listener,
 * which may take the disk as a crash would leave it, or have the call fail. For one thread at a time.
 */
public final class SimulatedDisk implements Disk {
    public enum Call {
        CREATE,
        WRITE,
        TRUNCATE,
        SYNC,
        DELETE,
        RENAME,
        SYNC_DIRECTORY
    }

    public enum Outcome {
        SUCCEEDS,
        /** A write may still have put down any part of its bytes, or all. */
        FAILS,
        /** A sync that claims success and does nothing. */
        IS_SKIPPED
    }

    public interface Listener {
        Outcome before(Call call, String file);
    }

    /** Takes one name away and gives another, atomically. Either may be null. */
    private record Entry(String removed, String added, SimulatedFile file) {
        void applyTo(Map<String, SimulatedFile> directory) {
            if (removed != null) {
                directory.remove(removed);
            }
            if (added != null) {
                directory.put(added, file);
            }
        }
    }

    private final Random random;
    private final Map<String, SimulatedFile> files = new TreeMap<>();
    private final Map<String, SimulatedFile> durableFiles = new TreeMap<>();
    private final List<Entry> unsyncedEntries = new ArrayList<>();
    private Listener listener = (call, file) -> Outcome.SUCCEEDS;
    private long capacityBytes = Long.MAX_VALUE;
    private long bytesRead;

    public SimulatedDisk(long seed) {
        this.random = new Random(seed);
    }

    public void listen(Listener next) {
        listener = next;
    }

    /** Writes that would make the files grow by more than this stop short, and fail. */
    public void leaveRoom(long bytes) {
        capacityBytes = usedBytes() + bytes;
    }

    public void makeRoom() {
        capacityBytes = Long.MAX_VALUE;
    }

    public long usedBytes() {
        long bytes = 0;
        for (SimulatedFile file : files.values()) {
            bytes += file.size();
        }
        return bytes;
    }

    public long bytesRead() {
        return bytesRead;
    }

    public int size(String name) {
        return files.get(name).size();
    }

    public void flipBit(String name, int position) {
        files.get(name).flipBit(position, random.nextInt(Byte.SIZE));
    }

    public SimulatedDisk afterPowerCut() {
        return afterPowerCut(Loss.pick(random));
    }

    /** A disk of its own; this one goes on unharmed. */
    public SimulatedDisk afterPowerCut(Loss loss) {
        Map<String, SimulatedFile> names = new TreeMap<>(durableFiles);
        for (Entry entry : unsyncedEntries) {
            if (loss.fateOfOne(random) != Loss.DROPPED) {
                entry.applyTo(names);
            }
        }
        SimulatedDisk disk = new SimulatedDisk(random.nextLong());
        names.forEach((name, file) -> disk.files.put(name, file.afterPowerCut(loss, random)));
        disk.durableFiles.putAll(disk.files);
        return disk;
    }

    /** The process dies and the machine does not: all is still readable, and what was unsynced still is. */
    public SimulatedDisk afterKill() {
        SimulatedDisk disk = new SimulatedDisk(random.nextLong());
        Map<SimulatedFile, SimulatedFile> copies = new HashMap<>();
        UnaryOperator<SimulatedFile> copy =
                file -> file == null ? null : copies.computeIfAbsent(file, SimulatedFile::copy);
        files.forEach((name, file) -> disk.files.put(name, copy.apply(file)));
        durableFiles.forEach((name, file) -> disk.durableFiles.put(name, copy.apply(file)));
        for (Entry entry : unsyncedEntries) {
            disk.unsyncedEntries.add(new Entry(entry.removed(), entry.added(), copy.apply(entry.file())));
        }
        return disk;
    }

    private boolean proceeds(Call call, String file) throws IOException {
        Outcome outcome = listener.before(call, file);
        if (outcome == Outcome.FAILS) {
            throw new IOException("Input/output error");
        }
        return outcome == Outcome.SUCCEEDS;
    }

    private void change(Entry entry) {
        entry.applyTo(files);
        unsyncedEntries.add(entry);
    }

    @Override
    public DiskFile open(String name) throws IOException {
        if (!files.containsKey(name) && proceeds(Call.CREATE, name)) {
            change(new Entry(null, name, new SimulatedFile()));
        }
        return new OpenFile(name, files.get(name));
    }

    @Override
    public long freeBytes() {
        return capacityBytes - usedBytes();
    }

    @Override
    public List<String> list() {
        return List.copyOf(files.keySet());
    }

    @Override
    public void delete(String name) throws IOException {
        if (files.containsKey(name) && proceeds(Call.DELETE, name)) {
            change(new Entry(name, null, null));
        }
    }

    @Override
    public void rename(String from, String to) throws IOException {
        if (proceeds(Call.RENAME, from)) {
            change(new Entry(from, to, Objects.requireNonNull(files.get(from))));
        }
    }

    @Override
    public void syncDirectory() throws IOException {
        if (proceeds(Call.SYNC_DIRECTORY, "")) {
            unsyncedEntries.forEach(entry -> entry.applyTo(durableFiles));
            unsyncedEntries.clear();
        }
    }

    @Override
    public String describe(String name) {
        return name;
    }

    @Override
    public void close() {}

    private final class OpenFile implements DiskFile {
        private final String name;
        private final SimulatedFile file;

        OpenFile(String name, SimulatedFile file) {
            this.name = name;
            this.file = file;
        }

        @Override
        public int read(long position, byte[] into, int offset, int length) {
            int count = file.read(position, into, offset, length);
            bytesRead += count;
            return count;
        }

        @Override
        public void write(long position, byte[] from, int offset, int length) throws IOException {
            Outcome outcome = listener.before(Call.WRITE, name);
            long room = Math.max(0, capacityBytes - usedBytes());
            int fitting =
                    (int) Math.max(0, Math.min(length, file.size() - position + Math.min(room, Integer.MAX_VALUE)));
            if (outcome == Outcome.FAILS) {
                file.write(position, from, offset, random.nextBoolean() ? fitting : random.nextInt(fitting + 1));
                throw new IOException("Input/output error");
            }
            file.write(position, from, offset, fitting);
            if (fitting < length) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public void sync() throws IOException {
            Outcome outcome = listener.before(Call.SYNC, name);
            if (outcome == Outcome.FAILS) {
                file.failSync(random);
                throw new IOException("Input/output error");
            } else if (outcome == Outcome.SUCCEEDS) {
                file.sync();
            }
        }

        @Override
        public long size() {
            return file.size();
        }

        @Override
        public void truncate(long size) throws IOException {
            if (proceeds(Call.TRUNCATE, name)) {
                file.truncate(size);
            }
        }

        @Override
        public void close() {}
    }
}
