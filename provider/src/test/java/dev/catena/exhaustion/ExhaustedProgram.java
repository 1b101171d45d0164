package dev.catena.exhaustion;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * Embeds a graph with default settings, and fills the heap again and again beside writers, a reader, index builds,
 * checkpoints and backups. Afterwards each of them must work again. It exits with 0 if so, and if none saw damage.
 */
final class ExhaustedProgram {
    static final String FILLED = "filled";

    private static final int MIN_FILLS = 3;
    private static final long FILLING_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);
    private static final int STACK_BYTES = 256 << 10;

    private interface Work {
        void run() throws Throwable;
    }

    private final Path folder;
    private final Random random;
    private final CatenaGraph graph;
    private final Store store;
    private final List<Thread> threads = new ArrayList<>();
    private final CountDownLatch warm = new CountDownLatch(Answers.WRITERS + 4);
    private final CountDownLatch quiet = new CountDownLatch(Answers.WRITERS + 4);
    private volatile boolean calm;
    private volatile @Nullable Throwable failure;
    private Object @Nullable [] ballast;
    private int backups;

    private ExhaustedProgram(Path folder, long seed) {
        this.folder = folder;
        this.random = new Random(seed);
        this.graph = CatenaGraph.open(folder.resolve("store"));
        this.store = GraphAccess.of(graph).store();
    }

    /** Takes a folder and a seed. Its other threads are daemons, so it ends with this one. */
    public static void main(String[] arguments) throws Throwable {
        Thread watchdog = new Thread(() -> {
            LockSupport.parkNanos(TimeUnit.MINUTES.toNanos(5));
            Runtime.getRuntime().halt(3);
        });
        watchdog.setDaemon(true);
        watchdog.start();
        new ExhaustedProgram(Path.of(arguments[0]), Long.parseLong(arguments[1])).run();
    }

    private void run() throws Throwable {
        Answers answers = new Answers(folder);
        for (LedgerWriter.Style style : LedgerWriter.Style.values()) {
            LedgerWriter writer = new LedgerWriter(graph, answers, style, random.nextLong());
            repeat(writer::commitOrFail, writer::commitWithRoom, 0);
        }
        repeat(this::read, this::read, 2);
        repeat(this::rebuildIndex, this::rebuildIndex, 30);
        repeat(store::checkpoint, store::checkpoint, 100);
        repeat(this::backUp, this::backUp, 200);
        threads.forEach(Thread::start);
        warm.await();

        long started = System.nanoTime();
        for (int fill = 0; fill < MIN_FILLS || System.nanoTime() - started < FILLING_NANOS; fill++) {
            fillTheHeap();
            System.out.println(FILLED);
            Thread.sleep(random.nextInt(80));
        }
        calm = true;
        for (Thread thread : threads) {
            thread.join();
        }
        graph.close();
        if (failure != null) {
            throw failure;
        }
    }

    /** @param withRoom must succeed, before the heap is first filled and after the last time */
    private void repeat(Work work, Work withRoom, int pauseMillis) {
        Runnable loop = () -> {
            mustSucceed(withRoom);
            warm.countDown();
            // Unlike await, this needs no heap.
            while (warm.getCount() > 0) {
                LockSupport.parkNanos(1_000_000);
            }
            while (!calm) {
                try {
                    LockSupport.parkNanos(pauseMillis * 1_000_000L);
                    work.run();
                } catch (CorruptStoreException | AssertionError damage) {
                    failure = damage;
                } catch (Throwable exhausted) {
                    // Any other failure is allowed for now.
                }
            }
            awaitQuiet();
            mustSucceed(() -> againIfRecovered(withRoom));
        };
        Thread thread = new Thread(null, loop, "worker " + threads.size(), STACK_BYTES);
        thread.setDaemon(true);
        threads.add(thread);
    }

    /** So that work which must succeed meets no Error of another thread, such as one at the stack's edge. */
    private void awaitQuiet() {
        quiet.countDown();
        // On a full heap the JVM may end a thread without running its handlers.
        while (quiet.getCount()
                > threads.stream().filter(thread -> !thread.isAlive()).count()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** An Error in the last sync leaves a recovery to the next commit, which ends open transactions in a conflict. */
    private static void againIfRecovered(Work work) throws Throwable {
        try {
            work.run();
        } catch (RuntimeException e) {
            ConflictException conflict = ExceptionUtils.throwableOfType(e, ConflictException.class);
            if (conflict == null || !String.valueOf(conflict.getMessage()).contains("recovered from its log")) {
                throw e;
            }
            work.run();
        }
    }

    private void mustSucceed(Work work) {
        try {
            work.run();
        } catch (Throwable e) {
            failure = e;
        }
    }

    private void fillTheHeap() {
        long holdNanos = TimeUnit.MILLISECONDS.toNanos(random.nextInt(40));
        int smallest = random.nextBoolean() ? 1 : 1 << random.nextInt(14);
        for (int bytes = 1 << 18; bytes >= smallest; bytes /= 8) {
            try {
                while (true) {
                    ballast = new Object[] {ballast, new byte[bytes]};
                }
            } catch (OutOfMemoryError full) {
                // Smaller pieces may still fit.
            }
        }
        LockSupport.parkNanos(holdNanos);
        ballast = null;
    }

    private void read() {
        graph.tx().rollback();
        for (LedgerWriter.Style style : LedgerWriter.Style.values()) {
            Vertex writer = graph.vertices(style.name()).next();
            if (IteratorUtils.count(writer.edges(Direction.IN)) != writer.<Integer>value("count")) {
                throw new AssertionError("A reader saw part of a commit of " + style);
            }
        }
        graph.tx().rollback();
    }

    private void rebuildIndex() {
        try (Transaction tx = store.begin()) {
            tx.dropIndex("attempts");
            tx.commit();
        }
        try (Transaction tx = store.begin()) {
            List<Integer> keys = List.of(store.keys().intern("attempt"));
            tx.createIndex(new IndexDefinition("attempts", Kind.VERTEX, GraphView.ANY, keys, true, false));
            tx.commit();
        }
    }

    private void backUp() {
        store.backup(folder.resolve("backup-" + backups++));
    }
}
