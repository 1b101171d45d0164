package dev.catena.internal.settings;

import static dev.catena.internal.settings.Setting.choice;
import static dev.catena.internal.settings.Setting.flag;
import static dev.catena.internal.settings.Setting.number;
import static dev.catena.internal.settings.Setting.size;
import static dev.catena.internal.settings.Setting.text;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.run.EngineOptions;
import dev.catena.engine.internal.run.Optimisation;
import dev.catena.storage.Isolation;
import dev.catena.storage.StoreOptions;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** The table of settings, and the checked values that one graph was opened with. docs/settings.md explains each. */
public final class Settings {
    private static final String PREFIX = "catena.";
    private static final Map<String, Setting<?>> ALL = new LinkedHashMap<>();
    private static final int POOLS_SPILLED = 64;
    private static final StoreOptions STORE = new StoreOptions();

    /** Empty for a graph in memory. */
    public static final Setting<String> DIRECTORY = add(text("catena.directory", ""));

    public static final Setting<Long> PAGE_BYTES = add(size(StoreOptions.PAGE_BYTES, STORE.pageBytes()));
    public static final Setting<Long> CACHE_BYTES = add(size(StoreOptions.CACHE_BYTES, STORE.cacheBytes()));
    public static final Setting<Integer> DENSE_THRESHOLD =
            add(number(StoreOptions.DENSE_THRESHOLD, STORE.denseThreshold(), 1));
    public static final Setting<Integer> REMOVAL_THRESHOLD =
            add(number(StoreOptions.REMOVAL_THRESHOLD, STORE.removalThreshold(), 1));
    public static final Setting<Boolean> COMMIT_SYNC = add(flag(StoreOptions.COMMIT_SYNC, STORE.syncCommits()));
    public static final Setting<Long> CHECKPOINT_BYTES =
            add(size(StoreOptions.CHECKPOINT_BYTES, STORE.checkpointBytes()));
    public static final Setting<Long> TRANSACTION_BYTES =
            add(size(StoreOptions.TRANSACTION_BYTES, STORE.transactionBytes()));
    public static final Setting<Long> SNAPSHOT_BYTES = add(size(StoreOptions.SNAPSHOT_BYTES, STORE.snapshotBytes()));

    /** Unless it is given, a store keeps what it last had; so too the bytes. */
    public static final Setting<Integer> HISTORY_HOURS = add(number(StoreOptions.HISTORY_HOURS, 0, 0));

    public static final Setting<Long> HISTORY_BYTES =
            add(size(StoreOptions.HISTORY_BYTES, StoreOptions.DEFAULT_HISTORY_BYTES));
    public static final Setting<Long> QUERY_BYTES = add(size(MemoryPool.SETTING, MemoryPool.DEFAULT_BYTES));
    public static final Setting<Integer> QUERY_THREADS =
            add(number("catena.query.threads", Runtime.getRuntime().availableProcessors(), 1));

    public static final Setting<Long> QUERY_PARALLEL_RECORDS = add(size("catena.query.parallelRecords", 50_000));

    /** Unless it is given, so many times the pool. */
    public static final Setting<Long> QUERY_SPILL_BYTES = add(size(EngineOptions.SPILL_BYTES, 0));

    public static final Setting<Long> QUERY_OPERATOR_BYTES = add(size("catena.query.operatorBytes", Long.MAX_VALUE));
    public static final Setting<Integer> QUERY_BATCH_ROWS = add(number("catena.query.batchRows", Batch.MAX_ROWS, 1));
    public static final Setting<Set<Optimisation>> QUERY_DISABLED =
            add(Setting.several("catena.query.disabled", Optimisation.class));

    public static final Setting<String> ISOLATION = add(choice(StoreOptions.ISOLATION, "serializable", "snapshot"));
    public static final Setting<Integer> RETRY_ATTEMPTS = add(number("catena.retry.attempts", 100, 1));
    public static final Setting<String> CARDINALITY =
            add(choice("catena.property.cardinality", "single", "list", "set"));
    public static final Setting<Boolean> NULL_VALUES = add(flag("catena.property.nulls", false));
    public static final Setting<String> KRYO_REGISTRAR = add(text("catena.kryo.registrar", ""));

    public static final Setting<String> CYPHER_TRANSLATOR =
            add(choice("catena.cypher.translator", "catena", "cypher-for-gremlin"));
    public static final Setting<Long> CYPHER_MEMORY_BYTES = add(size("catena.cypher.memoryBytes", Long.MAX_VALUE));
    public static final Setting<Integer> CYPHER_TIMEOUT_MILLIS = add(number("catena.cypher.timeoutMillis", 0, 0));
    public static final Setting<Boolean> CYPHER_CSV_BACKSLASHES = add(flag("catena.cypher.csvBackslashes", true));
    public static final Setting<Integer> CYPHER_CACHE_SIZE = add(number("catena.cypher.cacheSize", 1000, 0));

    /** Empty for the folder of the installed command, if there is one. */
    public static final Setting<String> PLUGINS = add(text("catena.plugins", ""));

    /** Empty for a single server. */
    public static final Setting<String> CLUSTER_FILE = add(text("catena.cluster.file", ""));

    private final Configuration configuration;
    private final Map<String, Object> given = new HashMap<>();

    private Settings(Configuration configuration) {
        this.configuration = configuration;
    }

    private static <V> Setting<V> add(Setting<V> setting) {
        ALL.put(setting.name(), setting);
        return setting;
    }

    public static Set<String> names() {
        return Collections.unmodifiableSet(ALL.keySet());
    }

    public static Collection<Setting<?>> all() {
        return Collections.unmodifiableCollection(ALL.values());
    }

    public boolean isGiven(Setting<?> setting) {
        return given.containsKey(setting.name());
    }

    /** Checks every {@code catena.*} entry. Other entries are kept, unread. */
    public static Settings read(Configuration source) {
        BaseConfiguration copy = new BaseConfiguration();
        copy.copy(source);
        if (!copy.containsKey(Graph.GRAPH)) {
            copy.setProperty(Graph.GRAPH, "dev.catena.CatenaGraph");
        }
        Settings settings = new Settings(copy);
        source.getKeys().forEachRemaining(key -> {
            // A hierarchical configuration, as read from YAML, doubles the dots inside a key.
            String name = key.replace("..", ".");
            if (name.startsWith(PREFIX)) {
                Object value = source.getProperty(key);
                settings.set(name, value instanceof String ? source.getString(key) : Objects.toString(value, ""));
            }
        });
        return settings;
    }

    private void set(String name, String text) {
        Setting<?> setting = ALL.get(name);
        if (name.startsWith("catena.server.")) {
            throw new IllegalArgumentException(
                    name + " is not a setting of a graph. The server's own belong in its YAML file, under processors");
        } else if (setting == null) {
            throw new IllegalArgumentException(
                    "Unknown setting " + name + ". Did you mean " + Spelling.nearest(name, ALL.keySet()) + "?");
        }
        if (setting == DIRECTORY && text.isBlank()) {
            throw new IllegalArgumentException(name + " is empty. Name a directory, or leave it out to run in memory");
        }
        given.put(name, setting.parse(text));
    }

    @SuppressWarnings("unchecked") // Each value came from its own setting's parser.
    public <V> V get(Setting<V> setting) {
        return (V) given.getOrDefault(setting.name(), setting.defaultValue());
    }

    /** Graphs that leave the size to the default share one pool, since they share one heap. */
    public MemoryPool queryMemory() {
        return given.containsKey(QUERY_BYTES.name()) ? new MemoryPool(get(QUERY_BYTES)) : MemoryPool.shared();
    }

    public EngineOptions engineOptions(MemoryPool pool) {
        return new EngineOptions(
                Math.min(Batch.MAX_ROWS, get(QUERY_BATCH_ROWS)),
                get(QUERY_THREADS),
                get(QUERY_OPERATOR_BYTES),
                given.containsKey(QUERY_SPILL_BYTES.name())
                        ? get(QUERY_SPILL_BYTES)
                        : HeapSize.times(POOLS_SPILLED, pool.limit()),
                Objects.requireNonNullElseGet(directory(), () -> Path.of(System.getProperty("java.io.tmpdir"))),
                get(QUERY_PARALLEL_RECORDS),
                get(QUERY_DISABLED));
    }

    /** What the graph was opened with. */
    public Configuration configuration() {
        return configuration;
    }

    /** Null for a graph in memory. */
    public @Nullable Path directory() {
        return get(DIRECTORY).isEmpty() ? null : Path.of(get(DIRECTORY));
    }

    public StoreOptions storeOptions() {
        StoreOptions options = new StoreOptions();
        if (isGiven(HISTORY_HOURS)) {
            options.historyHours(get(HISTORY_HOURS));
        }
        if (isGiven(HISTORY_BYTES)) {
            options.historyBytes(get(HISTORY_BYTES));
        }
        return options.pageBytes((int) Math.min(get(PAGE_BYTES), 1 << 30))
                .cacheBytes(get(CACHE_BYTES))
                .denseThreshold(get(DENSE_THRESHOLD))
                .removalThreshold(get(REMOVAL_THRESHOLD))
                .syncCommits(get(COMMIT_SYNC))
                .checkpointBytes(get(CHECKPOINT_BYTES))
                .transactionBytes(get(TRANSACTION_BYTES))
                .snapshotBytes(get(SNAPSHOT_BYTES))
                .isolation(Isolation.valueOf(get(ISOLATION).toUpperCase(Locale.ROOT)))
                .kryoRegistrations(KryoRegistrations.with(get(KRYO_REGISTRAR)));
    }
}
