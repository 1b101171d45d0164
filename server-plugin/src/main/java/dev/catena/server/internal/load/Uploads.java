package dev.catena.server.internal.load;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Imports whose rows are still arriving, each in a temporary file that no kill leaves behind. Any thread may call it. */
final class Uploads {
    private static final int MAX_UPLOADS = 8;
    private static final long IDLE_SECONDS = 60;

    record Key(String user, String graph, String id) {}

    private record Upload(FileChannel file, Future<?> expiry) {}

    private final Path folder;
    private final Map<Key, Upload> waiting = new HashMap<>();

    /** @param folder null for the system's temporary one */
    Uploads(@Nullable Path folder) {
        this.folder = orTemporary(folder);
    }

    static Path orTemporary(@Nullable Path folder) {
        return folder != null ? folder : Path.of(System.getProperty("java.io.tmpdir"));
    }

    static FileChannel newFile(Path folder) throws IOException {
        return FileChannel.open(
                Files.createTempFile(folder, "catena-import-", ".jsonl"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Adds a piece to those before it, and hands the file over. The caller closes it or {@linkplain #keep gives it back}. */
    FileChannel append(Key key, long offset, ByteBuffer piece) throws IOException {
        FileChannel earlier = take(key);
        FileChannel file = earlier != null ? earlier : newFile(folder);
        try {
            if (file.size() != offset) {
                throw new Problem(
                        ProblemKind.BAD_REQUEST,
                        "The server has " + file.size() + " bytes of this upload, and not " + offset
                                + ". It keeps an idle one for " + IDLE_SECONDS + " seconds");
            }
            while (piece.hasRemaining()) {
                file.write(piece);
            }
            return file;
        } catch (IOException | RuntimeException | Error e) {
            discard(file);
            throw e;
        }
    }

    synchronized void keep(Key key, FileChannel file, ScheduledExecutorService timer) {
        if (waiting.size() >= MAX_UPLOADS || waiting.containsKey(key)) {
            discard(file);
            throw new Problem(ProblemKind.BUSY, "Too many imports are being uploaded. Try again shortly");
        }
        waiting.put(key, new Upload(file, timer.schedule(() -> discard(take(key)), IDLE_SECONDS, TimeUnit.SECONDS)));
    }

    synchronized @Nullable FileChannel take(Key key) {
        Upload upload = waiting.remove(key);
        if (upload == null) {
            return null;
        }
        upload.expiry().cancel(false);
        return upload.file();
    }

    static void discard(@Nullable FileChannel file) {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Uploads.class).warn("Cannot remove the rows of an import: {}", e.toString());
        }
    }
}
