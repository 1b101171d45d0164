package dev.catena.storage.internal.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Files on the heap, for the history of a store in memory. One thread uses it at a time. */
public final class MemoryDisk implements Disk {
    private final Map<String, DiskFile> files = new HashMap<>();

    @Override
    public DiskFile open(String name) {
        return files.computeIfAbsent(name, absent -> new MemoryFile());
    }

    @Override
    public List<String> list() {
        return List.copyOf(files.keySet());
    }

    @Override
    public void delete(String name) {
        files.remove(name);
    }

    @Override
    public void rename(String from, String to) {
        files.put(to, Objects.requireNonNull(files.remove(from)));
    }

    @Override
    public void syncDirectory() {
        // Nothing outlasts the process.
    }

    @Override
    public String describe(String name) {
        return name;
    }

    @Override
    public void close() {
        files.clear();
    }

    private static final class MemoryFile implements DiskFile {
        private final ByteWriter bytes = new ByteWriter();

        @Override
        public int read(long position, byte[] into, int offset, int length) {
            int count = (int) Math.max(0, Math.min(length, size() - position));
            System.arraycopy(bytes.array(), (int) Math.min(position, size()), into, offset, count);
            return count;
        }

        @Override
        public void write(long position, byte[] from, int offset, int length) {
            bytes.reserve((int) Math.min(Integer.MAX_VALUE, Math.max(0, position + length - size())));
            System.arraycopy(from, offset, bytes.array(), (int) position, length);
        }

        @Override
        public void sync() {
            // Nothing outlasts the process.
        }

        @Override
        public long size() {
            return bytes.length();
        }

        @Override
        public void truncate(long size) {
            bytes.truncate((int) Math.min(size, size()));
        }

        @Override
        public void close() {
            // The bytes stay until the file is deleted.
        }
    }
}
