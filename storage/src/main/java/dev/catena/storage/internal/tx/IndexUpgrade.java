package dev.catena.storage.internal.tx;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.apply.UniqueCheck;
import dev.catena.storage.internal.apply.UniqueViolation;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.CommitRequest;
import java.lang.System.Logger.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings the indexes of format 1 up to date, each in one ordinary commit. So a crash leaves an index wholly old or wholly
 * new, and a cluster's members all change at the same entry of their log.
 */
public final class IndexUpgrade {
    private static final System.Logger LOG = System.getLogger(IndexUpgrade.class.getName());

    private IndexUpgrade() {}

    /** A failure is only logged: queries do without an outdated index, and the next opening tries again. */
    public static void run(Core core) {
        boolean writable = core.committer().readOnlyReason() == null;
        for (StoredIndex index : indexes(core)) {
            try {
                if (writable && (index.outdated() || duplicate(core, index.id()) == null)) {
                    core.commit(CommitRequest.housekeeping(changes -> changes.upgradeIndex(index.id())));
                }
                warnOfDuplicate(duplicate(core, index.id()));
            } catch (StoreException e) {
                LOG.log(Level.WARNING, "The index " + index.definition().name() + " could not be upgraded", e);
            }
        }
    }

    private static List<StoredIndex> indexes(Core core) {
        return core.snapshots().latest().schema().indexes().stream()
                .filter(index -> index.ready() && (index.outdated() || index.holdsDuplicates()))
                .toList();
    }

    private static @Nullable UniqueViolation duplicate(Core core, long id) {
        try (StoreTransaction reader = StoreTransaction.begin(core)) {
            StoredIndex index = reader.schema.byId(id);
            return index != null && index.holdsDuplicates()
                    ? new UniqueCheck(reader.stored, index).inWholeIndex()
                    : null;
        }
    }

    private static void warnOfDuplicate(@Nullable UniqueViolation violation) {
        if (violation != null) {
            LOG.log(
                    Level.WARNING,
                    violation.getMessage() + ". An earlier release took the two for different values, since their"
                            + " Java classes differ. Both are kept, and the index refuses new duplicates. Change or"
                            + " remove one of each such pair");
        }
    }
}
