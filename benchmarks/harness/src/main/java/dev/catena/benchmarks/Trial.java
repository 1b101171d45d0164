package dev.catena.benchmarks;

import static dev.catena.benchmarks.Workloads.MICROS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Everything that one embedded engine goes through. Any failure ends it; run again, it goes on after that workload. */
public final class Trial implements Runnable {
    static final String IMPORT = "Bulk import from CSV, per edge";

    static final String SMALL_LOAD = "Warm-up load of the small graph, per edge";
    static final String REOPEN = "Reopen after a stop";

    private static final String SIZE = "Size on disk, per edge";
    private static final String CHURN = "Churn: remove a twentieth of the users and add them again";
    private static final String COMPACT = "Compaction";
    private static final String AFTER_CHURN = "After churn: ";
    private static final String AFTER_COMPACTION = "After compaction: ";
    private static final String NOT_LOADED = "not loaded";
    private static final List<Read> LOCALITY_READS = List.of(Read.LOOKUP, Read.THREE_HOPS, Read.FOLLOWERS_BY_AGE);

    private final Engine engine;
    private final Workloads workloads;
    private final Journal journal;
    private final Options options;
    private final Dataset data;
    private final ReadTimer timer;
    private final Path store;

    /** There while the store holds the whole graph, so that a new JVM need not load it again. */
    private final Path intact;

    private boolean loaded;

    public Trial(Engine engine, Workloads workloads) {
        this.engine = engine;
        this.workloads = workloads;
        this.journal = workloads.journal;
        this.options = workloads.options;
        this.data = Dataset.withHubs(options.users, options.seed);
        this.timer = new ReadTimer(engine, data, options);
        this.store = options.stores().resolve("hubs");
        this.intact = options.stores().resolve("intact");
    }

    @Override
    public void run() {
        // The small graph goes first, and so warms up the load.
        social();
        loaded = reopen() || Loader.load(engine, data, store, Loader.ROW, workloads);
        if (loaded && engine.durable()) {
            Folders.create(intact);
        }
        if (wants(Options.Part.READS)) {
            reads(timer, options.reads.stream().filter(read -> !read.social()).toList(), "");
        }
        if (loaded && engine.durable()) {
            onDisk();
        }
        if (wants(Options.Part.WRITES)) {
            writes();
        }
        engine.close();
        if (wants(Options.Part.IMPORT) && engine.imports() && !journal.has(IMPORT, "")) {
            importCsv();
        }
    }

    private boolean wants(Options.Part part) {
        return options.parts.contains(part);
    }

    private void social() {
        Dataset social = Dataset.social(Math.max(50, options.users / 40), options.seed);
        loaded = Loader.load(engine, social, options.stores().resolve("social"), SMALL_LOAD, workloads);
        if (wants(Options.Part.SOCIAL)) {
            reads(
                    new ReadTimer(engine, social, options),
                    options.reads.stream().filter(Read::social).toList(),
                    "");
        }
        engine.close();
    }

    private boolean reopen() {
        return Files.exists(intact)
                && workloads.load(REOPEN, Workloads.MILLIS, budget -> {
                    double millis = micros(() -> engine.open(store, options.cacheBytes())) / 1000;
                    engine.findUsers(data);
                    return millis;
                });
    }

    private void measure(String row, String variant, ToDoubleFunction<Budget> work) {
        if (loaded) {
            workloads.measure(row, MICROS, variant, work);
        } else {
            workloads.skip(row, MICROS, variant, NOT_LOADED);
        }
    }

    private void reads(ReadTimer readTimer, List<Read> reads, String circumstance) {
        for (Read read : reads) {
            for (Language language : engine.languages()) {
                String variant = engine.languages().size() > 1 ? language.name().toLowerCase(Locale.ROOT) : "";
                measure(circumstance + read.title, variant, budget -> readTimer.medianMicros(read, language, budget));
            }
        }
    }

    private void onDisk() {
        engine.close();
        long bytes = Folders.bytes(store, engine::holdsData);
        journal.add(SIZE, "bytes", "", (double) bytes / data.edges());
        if (wants(Options.Part.COLD)) {
            long start = System.nanoTime();
            engine.open(store, Math.max(1 << 20, bytes / 10));
            measure("Open with an empty cache, and find a user", "", budget -> {
                checkOne(Read.LOOKUP);
                return (System.nanoTime() - start) / 1000.0;
            });
            reads(timer, LOCALITY_READS, "Cache a tenth of the store: ");
            engine.close();
        }
        engine.open(store, options.cacheBytes());
        if (wants(Options.Part.CHURN)) {
            churnAndCompact();
        }
    }

    private void churnAndCompact() {
        if (!journal.has(CHURN, "")) {
            Folders.delete(intact);
            if (!workloads.load(CHURN, Workloads.MILLIS, budget -> micros(() -> churn(budget)) / 1000)) {
                engine.close();
                loaded = Loader.load(engine, data, store, Loader.ROW, workloads);
                return;
            }
            Folders.create(intact);
            reads(timer, LOCALITY_READS, AFTER_CHURN);
        }
        if (engine.compacts() && !journal.failed(CHURN) && !journal.has(COMPACT, "")) {
            engine.close();
            Folders.delete(intact);
            workloads.load(COMPACT, Workloads.MILLIS, budget -> micros(() -> engine.compact(store)) / 1000);
            Folders.create(intact);
            double bytes = Folders.bytes(store, engine::holdsData);
            journal.add(AFTER_COMPACTION + "size on disk, per edge", "bytes", "", bytes / data.edges());
            engine.open(store, options.cacheBytes());
            reads(timer, LOCALITY_READS, AFTER_COMPACTION);
        }
    }

    /** Removes every twentieth user, and adds them and their edges again: the same graph, in reused records. */
    private void churn(Budget budget) {
        int[] users = IntStream.range(0, data.users - Dataset.HUBS)
                .filter(user -> user % 20 == 0)
                .toArray();
        for (int i = 0; i < users.length; i++) {
            if (!budget.goesOn()) {
                budget.note("stopped after removing " + i + " of " + users.length);
                return;
            }
            engine.removeUser(users[i]);
        }
        IntStream.of(users).forEach(user -> engine.addUsers(data, user, user + 1));
        Dataset lost = data.only(edge -> Arrays.binarySearch(users, data.source(edge)) >= 0
                || Arrays.binarySearch(users, data.target(edge)) >= 0);
        Loader.addEdges(engine, lost, budget);
    }

    private void writes() {
        Folders.delete(intact);
        WriteTimer writer = new WriteTimer(engine, data, 0);
        if (engine.durable()) {
            int commitsEach = Math.max(5, Math.min(1000, options.users / 100));
            measure("8 clients, each committing one hub edge at a time", "", budget -> {
                double micros = writer.hubCommitMicros(commitsEach, budget);
                journal.add("Aborts of the 8 clients' commits", "count", "", writer.aborts());
                return micros;
            });
            // By now the compilers have left the processors to the clients.
            WriteTimer onOtherHub = new WriteTimer(engine, data, 1);
            measure(
                    "8 clients, in a run ten times as long",
                    "",
                    budget -> onOtherHub.hubCommitMicros(10 * commitsEach, budget));
        }
        int leaves = Math.min(500, options.users / 4);
        measure("Delete one leaf of the hub", "", budget -> writer.removeLeafMicros(leaves, budget));
        if (loaded) {
            workloads.measureOnce("Delete the hub", MICROS, "", writer::removeHubMicros);
        } else {
            workloads.skip("Delete the hub", MICROS, "", NOT_LOADED);
        }
    }

    private void importCsv() {
        Path users = options.stores().resolve("users.csv");
        Path edges = options.stores().resolve("edges.csv");
        Path imported = options.stores().resolve("imported");
        Folders.writeCsv(data, users, edges);
        workloads.load(IMPORT, MICROS, budget -> {
            double micros = micros(() -> engine.importCsv(imported, users, edges));
            engine.open(imported, options.cacheBytes());
            checkOne(Read.THREE_HOPS);
            engine.close();
            return micros / data.edges();
        });
    }

    private void checkOne(Read read) {
        Language language = engine.languages().get(0);
        Question question = Question.random(data, new Random(options.seed));
        timer.check(read, language, question, engine.read(read, language, question));
    }

    static double micros(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1000.0;
    }
}
