package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.StoredAdjacency;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store's cached tables. Any thread may ask for one, and only the committer reports changes.
 *
 * <p>A table is listed before it learns which commit is under way, so every later commit finds it. A snapshot from
 * before that cannot use it. A table that is dropped hears no more, which its remaining readers are too old to miss.
 */
public final class ReadCaches implements ChangeListener {
    private static final int MAX_TABLES = 128;

    /** A table that was asked for this lately is not dropped, or one query's tables would push each other out. */
    private static final int RECENT_USES = 64;

    private final long budgetBytes;
    private final LongConsumer onGrowth;
    private final AtomicLong uses = new AtomicLong();

    private volatile AdjacencyTable[] adjacencies = {};
    private volatile ColumnTable[] columns = {};
    private volatile long commit;

    /** The committer's own. It spares a large commit from adding up the tables for each of its changes. */
    private boolean fullInThisCommit;

    /** @param onGrowth is told of each further number of bytes taken, or given back */
    public ReadCaches(long budgetBytes, long latestCommit, LongConsumer onGrowth) {
        this.budgetBytes = budgetBytes;
        this.commit = latestCommit;
        this.onGrowth = onGrowth;
    }

    /** Null if a snapshot cannot use it. */
    public @Nullable AdjacencyTable adjacency(Side side, int[] types, long snapshot) {
        AdjacencyTable table = findAdjacency(side, types);
        if (table == null) {
            synchronized (this) {
                table = findAdjacency(side, types);
                if (table == null && hasPlace()) {
                    table = new AdjacencyTable(this, side, types);
                    adjacencies = with(adjacencies, table);
                }
            }
        }
        return table != null && use(table, snapshot) ? table : null;
    }

    private @Nullable AdjacencyTable findAdjacency(Side side, int[] types) {
        for (AdjacencyTable table : adjacencies) {
            if (table.side == side && Arrays.equals(table.types, types)) {
                return table;
            }
        }
        return null;
    }

    /** Null if a snapshot cannot use it. */
    public @Nullable ColumnTable column(Kind kind, int key, long snapshot) {
        ColumnTable table = findColumn(kind, key);
        if (table == null) {
            synchronized (this) {
                table = findColumn(kind, key);
                if (table == null && hasPlace()) {
                    table = new ColumnTable(this, kind, key);
                    columns = with(columns, table);
                }
            }
        }
        return table != null && use(table, snapshot) ? table : null;
    }

    private @Nullable ColumnTable findColumn(Kind kind, int key) {
        for (ColumnTable table : columns) {
            if (table.kind == kind && table.key == key) {
                return table;
            }
        }
        return null;
    }

    private static <T> T[] with(T[] tables, T table) {
        T[] longer = Arrays.copyOf(tables, tables.length + 1);
        longer[tables.length] = table;
        return longer;
    }

    private boolean use(CachedTable<?> table, long snapshot) {
        table.lastUse = uses.incrementAndGet();
        if (table.watchedSince > snapshot) {
            synchronized (this) {
                if (tables().anyMatch(listed -> listed == table)) {
                    table.watchedSince = Math.min(table.watchedSince, commit);
                }
            }
        }
        return table.watchedSince <= snapshot;
    }

    private Stream<CachedTable<?>> tables() {
        return Stream.concat(Arrays.stream(adjacencies), Arrays.stream(columns));
    }

    public long bytes() {
        long total = 0;
        for (CachedTable<?> table : adjacencies) {
            total += table.bytes.get();
        }
        for (CachedTable<?> table : columns) {
            total += table.bytes.get();
        }
        return total;
    }

    private boolean hasPlace() {
        return adjacencies.length + columns.length < MAX_TABLES || dropLeastUsed();
    }

    synchronized boolean hasRoom() {
        return bytes() < budgetBytes - budgetBytes / 16 || dropLeastUsed();
    }

    boolean mayHold(long more) {
        return more < budgetBytes / 4 && hasRoom();
    }

    /** It drops no table, so that the committer never waits for a reader that is filling one. */
    boolean hasRoomForMarks(int more) {
        fullInThisCommit = fullInThisCommit || bytes() + more > budgetBytes;
        return !fullInThisCommit;
    }

    /** Counts more bytes for a table, if there is room. The caller holds the lock. */
    boolean admit(CachedTable<?> table, long more) {
        while (bytes() + more > budgetBytes) {
            if (!dropLeastUsed()) {
                return false;
            }
        }
        if (tables().noneMatch(listed -> listed == table)) {
            return false;
        }
        long unlent = table.bytes.addAndGet(more) - table.lentBytes;
        table.lentBytes += unlent;
        onGrowth.accept(unlent);
        return true;
    }

    private boolean dropLeastUsed() {
        CachedTable<?> oldest =
                tables().min(Comparator.comparingLong(table -> table.lastUse)).orElse(null);
        if (oldest == null || uses.get() - oldest.lastUse < RECENT_USES) {
            return false;
        }
        adjacencies =
                Arrays.stream(adjacencies).filter(table -> table != oldest).toArray(AdjacencyTable[]::new);
        columns = Arrays.stream(columns).filter(table -> table != oldest).toArray(ColumnTable[]::new);
        onGrowth.accept(-oldest.lentBytes);
        return true;
    }

    /** Says which commit is being applied or, once one was rolled back, which is the latest. */
    public void setCommit(long number) {
        commit = number;
        fullInThisCommit = false;
    }

    /** Marks whole segments, in every table that they could matter to. */
    public void outdate(ChangedSegments changed) {
        for (AdjacencyTable table : adjacencies) {
            table.markAll(changed.adjacency, commit);
        }
        for (ColumnTable table : columns) {
            table.markAll(changed.columns(table.kind), commit);
        }
    }

    @Override
    public void edgeChanged(long source, int type, long target) {
        for (AdjacencyTable table : adjacencies) {
            if (StoredAdjacency.accepts(table.types, type)) {
                table.mark(table.side == Side.OUT ? source : target, commit);
            }
        }
    }

    @Override
    public void edgesReordered(long vertex) {
        for (AdjacencyTable table : adjacencies) {
            table.mark(vertex, commit);
        }
    }

    @Override
    public void elementChanged(Kind kind, long ref) {
        for (ColumnTable table : columns) {
            if (table.kind == kind) {
                table.mark(ref, commit);
            }
        }
    }

    @Override
    public void valueChanged(Kind kind, long ref, int key) {
        ColumnTable table = findColumn(kind, key);
        if (table != null) {
            table.mark(ref, commit);
        }
    }
}
