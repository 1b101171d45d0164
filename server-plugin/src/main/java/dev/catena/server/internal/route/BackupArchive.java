package dev.catena.server.internal.route;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A backup in a private folder, read out as the pieces of a zip archive. Closing it removes the folder. */
final class BackupArchive implements Iterator<byte[]> {
    private static final int PIECE_BYTES = 256 << 10;

    private final Runnable onClose;
    private final ByteArrayOutputStream piece = new ByteArrayOutputStream();
    private final ZipOutputStream zip = new ZipOutputStream(piece);
    private final Queue<Path> unsent = new ArrayDeque<>();
    private @Nullable Path folder;
    private @Nullable InputStream file;
    private boolean finished;

    BackupArchive(Runnable onClose) {
        this.onClose = onClose;
        zip.setLevel(Deflater.BEST_SPEED);
    }

    /** @param parent null for the system's temporary folder */
    void fill(Store store, @Nullable String after, @Nullable Path parent) {
        try {
            String prefix = "catena-backup-";
            folder = parent == null ? Files.createTempDirectory(prefix) : Files.createTempDirectory(parent, prefix);
            if (after == null) {
                store.backup(folder);
            } else {
                store.backupAfter(after, folder);
            }
            unsent.addAll(filesIn(folder));
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public boolean hasNext() {
        return !finished;
    }

    @Override
    public byte[] next() {
        piece.reset();
        try {
            if (file != null) {
                copySome(file);
            } else if (unsent.isEmpty()) {
                zip.finish();
                finished = true;
            } else {
                zip.putNextEntry(new ZipEntry(unsent.element().getFileName().toString()));
                file = Files.newInputStream(unsent.remove());
            }
        } catch (IOException e) {
            throw failed(e);
        }
        return piece.toByteArray();
    }

    void close() {
        try (zip) {
            if (file != null) {
                file.close();
            }
            if (folder != null) {
                for (Path copy : filesIn(folder)) {
                    Files.delete(copy);
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(BackupArchive.class).warn("Cannot remove {}: {}", folder, e.toString());
        } finally {
            onClose.run();
        }
    }

    private void copySome(InputStream from) throws IOException {
        byte[] bytes = from.readNBytes(PIECE_BYTES);
        zip.write(bytes);
        if (bytes.length < PIECE_BYTES) {
            from.close();
            file = null;
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static StoreException failed(IOException cause) {
        return new StoreException(
                "The server cannot stage the backup (" + ServerOption.BACKUP_FOLDER.key() + "): " + cause, cause);
    }
}
