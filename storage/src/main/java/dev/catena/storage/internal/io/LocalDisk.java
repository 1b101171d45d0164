package dev.catena.storage.internal.io;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreInUseException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A directory of the real file system, locked against other processes while it is open. A store locks its page file as
 * well: a lock file can be tidied away, and a lock on the page file is lost when this process copies it.
 *
 * <p>Files are reached by path, and the path may come to mean another store. So each use of a name first makes sure
 * that the directory and the page file are still the ones that were locked.
 */
public final class LocalDisk implements Disk {
    public static final String LOCK_FILE = "catena.lock";

    // POSIX drops a process's lock when any descriptor of the file closes, so a second open must not get that far.
    private static final Set<Path> OPEN_HERE = ConcurrentHashMap.newKeySet();
    private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");

    /** A path, and which file it meant. The key is null where the file system has none. */
    private record Identity(Path path, @Nullable Object key) {
        static Identity of(Path path) throws IOException {
            return new Identity(
                    path, Files.readAttributes(path, BasicFileAttributes.class).fileKey());
        }

        void check() throws IOException {
            try {
                if (Objects.equals(key, of(path).key)) {
                    return;
                }
            } catch (NoSuchFileException gone) {
                // The same fault as another file in its place.
            }
            throw new IOException(path + " was moved, removed or replaced while the store was open."
                    + " Put it back, or back the store up before you close it");
        }
    }

    private final Path directory;
    private final Identity lockedDirectory;
    private final AsynchronousFileChannel lock;
    private volatile @Nullable Identity lockedFile;

    private LocalDisk(Identity lockedDirectory, AsynchronousFileChannel lock) {
        this.directory = lockedDirectory.path();
        this.lockedDirectory = lockedDirectory;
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
                throw inUseHere(directory);
            }
            try {
                return new LocalDisk(Identity.of(real), acquire(real));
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
        } catch (OverlappingFileLockException underAnotherName) {
            channel.close();
            throw inUseHere(directory);
        } catch (IOException | RuntimeException | Error e) {
            channel.close();
            throw e;
        }
    }

    private static StoreInUseException inUseHere(Path directory) {
        return new StoreInUseException("The store in " + directory + " is already in use by this process");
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
    public void checkInPlace() throws IOException {
        lockedDirectory.check();
        Identity file = lockedFile;
        if (file != null) {
            file.check();
        }
    }

    @Override
    public DiskFile open(String name) throws IOException {
        checkInPlace();
        return new LocalFile(directory.resolve(name));
    }

    @Override
    public DiskFile openLocked(String name) throws IOException {
        LocalFile file = new LocalFile(directory.resolve(name));
        try {
            if (!file.tryLock()) {
                throw inUseElsewhere(directory);
            }
            lockedFile = Identity.of(directory.resolve(name));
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
        checkInPlace();
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Override
    public void delete(String name) throws IOException {
        checkInPlace();
        Files.deleteIfExists(directory.resolve(name));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        checkInPlace();
        Identity file = lockedFile;
        if (file != null && file.path().endsWith(to)) {
            lockedFile = null;
        }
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
