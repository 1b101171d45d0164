package dev.catena.storage.exhaustion;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.Threads;
import dev.catena.storage.UnavailableException;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.replica.SharedLog;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.simulation.Recovery;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.LongConsumer;

/**
 * Writers that share batches, and a reader, meet Errors in each other's commits, in checkpoints and, for odd seeds, in
 * a replica's proposer and applier. Nobody may hang, and the store must hold what each writer was told.
 */
final class ManyWriters implements LongConsumer {
    private static final int WRITERS = 4;
    private static final int COMMITS_EACH = 150;
    private static final int MAX_ATTEMPTS = 20_000;
    private static final int MAX_TIME_OUTS = 60;

    private final Set<String> stored = ConcurrentHashMap.newKeySet();
    private final Set<String> unknown = ConcurrentHashMap.newKeySet();
    private final StoreOptions options =
            Recovery.smallOptions().cacheBytes(16 << 10).syncCommits(false);

    @Override
    public void accept(long seed) {
        ErrorPoints.seed(seed);
        try {
            Path directory = Files.createTempDirectory(Path.of(System.getProperty("build.dir")), "exhaustion");
            if (seed % 2 == 0) {
                try (Engine engine = Opener.open(LocalDisk.lock(directory), options, ManyWriters::quietly)) {
                    write(engine);
                    verify(engine);
                }
            } else {
                throughAReplica(directory);
            }
            try (Store reopened = StoreFactory.open(directory, options)) {
                verify(reopened);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void quietly(Runnable task) {
        Thread thread = new Thread(task);
        thread.setUncaughtExceptionHandler((ended, failure) -> {});
        thread.start();
    }

    private void throughAReplica(Path directory) {
        LinkedBlockingQueue<byte[]> entries = new LinkedBlockingQueue<>();
        SharedLog log = new SharedLog() {
            @Override
            public void offer(byte[] entry) {
                entries.add(entry);
            }

            @Override
            public void beforeRead() {}

            @Override
            public int maxEntryBytes() {
                return 1 << 20;
            }
        };
        try (Replica replica = new Replica(directory, options, "cluster", "only", log, Duration.ofSeconds(1))) {
            CompletableFuture<?> applier = Threads.start(() -> applyAll(entries, replica));
            patiently(replica::sayHello);
            write(replica);
            // Behind every entry whose writer gave up waiting.
            patiently(() -> Stores.run(replica, tx -> tx.setVariable("last", true)));
            entries.add(new byte[0]);
            applier.join();
            verify(replica.engine());
        }
    }

    /** The replica's time-out is short enough to pass on a busy machine. A late attempt may then beat the next. */
    private static void patiently(Runnable write) {
        for (int timeOuts = 0; ; timeOuts++) {
            try {
                write.run();
                return;
            } catch (UnavailableException | UnknownOutcomeException | ConflictException e) {
                if (timeOuts == MAX_TIME_OUTS || (timeOuts == 0 && e instanceof ConflictException)) {
                    throw e;
                }
            }
        }
    }

    private static void applyAll(LinkedBlockingQueue<byte[]> entries, Replica replica) {
        try {
            long index = 0;
            for (byte[] entry = entries.take(); entry.length > 0; entry = entries.take()) {
                Replica.Position position = null;
                while (position == null) {
                    try {
                        position = new Replica.Position(1, index++);
                    } catch (VirtualMachineError e) {
                        assertThat(e).hasMessage("seeded");
                    }
                }
                replica.apply(position, entry, () -> false);
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private void write(Store store) {
        patiently(() -> RandomWrites.internNames(store));
        patiently(() -> Stores.run(store, tx -> {
            if (tx.find(VERTEX, "hub") == GraphView.NONE) {
                tx.addVertex("hub", Stores.NO_LABELS);
            }
        }));
        ErrorPoints.arm(0.00002, Thread.currentThread());
        try {
            Threads.run(WRITERS, writer -> {
                for (int i = 0; i < COMMITS_EACH; i++) {
                    ErrorPoints.nextRound();
                    commitAtLast(store, writer + " " + i);
                }
            });
        } finally {
            ErrorPoints.disarm();
        }
        assertThat(stored).hasSize(WRITERS * COMMITS_EACH);
    }

    /** One burst of Errors can fail hundreds of attempts as they begin. Each has an id of its own, to be looked for. */
    private void commitAtLast(Store store, String name) {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            String id = name + " " + attempt;
            commit(store, id);
            if (stored.contains(id)) {
                return;
            }
        }
    }

    private void commit(Store store, String id) {
        try (Transaction tx = store.begin()) {
            long hub = tx.find(VERTEX, "hub");
            // Writers that depend on all the hub's edges conflict with each other, so only some do.
            GraphView view = id.hashCode() % 4 == 0 ? tx : tx.unrecorded();
            assertThat(Stores.refs(view.edges(hub, Side.IN, ALL_TYPES)))
                    .hasSize((int) view.degree(hub, Side.IN, ALL_TYPES));
            long item = tx.addVertex(id, Stores.NO_LABELS);
            tx.set(VERTEX, item, store.keys().intern("key " + id.hashCode() % 50), id.repeat(20));
            tx.addEdge(null, item, 0, hub);
            tx.commit();
            stored.add(id);
        } catch (UnknownOutcomeException e) {
            unknown.add(id);
        } catch (VirtualMachineError | StoreException e) {
            if (!(ErrorPoints.caused(e)
                    || e instanceof ConflictException
                    || e.getMessage().contains("changed nothing"))) {
                throw e;
            }
        }
    }

    private void verify(Store store) {
        Stores.assertClean(store);
        List<Object> found = new ArrayList<>();
        Stores.run(store, tx -> {
            for (EdgeCursor edge = tx.edges(tx.find(VERTEX, "hub"), Side.IN, ALL_TYPES); edge.next(); ) {
                found.add(tx.id(VERTEX, edge.neighbour()));
            }
        });
        assertThat(found).doesNotHaveDuplicates();
        found.removeAll(unknown);
        assertThat(new HashSet<>(found)).as("A commit is lost or in part").isEqualTo(stored);
    }
}
