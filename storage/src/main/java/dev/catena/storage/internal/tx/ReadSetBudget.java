package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.isolation.ReadSet;
import org.jspecify.annotations.Nullable;

/**
 * The heap for one transaction's read set. Most readers never write, so they get only a little; one that writes draws on
 * a budget that all share.
 */
final class ReadSetBudget implements ReadSet.Room {
    private static final long READER_BYTES =
            Math.min(160 << 10, Runtime.getRuntime().maxMemory() / 512);

    private final MemoryBudget budget;
    private MemoryBudget.@Nullable Account account;
    private long grantedBytes = READER_BYTES;
    boolean expectsWrites;

    ReadSetBudget(MemoryBudget budget) {
        this.budget = budget;
    }

    @Override
    public boolean allows(long bytes) {
        if (bytes > grantedBytes && expectsWrites) {
            account = account != null ? account : budget.new Account();
            grantedBytes = account.tryCharge(bytes - grantedBytes) ? bytes : grantedBytes;
        }
        return bytes <= grantedBytes;
    }

    void close() {
        if (account != null) {
            account.close();
        }
    }
}
