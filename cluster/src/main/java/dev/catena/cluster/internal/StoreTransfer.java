package dev.catena.cluster.internal;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.replica.Replica;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.UUID;
import org.apache.ratis.client.RaftClient;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.apache.ratis.thirdparty.io.grpc.StatusRuntimeException;
import org.apache.ratis.util.FileUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies one member's store to another, as a backup read in pieces over Ratis's own connections. A request is the
 * transfer's id (16 bytes) and an offset (8); the answer is the bytes from there, and none at the end.
 */
final class StoreTransfer {
    private static final String PAGE_FILE = "catena.pages";
    private static final int PIECE_BYTES = 4 << 20;
    private static final Duration BACKUP_TIMEOUT = Duration.ofHours(1);
    private static final Duration ABANDONED_AFTER = Duration.ofHours(2);
    private static final Logger LOG = LoggerFactory.getLogger(StoreTransfer.class);

    private final Replica replica;
    private final RatisSettings settings;
    private final Path folder;

    StoreTransfer(Replica replica, RatisSettings settings, Path folder) throws IOException {
        this.replica = replica;
        this.settings = settings;
        this.folder = folder;
        delete(folder);
    }

    Message serve(Message request) throws IOException {
        ByteBuffer asked = request.getContent().asReadOnlyByteBuffer();
        Path backup = folder.resolve(new UUID(asked.getLong(), asked.getLong()).toString());
        long offset = asked.getLong();
        if (offset == 0 && !Files.exists(backup)) {
            if (replica.position() == null) {
                throw new IOException("This member has no copy of the cluster's data yet");
            }
            deleteAbandoned();
            replica.backup(backup);
        }
        try (RandomAccessFile file =
                new RandomAccessFile(backup.resolve(PAGE_FILE).toFile(), "r")) {
            byte[] piece = new byte[(int) Math.min(PIECE_BYTES, file.length() - offset)];
            file.seek(offset);
            file.readFully(piece);
            if (piece.length > 0) {
                return Message.valueOf(ByteString.copyFrom(piece));
            }
        }
        delete(backup);
        return Message.EMPTY;
    }

    private void deleteAbandoned() throws IOException {
        for (File backup : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            if (System.currentTimeMillis() - backup.lastModified() > ABANDONED_AFTER.toMillis()) {
                delete(backup.toPath());
            }
        }
    }

    /** Replaces this member's store by that of the first other member which has applied an entry. */
    synchronized boolean fetch(long index, Collection<RaftPeer> peers) {
        RaftGroup group = RaftGroup.valueOf(settings.file().group().getGroupId(), peers);
        Path incoming = folder.resolve("incoming");
        for (RaftPeer peer : peers) {
            if (!peer.getId().equals(settings.file().self().getId())) {
                try (RaftClient client = settings.client(group, BACKUP_TIMEOUT)) {
                    download(
                            client,
                            peer,
                            index,
                            Files.createDirectories(incoming).resolve(PAGE_FILE));
                    replica.replaceBy(incoming);
                    delete(incoming);
                    LOG.info("Copied the store from {}", peer.getId());
                    return true;
                } catch (IOException | StoreException | StatusRuntimeException e) {
                    LOG.info("Cannot copy the store from {}: {}", peer.getId(), e.getMessage());
                }
            }
        }
        return false;
    }

    private static void download(RaftClient client, RaftPeer peer, long index, Path target) throws IOException {
        UUID id = UUID.randomUUID();
        try (FileOutputStream out = new FileOutputStream(target.toFile())) {
            long offset = 0;
            ByteString piece;
            do {
                ByteBuffer request = ByteBuffer.allocate(24)
                        .putLong(id.getMostSignificantBits())
                        .putLong(id.getLeastSignificantBits())
                        .putLong(offset)
                        .flip();
                RaftClientReply reply =
                        client.io().sendStaleRead(Message.valueOf(ByteString.copyFrom(request)), index, peer.getId());
                if (!reply.isSuccess()) {
                    throw new IOException(String.valueOf(reply.getException()));
                }
                piece = reply.getMessage().getContent();
                piece.writeTo(out);
                offset += piece.size();
            } while (!piece.isEmpty());
            out.getFD().sync();
        }
    }

    static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            FileUtils.deleteFully(tree);
        }
    }
}
