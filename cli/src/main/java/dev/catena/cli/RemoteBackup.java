package dev.catena.cli;

import dev.catena.storage.internal.Store;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Downloads a server's backup. It arrives in a folder beside the target, which takes its name once it is whole. */
record RemoteBackup(RemoteServer server) {
    private static final int BUFFER_BYTES = 1 << 16;

    /** @param target a new or empty directory */
    void download(Path target) throws IOException {
        if (Files.exists(target)
                && !(Files.isDirectory(target) && filesIn(target).isEmpty())) {
            throw new CommandException(Exit.STORE, target + " is not empty. A backup needs a new or empty directory");
        }
        Path parent =
                Files.createDirectories(target.toAbsolutePath().normalize().resolveSibling(""));
        Path draft = Files.createTempDirectory(parent, ".catena-backup-");
        try {
            try (InputStream body = server.post("/db/g/backup", new byte[0])) {
                unpack(body, draft);
            }
            if (!Store.existsIn(draft)) {
                throw new CommandException(Exit.UNAVAILABLE, server + " sent no store");
            }
            sync(draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            sync(parent);
        } finally {
            if (Files.exists(draft)) {
                for (Path file : filesIn(draft)) {
                    Files.delete(file);
                }
                Files.delete(draft);
            }
        }
    }

    private void unpack(InputStream body, Path folder) throws IOException {
        ZipInputStream zip = new ZipInputStream(body);
        byte[] buffer = new byte[BUFFER_BYTES];
        for (ZipEntry entry = received(zip::getNextEntry); entry != null; entry = received(zip::getNextEntry)) {
            if (!entry.getName().matches("\\w[\\w.-]*")) {
                throw new CommandException(Exit.UNAVAILABLE, server + " sent a file named " + entry.getName());
            }
            try (FileChannel file = FileChannel.open(
                    folder.resolve(entry.getName()), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                for (int length; (length = received(() -> zip.read(buffer))) >= 0; ) {
                    ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, length);
                    while (bytes.hasRemaining()) {
                        file.write(bytes);
                    }
                }
                file.force(true);
            }
        }
        // A zip that stops between two files looks complete. The transfer's own end tells.
        received(body::readAllBytes);
    }

    private interface Read<T> {
        T get() throws IOException;
    }

    /** Tells the network's failures from the disk's. */
    private <T> T received(Read<T> read) {
        try {
            return read.get();
        } catch (IOException e) {
            throw server.brokeOff(e);
        }
    }

    private static void sync(Path directory) throws IOException {
        if (File.separatorChar == '\\') {
            // Windows cannot open a directory.
            return;
        }
        try (FileChannel entries = FileChannel.open(directory)) {
            entries.force(true);
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
