package dev.catena.storage.internal.record;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshot;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What tells one commit from every other. Numbers repeat after a restore, in a copied store and after the loss of unsynced commits;
 * the nonce is random, so two stores that have the same stamp hold the same graph.
 *
 * @param nonce zero before the first stamped commit. A compaction keeps it, since it changes no element
 * @param timeMillis never before that of the commit before
 */
public record Stamp(long commit, long nonce, long timeMillis) {
    public static Stamp of(Snapshot snapshot) {
        return new Stamp(snapshot.commit(), snapshot.root(Layout.NONCE), snapshot.root(Layout.TIME));
    }

    /** Positive, and always as long as a varint. */
    public static long newNonce() {
        return ThreadLocalRandom.current().nextLong(1L << 62, Long.MAX_VALUE);
    }

    /** Stamps the commit that is being made. A store that commits is no longer a backup. */
    public static void put(PageWriter pages, long nonce, long timeMillis) {
        pages.setRoot(Layout.NONCE, nonce);
        pages.setRoot(Layout.TIME, Math.max(timeMillis, pages.root(Layout.TIME)));
        // A cluster's entry of 0.1.0 has no time, and has no nonce on the members that applied it before their upgrade.
        if (pages.root(Layout.FIRST_NONCE) == 0 && timeMillis != 0) {
            pages.setRoot(Layout.FIRST_NONCE, nonce);
        }
        pages.setRoot(Layout.BACKUP_SOURCE, 0);
        pages.setRoot(Layout.BACKUP_TIME, 0);
    }

    public static Stamp read(ByteReader in) {
        return new Stamp(in.readLong(), in.readLong(), in.readLong());
    }

    public ByteWriter write(ByteWriter out) {
        return out.writeLong(commit).writeLong(nonce).writeLong(timeMillis);
    }

    public boolean isSameCommit(Stamp other) {
        return commit == other.commit && nonce == other.nonce;
    }
}
