package dev.catena.storage.internal.io;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreInUseException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A directory of the real file system, locked against other processes while it is open. A store locks its page file as
 * well: a lock file can be tidied away, and a lock on the page file is lost when this process copies it.
 */
public final class LocalDisk implements Disk {
    public static final String LOCK_FILE = "catena.lock";

    // POSIX drops a process's lock when any descriptor of the file closes, so a second open must not get that far.
    private static final Set<Path> OPEN_HERE = ConcurrentHashMap.newKeySet();
    private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");

    private final Path directory;
    private final AsynchronousFileChannel lock;

    private LocalDisk(Path directory, AsynchronousFileChannel lock) {
        this.directory = directory;
        this.lock = lock;
    }

    /** Creates the directory if need be, and locks it. */
    public static LocalDisk lock(Path directory) {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new StoreException("Cannot keep a store in " + directory + ": it is a file, not a directory");
        }
        try {
            create(directory.toAbsolutePath());
            Path real = directory.toRealPath();
            if (!OPEN_HERE.add(real)) {
                throw new StoreInUseException("The store in " + directory + " is already in use by this process");
            }
            try {
                return new LocalDisk(real, acquire(real));
            } catch (IOException | RuntimeException | Error e) {
                OPEN_HERE.remove(real);
                throw e;
            }
        } catch (IOException e) {
            String reason = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new StoreException("Cannot open the store in " + directory + ": " + reason, e);
        }
    }

    private static void create(Path directory) throws IOException {
        Path parent = directory.getParent();
        if (!Files.isDirectory(directory) && parent != null) {
            create(parent);
            Files.createDirectories(directory);
            sync(parent);
        }
    }

    private static AsynchronousFileChannel acquire(Path directory) throws IOException {
        AsynchronousFileChannel channel = AsynchronousFileChannel.open(
                directory.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() == null) {
                throw inUseElsewhere(directory);
            }
            return channel;
        } catch (IOException | RuntimeException | Error e) {
            channel.close();
            throw e;
        }
    }

    private static StoreInUseException inUseElsewhere(Path directory) {
        return new StoreInUseException("The store in " + directory + " is already in use by another process");
    }

    private static void sync(Path directory) throws IOException {
        // Windows cannot open a directory, and journals its entries anyway.
        if (!WINDOWS) {
            try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }

    @Override
    public DiskFile open(String name) throws IOException {
        return new LocalFile(directory.resolve(name));
    }

    @Override
    public DiskFile openLocked(String name) throws IOException {
        LocalFile file = new LocalFile(directory.resolve(name));
        try {
            if (!file.tryLock()) {
                throw inUseElsewhere(directory);
            }
            return file;
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    @Override
    public long freeBytes() {
        File folder = directory.toFile();
        // A file system that cannot tell says zero to both.
        return folder.getTotalSpace() == 0 ? Long.MAX_VALUE : folder.getUsableSpace();
    }

    @Override
    public List<String> list() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Override
    public void delete(String name) throws IOException {
        Files.deleteIfExists(directory.resolve(name));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        Files.move(directory.resolve(from), directory.resolve(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void syncDirectory() throws IOException {
        sync(directory);
    }

    @Override
    public String describe(String name) {
        return directory.resolve(name).toString();
    }

    @Override
    public void close() throws IOException {
        if (lock.isOpen()) {
            try {
                lock.close();
            } finally {
                OPEN_HERE.remove(directory);
            }
        }
    }
}
