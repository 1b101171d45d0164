package dev.catena.server.internal.load;

import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.load.StagingLoader;
import dev.catena.server.internal.http.Json;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The rows of an import that the server reads itself, as the one batch that a command would have sent. */
final class StagedRows implements StagingLoader.Server, AutoCloseable {
    final FileChannel file;

    private final GraphView view;
    private final long maxBytes;
    private final OutputStream rows;
    private long bytes;

    StagedRows(GraphAccess access, Path folder) throws IOException {
        view = access.transaction();
        maxBytes = access.settings().get(Settings.TRANSACTION_BYTES);
        file = Uploads.newFile(folder);
        rows = new BufferedOutputStream(Channels.newOutputStream(file));
    }

    @Override
    public void add(Map<String, ?> row) {
        try {
            byte[] json = Json.plainBytes(row);
            bytes += json.length + 1;
            if (bytes > maxBytes) {
                throw ImportRoutes.tooLarge(maxBytes);
            }
            rows.write(json);
            rows.write('\n');
        } catch (IOException e) {
            throw ImportRoutes.unstaged(e);
        }
    }

    @Override
    public long find(Object id) {
        long ref = view.find(Kind.VERTEX, id);
        return ref == GraphView.NONE ? GraphView.NONE : view.handle(Kind.VERTEX, ref);
    }

    @Override
    public boolean hasFullBatch() {
        return false;
    }

    /** Only completes the file. The request's transaction commits it. */
    @Override
    public List<Object> commit(boolean wantsHandles) {
        try {
            rows.flush();
        } catch (IOException e) {
            throw ImportRoutes.unstaged(e);
        }
        return List.of();
    }

    @Override
    public void clear() {
        try {
            rows.flush();
            file.truncate(0);
        } catch (IOException e) {
            throw ImportRoutes.unstaged(e);
        }
        bytes = 0;
    }

    @Override
    public void close() {
        Uploads.discard(file);
    }
}
